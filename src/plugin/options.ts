import { factsOf } from '../sequences/facts.js'
import { needs } from '../support/errors.js'
import { anything, checkOptions, yesOrNo } from '../support/options.js'

/** The options of `facets-ts/plugin`. */
export interface PluginOptions {
  /** Operations to ship although the program does not name them, as when it computes a name. */
  keep?: readonly string[]
  /**
   * `false` leaves out the compiler that runs in the program. Results are the same, and a long chain is slower unless
   * it was compiled by the build.
   */
  compile?: boolean
}

export function checkedOptions(options: PluginOptions = {}): Required<PluginOptions> {
  checkOptions('facets-ts/plugin', options, { keep: anything, compile: yesOrNo })
  const { keep = [], compile = true } = options
  if (!Array.isArray(keep)) throw needs('facets-ts/plugin', 'an array of names to keep', keep)
  for (const name of keep)
    if (!factsOf(name)) throw needs('facets-ts/plugin', 'the name of an operation to keep', name)
  return { keep, compile }
}
