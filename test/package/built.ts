// Runs the same code with the plug-in and without it.
import { build } from 'esbuild'
import { esbuild } from '../../dist/plugin/index.js'
import { inProject } from '../../scripts/project.js'

/** Any bundle that has `Seq` or a driver has one of these. */
export const hasEngine = (text) => /\b(Pipeline|Run|Seq) = /.test(text)

export async function bundled(contents, plugins = [esbuild({ compile: false })], loader = 'js') {
  const stdin = { contents, loader, resolveDir: inProject() }
  const shape = { bundle: true, format: 'iife', globalName: 'exported', write: false, logLevel: 'silent' }
  return (await build({ ...shape, stdin, plugins })).outputFiles[0].text
}

export const exportsOf = (text) => new Function(`'use strict'; ${text}; return exported`)()

/** The exports of a module, as `[plain, built]`. */
export async function bothWays(contents, loader) {
  return [await bundled(contents, [], loader), await bundled(contents, undefined, loader)].map(exportsOf)
}

/** Each bundle has its own `ValueSet` and `ValueMap`. */
const plain = (value) =>
  value instanceof Set || value instanceof Map ? [value.constructor.name.replace(/^_/, ''), ...value] : value

export function outcomeOf(run) {
  try {
    return { result: plain(run()) }
  } catch (error) {
    return { error: String(error), values: error.values }
  }
}

/** The text of a row such as `(s, f) => s.map(f)` after its `s`, if it is nothing but calls on that. */
export const callsIn = (use) => /^\(s\b[^)]*\) => s(\..*)$/s.exec(String(use))?.[1]
