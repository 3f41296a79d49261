// The bundler plug-in, with which a program ships only the operations that it names.
import { extname } from 'node:path'
import { createUnplugin, type UnpluginBuildContext, type UnpluginOptions } from 'unplugin'
import type { Edited } from './editing.js'
import { type ModuleEditor, type PluginOptions, transformer } from './transform.js'

export type { PluginOptions }

const SCRIPT = /\.[cm]?[jt]sx?(\?|$)/

/** Files that other plug-ins have made into scripts by the time that this one sees them. */
const COMPONENT = /\.(vue|svelte|astro|mdx?|marko|coffee)(\?|$)|[?&]vue&type=template/
const NOT_CODE = /[?&](raw|url|type=style)\b/

const plugin = createUnplugin((options: PluginOptions | undefined = {}, { framework }) => {
  const edit = transformer(options)
  const name = 'facets-ts'
  const filter = { id: { include: [SCRIPT, COMPONENT], exclude: [NOT_CODE] } }
  if (framework === 'esbuild') return { name, ...esbuildHooks(edit) }
  if (framework === 'webpack')
    return { name, enforce: 'post', transform: { filter, handler: webpackLoader(edit) } }

  // A build that leaves the package out, as a library's does, has nothing to prune.
  let isExternal = false
  // In development, Vite also serves the files of classic scripts and workers, which cannot import.
  let isServing = false
  const handler = (code: string, id: string) => (isExternal ? undefined : edit(code, id, isServing))
  async function buildStart(this: { resolve(id: string): Promise<{ external?: unknown } | null> }) {
    isExternal = Boolean((await this.resolve(name))?.external)
  }
  return {
    name,
    enforce: 'post',
    transform: { filter, handler },
    rollup: { buildStart, transform: { order: 'post', filter, handler } },
    vite: {
      buildStart,
      // A server loads the package from node_modules, whole.
      applyToEnvironment: ({ config }: { config: { consumer: string } }) => config.consumer === 'client',
      config(_: unknown, { command }: { command: string }) {
        isServing = command === 'serve'
        // No plug-in sees the inside of what Vite bundles ahead for development.
        return { optimizeDeps: { exclude: [name] } }
      },
    },
  } as UnpluginOptions
})

/** webpack also shows a plug-in the scripts that it only copies, such as that of `new URL('./a.js', import.meta.url)`. */
function webpackLoader(edit: ModuleEditor) {
  return function (this: UnpluginBuildContext, code: string, id: string) {
    const native = this.getNativeBuildContext?.() as
      | { loaderContext?: { _module?: { type: string } } }
      | undefined
    const type = native?.loaderContext?._module?.type
    return type?.startsWith('asset') ? undefined : edit(code, id, type !== 'javascript/esm')
  }
}

/** esbuild leaves the choice of a loader to the plug-in that edits a file, and shows no plug-in its standard input. */
function esbuildHooks(edit: ModuleEditor): Omit<UnpluginOptions, 'name'> {
  let loaders: Record<string, string> = {}
  let isExternal = false
  function handler(code: string, id: string): Edited | undefined {
    // Outside node_modules, a file with no import is taken for a module, since a `require` of the library hinders pruning.
    const edited = isExternal ? undefined : edit(code, id, id.includes('node_modules'))
    // esbuild would take the map of the edit in place of one that a compiled file has. The edit moves no line.
    return edited && /^\/\/# sourceMappingURL=/m.test(code) ? { code: edited.code } : edited
  }
  return {
    transform: { filter: { id: { include: [SCRIPT], exclude: [NOT_CODE] } }, handler },
    esbuild: {
      onLoadFilter: /\.[cm]?[jt]sx?$/,
      config(options) {
        const { bundle, packages, external, stdin } = options
        loaders = options.loader ?? {}
        isExternal = !bundle || packages === 'external' || Boolean(external?.includes('facets-ts'))
        if (typeof stdin?.contents !== 'string') return
        const contents = handler(stdin.contents, stdin.sourcefile ?? '')?.code ?? stdin.contents
        options.stdin = { ...stdin, contents }
      },
      loader: (_, path) => (loaders[extname(path)] ?? extname(path).replace(/^\.[cm]?/, '')) as 'js',
    },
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
