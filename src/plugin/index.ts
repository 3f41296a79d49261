// The plug-in for bundlers, which compiles whole chains, and ships only the operations that the others name.
import { esbuildPlugin } from './bundlers/esbuild/plugin.js'
import { rollupPlugin } from './bundlers/rollup.js'
import { turbopackRules } from './bundlers/turbopack.js'
import { webpackPlugin } from './bundlers/webpack.js'
import { checkedOptions, type PluginOptions } from './options.js'

export type { PluginOptions }

/** Makes a bundler's plug-in. The result is typed only by what all have in common, so no bundler's types are needed. */
type PluginMaker<Made> = (options?: PluginOptions) => Made

/**
 * The plug-in for Vite, to go in its `plugins`.
 *
 * @example
 * import { vite } from 'facets-ts/plugin'
 * vite({ keep: ['zip'] }).name // => 'facets-ts'
 */
export const vite: PluginMaker<{ name: string }> = (options) => ({
  ...rollup(options),
  apply: 'build',
  enforce: 'post',
})

/**
 * The plug-in for Rollup and Rolldown, to go in its `plugins`.
 *
 * @example
 * import { rollup } from 'facets-ts/plugin'
 * rollup({ compile: false }).name // => 'facets-ts'
 */
export const rollup: PluginMaker<{ name: string }> = (options) => rollupPlugin(checkedOptions(options))

/**
 * The plug-in for esbuild, to go in its `plugins`.
 *
 * @example
 * import { esbuild } from 'facets-ts/plugin'
 * esbuild({ compile: false }).name // => 'facets-ts'
 */
export const esbuild: PluginMaker<{ name: string; setup(build: unknown): void }> = (options) =>
  esbuildPlugin(checkedOptions(options))

/**
 * The plug-in for webpack, to go in its `plugins`.
 *
 * @example
 * import { webpack } from 'facets-ts/plugin'
 * typeof webpack().apply // => 'function'
 */
export const webpack: PluginMaker<{ apply(compiler: unknown): void }> = (options) =>
  webpackPlugin(checkedOptions(options))

/**
 * The rules for Turbopack, to go in `turbopack.rules` of a Next.js configuration.
 *
 * @example
 * import { turbopack } from 'facets-ts/plugin'
 * Object.values(turbopack())[0].loaders[0].loader // => 'facets-ts/loader'
 */
export const turbopack: PluginMaker<
  Record<string, { loaders: { loader: string; options: Record<string, boolean | string[]> }[] }>
> = (options) => turbopackRules(checkedOptions(options))
