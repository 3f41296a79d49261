// The plug-in for esbuild, which shows a plug-in neither the graph of modules nor what other plug-ins have loaded.
import { existsSync, readFileSync } from 'node:fs'
import { basename, extname, resolve } from 'node:path'
import type { Loader, Plugin, PluginBuild } from 'esbuild'
import { isScript, PACKAGE, pathOf } from '../files.js'
import type { PluginOptions } from '../options.js'
import { type Module, nameFinder } from '../pruning/names.js'
import { transformed } from '../transform.js'

const SCRIPT_LOADERS = ['js', 'jsx', 'ts', 'tsx']

export function esbuildPlugin(options: Required<PluginOptions>): Plugin {
  function setup(build: PluginBuild): void {
    const { bundle, plugins = [], loader: loaders = {} } = build.initialOptions
    if (!bundle) return
    const namesIn = nameFinder()
    const others = plugins.filter(({ name }) => name !== PACKAGE)
    const isLast = plugins.at(-1)?.name === PACKAGE
    let survey: Promise<Survey | undefined> | undefined
    const surveyed = () => (survey ??= surveyOf(build, others))
    build.onStart(() => {
      survey = undefined
    })

    build.onLoad({ filter: /./, namespace: 'file' }, async ({ path, suffix, with: attributes }) => {
      const loader = loaderFor(path, loaders)
      if (attributes.type || !loader || !SCRIPT_LOADERS.includes(loader)) return undefined
      const edited = await transformed(readFileSync(path, 'utf8'), pathOf(path), options, {
        programNames: () => surveyed().then((found) => found && namesIn(found.modules)),
      })
      // Only one plug-in can load a file, so one that comes later has the first claim.
      if (!edited || (!isLast && (await surveyed())?.loaded.has(path + suffix))) return undefined
      return { contents: edited.code, loader }
    })
  }
  return { name: PACKAGE, setup }
}

function loaderFor(path: string, loaders: Record<string, Loader>): Loader | undefined {
  const endings = Object.keys(loaders).filter((ending) => (ending ? path.endsWith(ending) : !extname(path)))
  const [longest] = endings.sort((a, b) => b.length - a.length)
  if (longest !== undefined) return loaders[longest]
  if (isScript(path)) return extname(path).replace(/^\.[cm]?/, '') as Loader
  return basename(path).includes('.') ? undefined : 'js'
}

interface Survey {
  readonly modules: Module[]
  /** What other plug-ins gave as the code of each path. */
  readonly loaded: Map<string, string>
}

/** Runs the build without this plug-in and without output, to see what goes into it. If it fails, so will the real one. */
async function surveyOf(build: PluginBuild, others: Plugin[]): Promise<Survey | undefined> {
  const { absWorkingDir = process.cwd(), stdin, loader: loaders = {} } = build.initialOptions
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
    .filter((path) => SCRIPT_LOADERS.includes(loaderFor(path, loaders) ?? '') && existsSync(path))
  const modules = [
    ...files.map((path): Module => [path, readFileSync(path, 'utf8')]),
    ...loaded,
    [stdin?.sourcefile ?? '', Buffer.from(stdin?.contents ?? '').toString()] as const,
  ]
  return { loaded, modules: modules.map(([id, code]) => [pathOf(id), code]) }
}
