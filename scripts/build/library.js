// Bundles the entry points as ES modules into dist/, and as CommonJS into dist/cjs/.
//
// Node and bundlers load the ES modules for `require` too, so a program has one copy of the library. The CommonJS
// files are for loaders that cannot, such as Jest's. The command is among the ES modules, and shares their chunks.
import { chmodSync } from 'node:fs'
import { isAbsolute, resolve, sep } from 'node:path'
import { build } from 'rolldown'
import { entryPoints, filesUnder, inProject } from '../project.js'
import { codeSplitting } from './chunks.js'
import { commonJsOptions, keepImports } from './commonjs.js'
import { RUNTIME } from './core-ext/entries.js'
import { entriesWithOperations, splitFamilies } from './operations.js'
import { markVariablesPure, shrinkTemplates } from './shrinking.js'

const library = {
  ...Object.fromEntries(entryPoints.map(({ file }) => [file, inProject('src', `${file}.ts`)])),
  [RUNTIME]: inProject('src/core-ext/extend.ts'),
}

/** The command, the loader for bundlers, and each file that a thread is started on, at its own path. */
const programs = Object.fromEntries(
  [
    'src/cli/main.ts',
    'src/plugin/loader.ts',

    ...filesUnder('src', '-thread.ts'),
  ].map((path) => [path.slice('src/'.length, -'.ts'.length), inProject(path)]),
)

const generated = Object.fromEntries(
  Object.keys(entriesWithOperations).map((name) => [name, `entry:${name}`]),
)

/** The command imports an entry point as a user does. Otherwise the entry would be split into a chunk and a stub. */
const importEntriesByName = {
  name: 'import-entries-by-name',
  resolveId: {
    filter: { id: /\/index\.js$/ },
    handler(specifier, importer) {
      if (!importer || !isOfCommand(importer)) return null
      const path = resolve(importer, '..', specifier)
      const entry = entryPoints.find(({ file }) => path === inProject('src', `${file}.js`))
      return entry && { id: entry.specifier, external: true }
    },
  },
}

const isOfCommand = (path) => path.startsWith(inProject('src', 'cli', sep))

function bundleInto(folder, extension, input, options, plugins) {
  return build({
    cwd: inProject(),
    platform: 'node',
    external: (specifier) =>
      !specifier.startsWith('entry:') && !specifier.startsWith('.') && !isAbsolute(specifier),
    checks: { pluginTimings: false },
    input,
    plugins,
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: inProject(folder),
      entryFileNames: `[name].${extension}`,
      chunkFileNames: ({ moduleIds }) =>
        `${moduleIds.some(isOfCommand) ? 'cli' : 'chunks'}/[name].${extension}`,
      codeSplitting: codeSplitting(),
      sourcemap: true,
      // The doc comments are in the declarations. Annotations stay, because a user's bundler reads them.
      comments: { annotation: true, jsdoc: false, legal: false },
      // Names stay too, because users see them in logs and stack traces.
      minifyInternalExports: false,
      ...options,
    },
  })
}

export async function buildLibrary() {
  await Promise.all([
    bundleInto('dist', 'js', { ...library, ...programs, ...generated }, {}, [
      importEntriesByName,
      splitFamilies,
      markVariablesPure,
      shrinkTemplates,
    ]),
    bundleInto('dist/cjs', 'cjs', library, commonJsOptions, [keepImports]),
  ])
  chmodSync(inProject('dist/cli/main.js'), 0o755)
}
