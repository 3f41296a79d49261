// Decides which built file each source file goes into.
//
// Few files load quickly. But a user's bundler must keep each statement that may have a side effect in every file
// that it uses, so the exports with a size budget are kept apart from the code that they do not need.
import { inProject } from '../project.js'

/** A source file goes into the first chunk whose root imports it, at any depth, and whose folders hold it. */
const chunks = [
  // Turbopack cannot drop unused functions that call each other, so the checks of a compiled chain are kept from them.
  { name: 'support', root: 'sequences/engine/prebuilt.ts', folders: ['support/'] },
  { name: 'tuple', root: 'values/tuple/tuple.ts', folders: ['values/tuple/'] },
  { name: 'comparison', root: 'values/tuple/tuple.ts' },
  { name: 'values', root: 'index.ts', folders: ['support/', 'values/', 'time/'] },
  { name: 'operations', root: 'sequences/assembly/operations.ts', folders: ['sequences/engine/compiler/'] },
  // A page whose chains the plug-in has compiled need not share a file with the engine.
  { name: 'loops', root: 'sequences/engine/prebuilt.ts' },
  { name: 'operations', root: 'sequences/assembly/operations.ts' },
  { name: 'operations', root: 'sequences/sources/prebuilt.ts' },
  // Whoever uses this chunk gets every operation, unless facets-ts/plugin says otherwise.
  { name: 'sequences', root: 'sequences/sources/from.ts' },
  { name: 'mix', root: 'module/composition/mix.ts' },
  { name: 'sequences', root: 'io/index.ts', folders: ['sequences/sources/batches.ts'] },
  { name: 'sources', root: 'index.ts', folders: ['sequences/'] },
  // `facets-ts` exports it too, and should not load the rest of the module system.
  { name: 'memoize', root: 'module/methods/memoize.ts' },
  { name: 'modules', root: 'module/index.ts' },
  // What only the readers and writers use of the lower layers goes with them, so that no two chunks import each other.
  { name: 'node', root: 'node/index.ts', folders: ['node/'] },
  { name: 'io', root: 'node/index.ts' },
  { name: 'io', root: 'io/index.ts' },
  { name: 'plugin', root: 'plugin/index.ts', folders: ['plugin/'] },
]

/** The value of rolldown's `codeSplitting` option, for one build. */
export function codeSplitting() {
  let members
  function name(id, graph) {
    members ??= chunks.map(({ root }) => importedBy(inProject('src', root), graph))
    // An entry that only exports other files' names can be skipped whole by a user's bundler.
    if (graph.getModuleInfo(id).isEntry) return null
    const holds = (folder) => id.startsWith(inProject('src', folder))
    return chunks.find(({ folders }, at) => members[at].has(id) && (folders?.some(holds) ?? true))?.name
  }
  return { groups: [{ name, debugName: 'chunks' }], includeDependenciesRecursively: false }
}

function importedBy(root, graph) {
  if (!graph.getModuleInfo(root))
    throw new Error(`${root} is not in the build: correct its path in chunks.js`)
  // A set's iterator also visits what is added on the way.
  const files = new Set([root])
  for (const file of files) for (const id of graph.getModuleInfo(file)?.importedIds ?? []) files.add(id)
  return files
}
