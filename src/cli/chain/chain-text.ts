import type { SourceUses } from './sources.js'

/** The user's chain, and what its text shows. */
export interface ChainText {
  /** The chain as it was given. */
  text: string
  /** The same without a dot before it or a semicolon after it. It is empty for the chain `.`. */
  steps: string
  /** The expression to run, in which `this` is the input. */
  code: string
  /** The leading calls of that expression which keep no state and have no effects, if there are any. */
  independentCode: string | undefined
  uses: SourceUses
  /** The properties that it reads from any variable. */
  properties: string[]
  /** All its property names and strings. */
  words: string[]
  /** The names whose presence it tests, as by `in`. One that it computes is `undefined`. */
  testedNames: (string | undefined)[]
  /** Whether it compares a variable or a computed property with `''`, which may then stand for any column. */
  comparesAnyWithEmpty: boolean
  importsModules: boolean
  /** Whether it ends by choosing among a summary's entries or a join's pairs, as `maxBy` does. */
  choosesPair: boolean
}

/** The result of such a chain, which would otherwise pass for a list of two elements. */
export class ChosenPair {
  constructor(readonly pair: unknown) {}
}
