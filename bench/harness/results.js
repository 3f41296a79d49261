import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, type } from 'node:os'

const folder = new URL('../results/', import.meta.url)

export function resultsOf(runtimeName) {
  const file = new URL(`${runtimeName}.json`, folder)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined
}

/** Replaces one benchmark's result for a runtime, and keeps the others. */
export function record(runtime, kind, name, result) {
  const results = {
    races: {},
    probes: {},
    ...resultsOf(runtime.name),
    runtime: runtime.label,
    machine: `${availableParallelism()} cores of an ${cpus()[0].model.trim()}, under ${type()}`,
  }
  results[kind][name] = result
  mkdirSync(folder, { recursive: true })
  writeFileSync(new URL(`${runtime.name}.json`, folder), `${JSON.stringify(results, null, 1)}\n`)
}
