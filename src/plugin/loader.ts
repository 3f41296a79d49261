// `facets-ts/loader`: the transform as a loader, for Turbopack and webpack.
import { resolve } from 'node:path'
import remapping from '@jridgewell/remapping'
import { needs } from '../support/errors.js'
import { type Compilation, type NamesFor, packageFileIn, type WebpackModule } from './bundlers/webpack.js'
import { PACKAGE, pathOf } from './files.js'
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
  readonly context: string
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
  // Turbopack takes no path for an import, and its server may load the package from outside the bundle.
  const bundler = this._compilation?.params
    ? {
        programNames,
        packageFile: () => packageFileIn(this._compilation as Compilation, this._module as WebpackModule),
      }
    : { programNames, packageFile: () => resolved(this, this.context, PACKAGE), importsByName: true }
  transformed(code, pathOf(this.resourcePath), checkedOptions(options), bundler).then((edited) => {
    const merged =
      edited?.map && map ? remapping([edited.map, map] as never, () => null) : (edited?.map ?? map)
    done(null, edited?.code ?? code, merged)
  }, done)
}

function resolved(context: LoaderContext, folder: string, specifier: string): Promise<string | undefined> {
  return context
    .getResolve({ dependencyType: 'esm' })(folder, specifier)
    .then(
      (path) => path || undefined,
      () => undefined,
    )
}

function crawled(context: LoaderContext, entries: string[]): Promise<string[] | undefined> {
  const paths = entries.map((entry) => resolve(context.rootContext, entry))
  for (const path of paths) context.addContextDependency(path)
  return namesReachedFrom(paths, {
    resolve: (folder, specifier) => resolved(context, folder, specifier),
    watch: (path) => context.addDependency(resolve(path)),
  })
}
