import { editingPlugin } from './syntax.js'

export const commonJsOptions = {
  format: 'cjs',
  strict: true,
  // `import('node:zlib')` becomes a `require`, because Jest refuses `import()` and Node is slow to start it.
  dynamicImportInCjs: false,
  // This second copy is only for loaders such as Jest's, so it is kept small. A stack trace keeps its functions' names.
  sourcemap: false,
  minify: { compress: false, mangle: { keepNames: true }, codegen: { removeWhitespace: false } },
}

const PLACEHOLDER = '__IMPORT__'

/** Keeps the `import()` of a user's module or of a package, since `require` loads no URL, and in Jest no ES module. */
export const keepImports = {
  ...editingPlugin('keep-imports', { code: /\bimport\(/ }, ({ module }, source) =>
    module.dynamicImports
      .filter(
        ({ moduleRequest }) => !/^['"](\.|node:)/.test(source.slice(moduleRequest.start, moduleRequest.end)),
      )
      .map(({ start }) => [start, start + 'import'.length, PLACEHOLDER]),
  ),
  renderChunk: (code) => ({ code: code.replaceAll(PLACEHOLDER, 'import'), map: null }),
}
