import { show } from '../../support/errors.js'
import { type Input, ReadError } from '../bytes/input.js'
import type { ColumnLayout, DecimalSigns } from '../reading/layout.js'
import type { ReadOptions } from '../reading/options.js'
import type { ColumnHints } from '../reading/request.js'

/** What the columns of one file share. */
export interface ColumnContext extends DecimalSigns {
  input: Input
  options: ReadOptions
  hints: ColumnHints
}

export const isUsed = ({ used }: ColumnHints, name: string): boolean => used?.has(name) ?? true
export const isNamed = ({ named }: ColumnHints, name: string): boolean => named?.has(name) ?? true

/** A filled cell without the spaces around it, and its line. */
export interface SampledCell {
  cell: string
  line: number
}

export type Doubt = { problem: string; line: number }

export interface Guess {
  guessed: Pick<ColumnLayout, 'type' | 'pattern' | 'isAsWritten'>
  doubt?: Doubt | undefined
}

/** What a scanner may do with a cell's bytes, in place of asking the column. */
export type Shortcut =
  /** A plain numeral is that number. */
  | { kind: 'number' }
  /** A real day that is as long as the pattern, with its marks between the parts and its offset, is passed on as it is. */
  | { kind: 'pattern'; pattern: string; offset: string }
  /** A time in ISO 8601 has this value. `time` is what the clock shows if it has no offset. */
  | { kind: 'time'; valueAt(time: number, hasOffset: boolean): unknown }

/** Converts the cells of one column. */
export interface Column {
  /** Learns from a cell how the column is written. It may be shown a cell twice. */
  observe?(cell: string, line: number): void
  /** Whether the cell should wait for later ones, since it has two meanings by all that is known so far. */
  isAmbiguous?(cell: string): boolean
  /** Whether the cell can be read at once, with no need to observe it. */
  isRoutine?(cell: string): boolean
  /** The value of a filled cell. */
  read(cell: string, line: number): unknown
  /** The value of an empty cell, where that is not always `undefined`. */
  readEmpty?: ((cell: string, line: number) => unknown) | undefined
  readonly shortcut?: Shortcut | undefined
  /** The decimal mark of a numeric column, once it is known. */
  readonly decimalMark?: string | undefined
  /** Whether it has learned what its layout does not say, and another part of the file could contradict. */
  readonly hasLearned?: boolean | undefined
}

/** The fault is the column's and not the row's, so leaving the row out would be no remedy. */
export class AmbiguityError extends ReadError {}

export const cellIn = (cell: string, name: string): string => `${show(cell)} in column ${show(name)}`

export const declaring = ({ spell }: Input, name: string, type: string): string =>
  spell('columns', { [name]: type })

/** Common ways to write that there is no value. */
export const noValue = /^(?:#?n\/?a|n\.a\.|nan|null|nil|none|unknown|missing|\\N|[-–—?.*]{1,3})$/i

/** A sentence to add to a message, if the cell could be a marker for a missing value. */
export function adviceIfMissing({ spell }: Input, cell: string): string {
  const couldBeMarker = noValue.test(cell) || /^\D{1,20}$/.test(cell)
  return couldBeMarker ? `. If it stands for no value, pass ${spell('missing', cell)}` : ''
}
