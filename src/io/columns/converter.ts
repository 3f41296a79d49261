import type { Input } from '../bytes/input.js'
import type { ValueOptions } from './column.js'

export interface ConverterContext {
  input: Input
  options: ValueOptions
}

/** Gives the value of a filled cell, or a `Misfit`. */
export type Converter = (cell: string) => unknown

/**
 * A filled cell that gives no value of its column's type. A `word` may stay as it is, unless the type was declared. A
 * `fault` is the row's in a declared column, and a `doubt` is always the column's. `choices` are options that settle it.
 */
export class Misfit {
  constructor(
    readonly kind: 'word' | 'fault' | 'doubt',
    readonly problem: string,
    readonly choices: string[] = [],
  ) {}
}
