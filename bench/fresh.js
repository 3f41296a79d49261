import { execFileSync } from 'node:child_process'

const bench = new URL('.', import.meta.url)
export const LIBRARY = new URL('../dist/index.js', import.meta.url).href

/** Runs a function, by its source text, in a new process, and gives what it returns. */
export const inFreshProcess = (work, ...args) => inProcessWith([], work, ...args)

export function inProcessWith(v8Flags, work, ...args) {
  const program = `console.log(JSON.stringify(await (${work})(...${JSON.stringify(args)})))`
  const flags = [...v8Flags, '--expose-gc', '--input-type=module', '--eval']
  return JSON.parse(execFileSync(process.execPath, [...flags, program], { cwd: bench, encoding: 'utf8' }))
}

/** The least of several such results, in milliseconds. */
export function bestOf(processes, work, ...args) {
  return Math.min(...Array.from({ length: processes }, () => inFreshProcess(work, ...args)))
}

export const milliseconds = (time) => `${Number(time.toPrecision(2))} ms`
