import { readFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Plugin, PluginBuild } from 'esbuild'
import { PACKAGE, pathOf } from '../../files.js'
import type { PluginOptions } from '../../options.js'
import { nameFinder } from '../../pruning/names.js'
import { transformed } from '../../transform.js'
import { isScriptLoader, scriptLoaderFor } from './loaders.js'
import { withInlineMap } from './maps.js'
import { type Survey, surveyOf } from './survey.js'

const STDIN = '<stdin>'

export function esbuildPlugin(options: Required<PluginOptions>): Plugin {
  async function setup(build: PluginBuild): Promise<void> {
    const { bundle, plugins = [], loader: loaders, stdin } = build.initialOptions
    if (!bundle) return
    const namesIn = nameFinder()
    const others = plugins.filter(({ name }) => name !== PACKAGE)
    const isLast = plugins.at(-1)?.name === PACKAGE
    let survey: Promise<Survey | undefined> | undefined
    const surveyed = () => (survey ??= surveyOf(build, others))
    build.onStart(() => {
      survey = undefined
    })

    const programNames = () => surveyed().then((found) => found && namesIn(found.modules))

    build.onLoad({ filter: /./, namespace: 'file' }, async ({ path, suffix, with: attributes }) => {
      const loader = scriptLoaderFor(path, loaders)
      if (attributes.type || !loader) return undefined
      const code = await readFile(path, 'utf8').catch(() => '')
      async function packageFile(): Promise<string | undefined> {
        const found = await build.resolve(PACKAGE, {
          kind: 'import-statement',
          importer: path,
          resolveDir: dirname(path),
        })
        return found.external ? undefined : found.path
      }
      const edited = await transformed(code, pathOf(path), options, { programNames, packageFile })
      // Only one plug-in can load a file, so one that comes later has the first claim.
      if (!edited || (!isLast && (await surveyed())?.loaded.has(path + suffix))) return undefined
      return { contents: withInlineMap(edited, code, path), loader }
    })

    // No plug-in loads the standard input, and nothing can be resolved before the build starts.
    if (typeof stdin?.contents !== 'string' || !isScriptLoader(stdin.loader ?? 'js')) return
    const { contents, sourcefile = STDIN, loader = 'js' } = stdin
    const packageFile = async () => (await surveyed())?.packageOfStdin
    const edited = await transformed(contents, `${STDIN}.${loader}`, options, { programNames, packageFile })
    if (edited)
      build.initialOptions.stdin = { ...stdin, contents: withInlineMap(edited, contents, sourcefile) }
  }
  return { name: PACKAGE, setup }
}
