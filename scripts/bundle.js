import { buildSync } from 'esbuild'
import { inProject } from './project.js'

/** What a user's bundler makes of a module that imports the built package: tree-shaken and minified. */
export function bundle(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: inProject() },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  })
  return outputFiles[0].text
}
