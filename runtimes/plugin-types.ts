import type { BuildOptions } from 'esbuild'
import type { NextConfig } from 'next'
import type { RollupOptions } from 'rollup'
import type { UserConfig } from 'vite'
import type { Configuration } from 'webpack'
import { esbuild, rollup, turbopack, vite, webpack } from '../dist/plugin/index.js'

export const forVite: UserConfig = { plugins: [vite({ keep: ['zip'] })] }
export const forRollup: RollupOptions = { plugins: [rollup()] }
export const forEsbuild: BuildOptions = { plugins: [esbuild({ compile: false })] }
export const forWebpack: Configuration = { plugins: [webpack()] }
export const forNext: NextConfig = { turbopack: { rules: turbopack() } }
// @ts-expect-error there is no such option
vite({ kept: [] })
