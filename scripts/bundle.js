import { build, buildSync } from 'esbuild'
import { inProject } from './project.js'

const optionsFor = (contents) => ({
  stdin: { contents, resolveDir: inProject() },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  write: false,
})

/** What a user's bundler makes of a module that imports the built package: tree-shaken and minified. */
export const bundle = (contents) => buildSync(optionsFor(contents)).outputFiles[0].text

/** The same with `facets-ts/plugin`. */
export async function bundleWithPlugin(contents, options) {
  const { esbuild } = await import('../dist/plugin/index.js')
  const { outputFiles } = await build({ ...optionsFor(contents), plugins: [esbuild(options)] })
  return outputFiles[0].text
}
