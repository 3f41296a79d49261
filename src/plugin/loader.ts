// `facets-ts/loader`: the transform as a loader, for Turbopack and webpack.
import { resolve } from 'node:path'
import { needs } from '../support/errors.js'
import type { Compilation, NamesFor, WebpackModule } from './bundlers/webpack.js'
import { pathOf } from './files.js'
import { checkedOptions, type PluginOptions } from './options.js'
import { namesReachedFrom } from './pruning/crawling.js'
import { transformed } from './transform.js'

interface LoaderOptions extends PluginOptions {
  /** The files and folders that the program starts from. Without them, the library is left whole. */
  entries?: string[]
  /** Only the plug-in for webpack gives this. */
  namesFor?: NamesFor
}

/** As much of the loader API as is used here. Turbopack lacks the optional parts. */
interface LoaderContext {
  readonly resourcePath: string
  readonly rootContext: string
  readonly _module?: WebpackModule
  readonly _compilation?: Compilation
  getOptions(): LoaderOptions
  getResolve(options: object): (folder: string, specifier: string) => Promise<string | false>
  addDependency(path: string): void
  addContextDependency(folder: string): void
  cacheable(flag: boolean): void
  async(): (error: unknown, code?: string, map?: unknown) => void
}

export default function loader(this: LoaderContext, code: string, map?: unknown): void {
  const done = this.async()
  const { entries, namesFor, ...options } = this.getOptions()
  if (entries !== undefined && !Array.isArray(entries))
    throw needs('facets-ts/loader', 'an array of entries', entries)
  // webpack also shows a loader the scripts that it only copies, or imports as text.
  if (this._module?.type?.startsWith('asset')) return void done(null, code, map)

  const programNames = async () => {
    this.cacheable(false)
    if (namesFor) return namesFor(this._module as WebpackModule, this._compilation as Compilation)
    return entries && crawled(this, entries)
  }
  transformed(code, pathOf(this.resourcePath), checkedOptions(options), { programNames }).then(
    (edited) => done(null, edited?.code ?? code, map),
    done,
  )
}

function crawled(context: LoaderContext, entries: string[]): Promise<string[] | undefined> {
  const paths = entries.map((entry) => resolve(context.rootContext, entry))
  for (const path of paths) context.addContextDependency(path)
  const resolveImport = context.getResolve({ dependencyType: 'esm' })
  return namesReachedFrom(paths, {
    resolve: (folder, specifier) =>
      resolveImport(folder, specifier).then(
        (path) => path || undefined,
        () => undefined,
      ),
    watch: (path) => context.addDependency(resolve(path)),
  })
}
