// The plug-in for Rollup, Rolldown and Vite.
import { setImmediate } from 'node:timers/promises'
import type { Plugin, PluginContext } from 'rolldown'
import { ownPathOf, PACKAGE, pathOf } from '../files.js'
import type { PluginOptions } from '../options.js'
import { SEQUENCES } from '../pruning/library.js'
import { type Module, nameFinder } from '../pruning/names.js'
import { RELEVANT, transformed } from '../transform.js'

const SCRIPT_TYPES = ['js', 'jsx', 'ts', 'tsx']

interface Progress {
  readonly inputs: string[]
  /** The modules that have begun to load. */
  readonly started: Set<string>
}

export function rollupPlugin(options: Required<PluginOptions>): Plugin {
  const namesIn = nameFinder()
  let progress: Progress = { inputs: [], started: new Set() }

  return {
    name: PACKAGE,
    buildStart({ input }) {
      progress = { inputs: Object.values(input), started: new Set() }
    },
    load: { order: 'pre', handler: (id) => void progress.started.add(id) },
    transform: {
      // By then, other plug-ins have made a script of a component, and a string of what is imported as text.
      order: 'post',
      filter: { code: RELEVANT },
      async handler(code, id, meta) {
        if (meta?.moduleType && !SCRIPT_TYPES.includes(meta.moduleType)) return null
        let shipped: string[] | undefined
        const edited = await transformed(code, pathOf(id), options, {
          packageFile: async () => {
            const resolved = await this.resolve(PACKAGE, id)
            return resolved && !resolved.external ? pathOf(resolved.id) : undefined
          },
          programNames: async () => (shipped = namesIn(await modulesOf(this, progress))),
        })
        return edited && { map: null, ...edited, meta: { [PACKAGE]: shipped } }
      },
    },
    buildEnd(error) {
      const shipped = [...this.getModuleIds()]
        .map((id) => this.getModuleInfo(id)?.meta[PACKAGE])
        .find(Boolean)
      if (error || !shipped) return
      const given = [...shipped, ...options.keep]
      const late = namesIn(loadedModules(this)).filter((name) => !given.includes(name))
      if (late.length > 0)
        this.error(
          `another plug-in added a module too late: give ${PACKAGE}/plugin keep: ${JSON.stringify(late)}`,
        )
    },
    // Rollup would keep what it made of this file, although the names in other files have changed.
    ...{
      shouldTransformCachedModule: ({ id }: { id: string }) => ownPathOf(pathOf(id)) === SEQUENCES || null,
    },
  }
}

/** Waits until every module of the program is loaded, apart from the package's own, one of which is waiting for this. */
async function modulesOf(context: PluginContext, { inputs, started }: Progress): Promise<Module[]> {
  const entries = await Promise.all(
    inputs.map((input) => context.resolve(input, undefined, { isEntry: true })),
  )
  const visited = new Set<string>()
  // To load an external module is an error, and Rolldown's record of a module does not say whether it is one.
  const isBundled = async (id: string): Promise<boolean> =>
    started.has(id) || id.startsWith('\0') || (await context.resolve(id))?.external === false
  async function visit(id: string): Promise<void> {
    if (!(await isBundled(id)) || visited.has(id)) return
    visited.add(id)
    if (ownPathOf(pathOf(id))) return
    const { importedIds, dynamicallyImportedIds } = await context.load({ id, resolveDependencies: true })
    await Promise.all([...importedIds, ...dynamicallyImportedIds].map(visit))
  }
  // Plug-ins can add entries of their own, which no module imports.
  let ids = [...entries.flatMap((entry) => entry?.id ?? []), ...context.getModuleIds()]
  do {
    await Promise.all(ids.map(visit))
    await setImmediate()
    ids = [...started].filter((id) => !visited.has(id))
  } while (ids.length > 0)
  return loadedModules(context)
}

function loadedModules(context: PluginContext): Module[] {
  return Array.from(context.getModuleIds(), (id) => [pathOf(id), context.getModuleInfo(id)?.code ?? ''])
}
