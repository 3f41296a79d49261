// esbuild shows a plug-in neither the graph of modules nor what other plug-ins have loaded. A trial build shows both.
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Plugin, PluginBuild } from 'esbuild'
import { PACKAGE, pathOf } from '../../files.js'
import type { Module } from '../../pruning/names.js'
import { scriptLoaderFor } from './loaders.js'

export interface Survey {
  readonly modules: Module[]
  /** What other plug-ins gave as the code of each path. */
  readonly loaded: Map<string, string>
  readonly packageOfStdin: string | undefined
}

/** Runs the build without this plug-in and without output, to see what goes into it. If it fails, so will the real one. */
export async function surveyOf(build: PluginBuild, others: Plugin[]): Promise<Survey | undefined> {
  const { absWorkingDir = process.cwd(), stdin, loader: loaders } = build.initialOptions
  const loaded = new Map<string, string>()
  const watched = ({ name, setup }: Plugin): Plugin => ({
    name,
    setup: (inner) =>
      setup({
        ...inner,
        onEnd() {},
        onLoad: (options, load) =>
          inner.onLoad(options, async (args) => {
            const result = await load(args)
            if (result?.contents !== undefined)
              loaded.set(args.path + args.suffix, Buffer.from(result.contents).toString())
            return result
          }),
      }),
  })
  const quiet = { write: false, metafile: true, logLevel: 'silent', sourcemap: false } as const
  const result = await build.esbuild
    .build({ ...build.initialOptions, ...quiet, plugins: others.map(watched) })
    .catch(() => undefined)
  if (!result) return undefined
  const files = Object.keys(result.metafile.inputs)
    .map((input) => resolve(absWorkingDir, pathOf(input)))
    .filter((path) => scriptLoaderFor(path, loaders) && existsSync(path))
  const modules = [
    ...files.map((path): Module => [path, readFileSync(path, 'utf8')]),
    ...loaded,
    [stdin?.sourcefile ?? '', Buffer.from(stdin?.contents ?? '').toString()] as const,
  ]
  const imports = Object.values(result.metafile.inputs).at(-1)?.imports
  const imported = imports?.find(({ original, external }) => original === PACKAGE && !external)
  const packageOfStdin = imported && resolve(absWorkingDir, imported.path)
  return { loaded, packageOfStdin, modules: modules.map(([id, code]) => [pathOf(id), code]) }
}
