/** Runs on a worker thread: applies the user's function to one batch. */

export interface Task {
  url: string
  name: string
  values: unknown[]
  /** The index of the first value in the whole sequence. */
  offset: number
}

export interface Done {
  results: unknown[]
  milliseconds: number
}

/** Cloning an error keeps its message, stack and cause, but not its own name or fields such as `code`. */
export type Outcome = Done | { error: unknown; fields: object }

export default async function run({ url, name, values, offset }: Task): Promise<Outcome> {
  try {
    const exported: unknown = (await import(url))[name]
    if (typeof exported !== 'function')
      throw new TypeError(`threadedMap found no function exported as "${name}" in ${url}`)
    const start = performance.now()
    const results: unknown[] = []
    for (const value of values) {
      const result = exported(value, offset + results.length)
      results.push(typeof result?.then === 'function' ? await result : result)
    }
    return { results, milliseconds: performance.now() - start }
  } catch (error) {
    return { error: cloneable(error), fields: fieldsOf(error) }
  }
}

// A result that cannot be cloned fails outside `run`, with an error that itself would arrive as an empty object.
process.on('uncaughtException', (error) => {
  if (error instanceof DOMException || process.listenerCount('uncaughtException') === 1)
    throw cloneable(error)
})

function cloneable(error: unknown): unknown {
  if (!(error instanceof Error) || (canClone(error) && !(error instanceof DOMException))) return error
  return Object.assign(new Error(error.message), { stack: error.stack })
}

function fieldsOf(error: unknown): object {
  if (!(error instanceof Error)) return {}
  return {
    ...Object.fromEntries(Object.entries(error).filter(([, value]) => canClone(value))),
    name: error.name,
  }
}

function canClone(value: unknown): boolean {
  try {
    structuredClone(value)
    return true
  } catch {
    return false
  }
}
