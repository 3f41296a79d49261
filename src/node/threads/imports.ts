import { isAbsolute, resolve } from 'node:path'

const PRELOADING = /^(-r|--require|--import|--loader|--experimental-loader)$/
const IN_TSX = /^tsx($|\/)|[\\/]tsx[\\/]dist[\\/](loader|preflight|esm|cjs)\b/

/**
 * A path or URL from which the package tsx can be resolved, if this program runs under it.
 *
 * On Node 20, tsx teaches only the main thread to load TypeScript, so each worker thread must register it again.
 */
export function findTsxBase(): string | undefined {
  const flags = [...process.execArgv, ...(process.env.NODE_OPTIONS?.split(/\s+/) ?? [])]
  const words = flags.flatMap((flag) => /^(--[\w-]+)=(.*)/.exec(flag)?.slice(1) ?? flag)
  const preloaded = words.find((word, at) => PRELOADING.test(words[at - 1] ?? '') && IN_TSX.test(word))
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
