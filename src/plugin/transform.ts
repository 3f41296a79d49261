import { facts, factsOf } from '../sequences/stages/facts.js'
import { needs } from '../support/errors.js'
import { anything, checkOptions, yesOrNo } from '../support/options.js'
import { type Edited, isPlainScript, withFlags, withImports } from './editing.js'
import { calledByStranger, namedIn, plainlyCalledIn } from './names.js'
import { ownFolder, strangerTest, withSlashes } from './packages.js'

/** The options of `facets-ts/plugin`. */
export interface PluginOptions {
  /** Operations to ship although the program does not name them, as when it computes a name. */
  keep?: readonly string[]
  /** `false` leaves out the loop compiler. Results are the same, and long chains are slower. */
  compile?: boolean
}

/** Gives the function that edits one module, or leaves it as it is. */
export function transformer(options: PluginOptions): (code: string, id: string) => Edited | undefined {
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
    // It may be handed a chain, but its strings and fields say nothing of operations.
    if (isStranger(path, code)) return isPlainScript(code) ? [] : calledByStranger(code)
    return [...new Set([...namedIn(code), ...(code.includes('facets-ts') ? keep : [])])]
  }

  return (code, id) => {
    const path = withSlashes(id).replace(/\?.*/, '')
    if (path.startsWith(own) && code.includes('__FACETS_')) return withFlags(code, id, flags)
    // By path, because a dependency may not be able to reach this package by name.
    const files = operationsFor(code, path).map((name) => `${own}operations/${name}.js`)
    return withImports(code, path, files)
  }
}
