// The one transform, which each bundler's plug-in and the loader apply.
import type { SourceMap } from 'magic-string'
import { compilerFor } from './compiling/rewriting.js'
import { ownPathOf, PACKAGE } from './files.js'
import type { PluginOptions } from './options.js'
import { type ProgramNames, prunedFile } from './pruning/library.js'

/** A module that has none of these texts is left as it is, so a bundler need not show it. */
export const RELEVANT = /facets-ts|__FACETS_|sequences\.js/

/** What the transform of one module asks of its bundler. */
export interface Bundler {
  readonly programNames: ProgramNames
  /** The file that the module gets by importing the package. There is none if the bundle leaves the package out. */
  packageFile(): Promise<string | undefined>
  /** Whether the module must import by a package's name, and not by a path. */
  readonly importsByName?: boolean
}

export interface Edited {
  code: string
  /** There is none if no line has moved. */
  map?: SourceMap
}

/** The module's new code, or `undefined` to leave it as it is. */
export async function transformed(
  code: string,
  path: string,
  options: Required<PluginOptions>,
  bundler: Bundler,
): Promise<Edited | undefined> {
  if (!RELEVANT.test(code)) return undefined
  const ownPath = ownPathOf(path)
  if (ownPath) {
    const pruned = await prunedFile(code, ownPath, options, bundler.programNames)
    return pruned === undefined ? undefined : { code: pruned }
  }

  const compile = compilerFor(code, path)
  const index = compile && (await bundler.packageFile())
  // Loops suit only this copy of the package, and would only add to a bundle that leaves it out.
  if (!index || ownPathOf(index) !== 'index.js') return undefined
  const text = compile(
    bundler.importsByName ? `${PACKAGE}/prebuilt` : `${index.slice(0, -'index.js'.length)}prebuilt.js`,
  )
  const map = text.generateMap({ source: path, hires: 'boundary', includeContent: true })
  return { code: text.toString(), map }
}
