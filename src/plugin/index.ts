// The bundler plug-in, with which a program ships only the operations that it names.
import { extname } from 'node:path'
import { createUnplugin, type UnpluginBuildContext, type UnpluginOptions } from 'unplugin'
import { type PluginOptions, transformer } from './transform.js'

export type { PluginOptions }

const SCRIPT = /\.[cm]?[jt]sx?(\?|$)/

/** Files that other plug-ins have made into scripts by the time that this one sees them. */
const COMPONENT = /\.(vue|svelte|astro|mdx)(\?|$)/
const NOT_CODE = /[?&](raw|url|type=style)\b/

const plugin = createUnplugin((options: PluginOptions | undefined = {}, { framework }) => {
  const handler = transformer(options)
  const filter = {
    id: { include: framework === 'esbuild' ? [SCRIPT] : [SCRIPT, COMPONENT], exclude: [NOT_CODE] },
  }
  return {
    name: 'facets-ts',
    enforce: 'post',
    transform: { filter, handler: framework === 'esbuild' ? keepingOwnMap(handler) : sparingAssets(handler) },
    rollup: { transform: { order: 'post', filter, handler } },
    vite: {
      // A server loads the package from node_modules, whole.
      applyToEnvironment: ({ config }: { config: { consumer: string } }) => config.consumer === 'client',
      // No plug-in sees the inside of what Vite bundles ahead for development.
      config: () => ({ optimizeDeps: { exclude: ['facets-ts'] } }),
    },
    esbuild: esbuildHooks(handler),
  } as UnpluginOptions
})

type ModuleEditor = ReturnType<typeof transformer>

/** webpack also shows a plug-in the scripts that it only copies, such as that of `new URL('./a.js', import.meta.url)`. */
function sparingAssets(transform: ModuleEditor): ModuleEditor {
  return function (this: UnpluginBuildContext, code, id) {
    const native = this.getNativeBuildContext?.() as
      | { loaderContext?: { _module?: { type: string } } }
      | undefined
    return native?.loaderContext?._module?.type.startsWith('asset') ? undefined : transform(code, id)
  }
}

/** esbuild would take the map of the edit in place of one that a compiled file has. The edit moves no line. */
function keepingOwnMap(transform: ModuleEditor): ModuleEditor {
  return (code, id) => {
    const edited = transform(code, id)
    return edited && /^\/\/# sourceMappingURL=/m.test(code) ? { code: edited.code } : edited
  }
}

/** esbuild leaves the choice of a loader to the plug-in that edits a file, and shows no plug-in its standard input. */
function esbuildHooks(transform: ModuleEditor): UnpluginOptions['esbuild'] {
  let loaders: Record<string, string> = {}
  return {
    onLoadFilter: /\.[cm]?[jt]sx?$/,
    config(options) {
      loaders = options.loader ?? {}
      const { stdin } = options
      if (typeof stdin?.contents !== 'string') return
      options.stdin = {
        ...stdin,
        contents: transform(stdin.contents, stdin.sourcefile ?? '')?.code ?? stdin.contents,
      }
    },
    loader: (_, path) => (loaders[extname(path)] ?? extname(path).replace(/^\.[cm]?/, '')) as 'js',
  }
}

/** Makes a bundler's plug-in. The result is typed only by what all have in common, so no bundler's types are needed. */
type PluginMaker<Made> = (options?: PluginOptions) => Made

/**
 * The plug-in for Vite, to go in its `plugins`.
 *
 * @example
 * import { vite } from 'facets-ts/plugin'
 * vite({ keep: ['zip'] }).name // => 'facets-ts'
 */
export const vite: PluginMaker<{ name: string }> = (options) => plugin.vite(options) as never

/**
 * The plug-in for Rollup and Rolldown, to go in its `plugins`.
 *
 * @example
 * import { rollup } from 'facets-ts/plugin'
 * rollup({ compile: false }).name // => 'facets-ts'
 */
export const rollup: PluginMaker<{ name: string }> = (options) => plugin.rollup(options) as never

/**
 * The plug-in for esbuild, to go in its `plugins`.
 *
 * @example
 * import { esbuild } from 'facets-ts/plugin'
 * esbuild({ compile: false }).name // => 'facets-ts'
 */
export const esbuild: PluginMaker<{ name: string; setup(build: unknown): void }> = (options) =>
  plugin.esbuild(options) as never

/**
 * The plug-in for webpack, to go in its `plugins`.
 *
 * @example
 * import { webpack } from 'facets-ts/plugin'
 * typeof webpack().apply // => 'function'
 */
export const webpack: PluginMaker<{ apply(compiler: unknown): void }> = (options) =>
  plugin.webpack(options) as never
