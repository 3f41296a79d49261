// How a thrown value travels from a worker thread to the main one.

/**
 * A thrown value. Copying an `Error` loses its own name and fields, such as `code` and `errors`, and may fail on its
 * `cause`. So each error that it leads to travels bare, with those beside it.
 */
export interface ThreadFailure {
  error: unknown
  details?: ErrorDetails[]
}

interface ErrorDetails {
  bare: Error
  name: string
  /** The name of the standard class that the error is an instance of. */
  kind: string
  fields: [name: string, value: unknown, isEnumerable: boolean][]
}

/** The thread's side, as a part of its code. It defines `describe(thrown)`, which gives a `ThreadFailure`. */
export const describingFailures = `
  const kinds = ['AggregateError', 'EvalError', 'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError']

  function describe(thrown) {
    if (!(thrown instanceof Error)) {
      return { error: canCopy(thrown) ? thrown : new Error('The function of threadedMap threw a value that cannot be copied') }
    }
    const bares = new Map()
    function bareOf(value) {
      if (!(value instanceof Error)) return value
      if (!bares.has(value)) bares.set(value, Object.assign(new Error(String(value.message)), { stack: value.stack }))
      return bares.get(value)
    }
    const itemOf = (item) => (item instanceof Error || canCopy(item) ? bareOf(item) : 'a value that cannot be copied')
    const details = []
    bareOf(thrown)
    // A map's iterator also visits what is added on the way.
    for (const [error, bare] of bares) {
      const fields = Object.getOwnPropertyNames(error)
        .filter((key) => key !== 'stack' && key !== 'message' && key !== 'name')
        .map((key) => [key, valueOf(error, key), Object.prototype.propertyIsEnumerable.call(error, key)])
        .map(([key, value, isEnumerable]) => [key, isListOfErrors(key, value) ? value.map(itemOf) : bareOf(value), isEnumerable])
        .filter(([, value]) => canCopy(value))
      const kind = kinds.find((kind) => error instanceof globalThis[kind]) ?? 'Error'
      details.push({ bare, name: String(error.name), kind, fields })
    }
    return { error: bareOf(thrown), details }
  }

  const isListOfErrors = (key, value) =>
    Array.isArray(value) && (key === 'errors' || value.some((item) => item instanceof Error))

  function valueOf(error, key) {
    try {
      return error[key]
    } catch {}
  }

  function canCopy(value) {
    try {
      structuredClone(value)
      return true
    } catch {
      return false
    }
  }
`

/** The main thread's side: gives the error as it was thrown. */
export function restore({ error, details = [] }: ThreadFailure): unknown {
  for (const { bare, name, kind, fields } of details) {
    Object.setPrototypeOf(bare, Reflect.get(globalThis, kind).prototype)
    if (bare.name !== name) bare.name = name
    for (const [key, value, enumerable] of fields) {
      Object.defineProperty(bare, key, { value, enumerable, writable: true, configurable: true })
    }
  }
  return error
}
