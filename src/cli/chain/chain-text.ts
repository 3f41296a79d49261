import type { SourceUses } from './source-uses.js'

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
  /** The names that it reads from variables, and gives to nothing. They may be meant for columns. */
  looseNames: string[]
  /** Whether it calls a writer itself. */
  writesFiles: boolean
  /** The names whose presence it tests, as by `in`. One that it computes is `undefined`. */
  testedNames: (string | undefined)[]
  /** The names of the properties that it assigns. One that it computes, or leaves to other code, is `undefined`. */
  assignedNames: (string | undefined)[]
  importsModules: boolean
  /** Whether it has an object that starts with a spread. */
  hasSpread: boolean
  /** The variables that it uses and does not declare. */
  outerNames: string[]
}

/** Whether the chain may ask if a field is there, as with `in`, and so expects that it may not be. */
export const asksFor = ({ testedNames }: ChainText, name: string): boolean =>
  testedNames.includes(name) || testedNames.includes(undefined)

/** Whether the chain may assign a property of this name, to an owner that the text cannot follow. */
export const mayAssign = ({ assignedNames }: ChainText, name: string | undefined): boolean =>
  assignedNames.includes(name) || assignedNames.includes(undefined)
