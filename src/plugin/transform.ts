// The one transform, which each bundler's plug-in and the loader apply.
import { ownPathOf } from './files.js'
import type { PluginOptions } from './options.js'
import { type ProgramNames, prunedFile } from './pruning/library.js'

/** A module that has none of these texts is left as it is, so a bundler need not show it. */
export const RELEVANT = /facets-ts|__FACETS_|sequences\.js/

/** What the transform of one module asks of its bundler. */
export interface Bundler {
  readonly programNames: ProgramNames
}

export interface Edited {
  code: string
}

/** The module's new code, or `undefined` to leave it as it is. */
export async function transformed(
  code: string,
  path: string,
  options: Required<PluginOptions>,
  bundler: Bundler,
): Promise<Edited | undefined> {
  const ownPath = ownPathOf(path)
  if (!ownPath) return undefined
  const pruned = await prunedFile(code, ownPath, options, bundler.programNames)
  return pruned === undefined ? undefined : { code: pruned }
}
