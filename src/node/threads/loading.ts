// How a thread loads a user's module.

import { isAbsolute, resolve } from 'node:path'
import type { Worker } from 'node:worker_threads'
import { arrivesWithin } from '../../io/bytes/timing.js'
import type { AsyncSeq } from '../../sequences/seq.js'

const preloadingFlag = /^(-r|--require|--import|--loader|--experimental-loader)$/
const withinTsx = /^tsx($|\/)|[\\/]tsx[\\/]dist[\\/](loader|preflight|esm|cjs)\b/

/**
 * A path or URL from which the package tsx can be resolved, if this program runs under it.
 *
 * On Node 20, tsx teaches only the main thread to load TypeScript, so each worker thread must register it again.
 */
export function findTsxBase(): string | undefined {
  const flags = [...process.execArgv, ...(process.env.NODE_OPTIONS?.split(/\s+/) ?? [])]
  const words = flags.flatMap((flag) => /^(--[\w-]+)=(.*)/.exec(flag)?.slice(1) ?? flag)
  const preloaded = words.find((word, at) => preloadingFlag.test(words[at - 1] ?? '') && withinTsx.test(word))
  if (preloaded === undefined) return undefined
  return isAbsolute(preloaded) || preloaded.startsWith('file:') ? preloaded : resolve('package.json')
}

/** A part of a thread's code. It defines `prepareImports(tsxBase)`, which must settle before a user's module loads. */
export const preparingImports = `
  async function prepareImports(tsxBase) {
    // Node defines these for evaluated code, and they would make an ES module take itself for CommonJS.
    for (const global of ['require', 'module', 'exports', '__filename', '__dirname']) delete globalThis[global]
    if (!tsxBase) return
    const require = (await import('node:module')).createRequire(tsxBase)
    require('tsx/cjs/api').register()
    // The CommonJS build of this part of tsx cannot find its own hooks, so take the ES module beside it.
    const api = require('node:url').pathToFileURL(require.resolve('tsx/esm/api').replace(/cjs$/, 'mjs'))
    await import(api.href).then(({ register }) => register())
  }
`

/** The function that a module exports to build a chain. */
export async function chainIn(url: string, name: string): Promise<(records: AsyncSeq<unknown>) => unknown> {
  const exports = await import(url)
  // The exports of a CommonJS module are the fields of its default export.
  const found = [exports, exports.default]
    .map((owner) => Object.hasOwn(Object(owner), name) && owner[name])
    .find((value) => typeof value === 'function')
  if (!found) throw new TypeError(`threadedSummary found no function exported as "${name}" in ${url}`)
  return found
}

/** A module that takes longer than this to load is running code of its own, and has no file open. */
const loadingMilliseconds = 1000

/** Node 20 leaks the files of a thread that is terminated while it loads modules, so that is let finish first. */
export async function endWhenLoaded(worker: Worker, loaded: Promise<unknown>): Promise<void> {
  await arrivesWithin(loadingMilliseconds, loaded)
  await worker.terminate()
}
