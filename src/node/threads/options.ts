import { pathToFileURL } from 'node:url'
import { needs, requireInteger } from '../../support/errors.js'
import { anything, aSignal, type Rule } from '../../support/options.js'

/** The options of `threadedMap`. */
export interface ThreadOptions {
  /** The name of the exported function. `'default'` by default. */
  name?: string | undefined
  /** The most threads to run. By default, one for each core. */
  threads?: number | undefined
  /** `false` gives the results as they are ready, rather than in the source's order. */
  ordered?: boolean | undefined
  /** Aborting it terminates the threads and rejects the run with its reason. */
  signal?: AbortSignal | undefined
}

export const threadRules: Record<'name' | 'threads' | 'signal', Rule> = {
  name: ['the name of an export', (value) => typeof value === 'string'],
  threads: anything,
  signal: aSignal,
}

export function checkThreads(operation: string, options: ThreadOptions): void {
  if (options?.threads !== undefined) requireInteger(`${operation}'s threads`, options.threads, 1)
}

export function urlOf(operation: string, module: unknown): string {
  if (module instanceof URL) return module.href
  if (typeof module !== 'string' || module === '') {
    throw needs(operation, 'the URL or the path of a module that exports the function', module)
  }
  return /^(file|data|node):/.test(module) ? module : pathToFileURL(module).href
}
