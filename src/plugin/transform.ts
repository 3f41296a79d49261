import { facts, factsOf } from '../sequences/stages/facts.js'
import { needs } from '../support/errors.js'
import { anything, checkOptions, yesOrNo } from '../support/options.js'
import { type Edited, withFlags, withImports } from './editing.js'
import { calledByStranger, namedIn, plainlyCalledIn } from './names.js'
import { isFramework, ownFolder, strangerTest, withSlashes } from './packages.js'

/** The options of `facets-ts/plugin`. */
export interface PluginOptions {
  /** Operations to ship although the program does not name them, as when it computes a name. */
  keep?: readonly string[]
  /** `false` leaves out the loop compiler. Results are the same, and long chains are slower. */
  compile?: boolean
}

/** Edits one module, or leaves it as it is. `mayBeScript` says that the bundler does not make every file an ES module. */
export type ModuleEditor = (code: string, id: string, mayBeScript: boolean) => Edited | undefined

export function transformer(options: PluginOptions): ModuleEditor {
  checkOptions('facets-ts/plugin', options, { keep: anything, compile: yesOrNo })
  const { keep = [], compile = true } = options
  if (!Array.isArray(keep)) throw needs('facets-ts/plugin', 'an array of names to keep', keep)
  for (const name of keep)
    if (!factsOf(name)) throw needs('facets-ts/plugin', 'the name of an operation to keep', name)

  const names = Object.keys(facts).sort()
  const getters = names.filter((name) => factsOf(name)?.isGetter)
  const flags = {
    __FACETS_OPERATIONS__: [names.filter((name) => !getters.includes(name)).join(), getters.join()],
    __FACETS_WITHOUT_COMPILER__: compile ? undefined : true,
  }
  const own = ownFolder()
  const isStranger = strangerTest()

  function operationsFor(code: string, path: string): string[] {
    // The sources and the readers and writers stand on `Seq`, and call a few of its operations.
    if (path.startsWith(own)) return /\/sequences\.js"/.test(code) ? plainlyCalledIn(code) : []
    if (isFramework(path)) return []
    if (isStranger(path, code)) return calledByStranger(code)
    return [...new Set([...namedIn(code), ...(code.includes('facets-ts') ? keep : [])])]
  }

  return (code, id, mayBeScript) => {
    const path = withSlashes(id).replace(/\?.*/, '')
    // The CommonJS build cannot load one operation alone, so it stays whole.
    if (path.startsWith(`${own}cjs/`)) return undefined
    if (path.startsWith(own) && code.includes('__FACETS_')) return withFlags(code, id, flags)
    // By path, because a dependency may not be able to reach this package by name.
    const files = operationsFor(code, path).map((name) => `${own}operations/${name}.js`)
    return withImports(code, path, files, mayBeScript)
  }
}
