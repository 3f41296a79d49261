// The plug-in for webpack. It applies the loader, and tells it the program's names once every module has been built.
import { promisify } from 'node:util'
import { isComponent, isScript, ownFolder, ownPathOf, PACKAGE, pathOf } from '../files.js'
import type { PluginOptions } from '../options.js'
import { SEQUENCES } from '../pruning/library.js'
import { type Module, nameFinder } from '../pruning/names.js'
import { isFramework } from '../pruning/packages.js'

// As much of webpack's types as is used here, so that the package builds without them.

export interface WebpackModule {
  readonly type: string
  readonly resource?: string
  readonly context: string
  readonly layer: string | null
  originalSource(): { source(): string | Buffer } | null
}

export interface Compilation {
  readonly compiler: Compiler
  readonly modules: Iterable<WebpackModule>
  readonly params: {
    normalModuleFactory: {
      create(request: object, done: (error: unknown, made?: { module?: WebpackModule }) => void): void
    }
  }
  rebuildModule(module: WebpackModule, done: (error?: Error) => void): void
}

interface Compiler {
  readonly webpack: {
    dependencies: { HarmonyImportDependency: new (specifier: string, order: number) => object }
  }
  readonly options: { module: { rules: unknown[] } }
  readonly hooks: {
    finishMake: { tapPromise(tap: object, action: (compilation: Compilation) => Promise<void>): void }
  }
}

/** Gives the loader the names for a module. The first time it gives none, and has the module built again later. */
export type NamesFor = (module: WebpackModule, compilation: Compilation) => string[] | undefined

export function webpackPlugin(options: Required<PluginOptions>): { apply(compiler: Compiler): void } {
  function apply(compiler: Compiler): void {
    const namesIn = nameFinder()
    const waiting = new WeakMap<Compilation, WebpackModule[]>()
    const found = new WeakMap<Compilation, string[]>()
    const namesFor: NamesFor = (module, compilation) => {
      waiting.set(compilation, [...(waiting.get(compilation) ?? []), module])
      return found.get(compilation)
    }
    compiler.options.module.rules.push({
      enforce: 'post',
      test: (path: string) => (isScript(path) || isComponent(path)) && !isFramework(pathOf(path)),
      loader: `${ownFolder}plugin/loader.js`,
      options: { ...options, namesFor },
    })
    // webpack loses the imports of a module without side effects when it builds that module again.
    compiler.options.module.rules.push({
      test: (path: string) => ownPathOf(path) === SEQUENCES,
      sideEffects: true,
    })
    // It comes last, since other plug-ins add entries in this hook.
    compiler.hooks.finishMake.tapPromise({ name: PACKAGE, stage: Infinity }, async (compilation) => {
      const modules = waiting.get(compilation) ?? []
      if (modules.length > 0) found.set(compilation, namesIn(scriptsIn(compilation)))
      for (const module of modules) await promisify(compilation.rebuildModule).call(compilation, module)
    })
  }
  return { apply }
}

/** The file that a module gets by importing the package. The factory knows of `externals`, which the resolver does not. */
export function packageFileIn(
  { compiler, params }: Compilation,
  importer: WebpackModule,
): Promise<string | undefined> {
  const request = {
    context: importer.context,
    contextInfo: { issuer: importer.resource, issuerLayer: importer.layer },
    dependencies: [new compiler.webpack.dependencies.HarmonyImportDependency(PACKAGE, 0)],
  }
  return new Promise((give) =>
    params.normalModuleFactory.create(request, (_, made) => give(made?.module?.resource)),
  )
}

function scriptsIn({ modules }: Compilation): Module[] {
  return [...modules]
    .filter(({ type }) => type.startsWith('javascript/'))
    .map((module) => [pathOf(module.resource ?? ''), String(module.originalSource()?.source() ?? '')])
}
