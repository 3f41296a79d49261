import { show } from '../../support/errors.js'
import type { Disambiguation } from '../../time/zones.js'
import { type Input, ReadError } from '../bytes/input.js'

export const typeNames = ['text', 'number', 'money', 'percent', 'date', 'time', 'boolean'] as const

/** The name of a column's type. With a `!` after it, an empty cell is an error. */
export type ColumnTypeName = `${(typeof typeNames)[number]}${'' | '!'}`

/** The type of each named column, or a function that converts its filled cells. */
export type Columns = Record<string, ColumnTypeName | ((cell: string) => unknown)>

/**
 * What a column holds. It is `'empty'` if no value was seen, and `'custom'` if a function of yours converts it. The
 * types from `'bigint'` on come only from JSON and Parquet.
 */
export type ColumnType =
  (typeof typeNames)[number] | 'empty' | 'custom' | 'bigint' | 'bytes' | 'list' | 'record' | 'json'

export type DecimalMark = '.' | ','
export type DateOrder = 'dmy' | 'mdy' | 'ymd'
export type TimeForm = 'month' | 'day' | 'local' | 'utc'

/** Why a column cannot be read for sure. The problem names a cell, and the options that settle it. */
export interface Doubt {
  file: string
  line: number
  problem: string
}

/** One column of a `Layout`. A key is left out where it does not apply, or where no cell tells. */
export interface ColumnLayout {
  name: string
  type: ColumnType
  /** Whether the type was declared, and not guessed. */
  isGiven?: true
  /** The place of its cell in a row of CSV, from 0. */
  position?: number
  /** Its one cell, if that is in the name of a folder such as `city=Oslo`. */
  inFolder?: string
  decimal?: DecimalMark
  /** Whether `1.234` is taken for a fraction, though no cell shows the decimal mark. */
  presumesPoint?: true
  /** Whether all the sampled numbers are whole. */
  isWhole?: true
  /** The sign or the code of a column of money, or both with a space between. */
  currency?: string
  /** What stands before and after the figure in the first amount of money or percentage. */
  affixes?: [before: string, after: string]
  dateOrder?: DateOrder
  /** Whether its dates are months, days, local times or times in UTC. */
  timeForm?: TimeForm
  /** The digits after the point in its times in UTC, if they are more than 3. */
  fractionDigits?: 6 | 9
  /** How its cells are written, unless that is the plain form. It is equal for columns that are written alike. */
  notation?: string
  /** Whether the file lacks it, and another that is read with it has it. */
  isAbsent?: true
  /** Whether the values that the file stores are converted, to suit the options or the other files. */
  isConverted?: true
  /** Why it is refused, or else left as text. */
  doubt?: Doubt
}

/** The options that bear on a column's values. */
export interface ColumnOptions {
  /** The columns to convert. The others stay text. */
  columns?: Columns | undefined
  /** The decimal mark. By default it is detected from each column's cells. */
  decimal?: DecimalMark | undefined
  /** The order of day, month and year in a date such as `03/04/2025`. By default it is detected from the cells. */
  dateOrder?: DateOrder | undefined
  /** More texts that stand for no value, such as `'-999'`. A cell that holds one is read as an empty cell. */
  missing?: string | readonly string[] | undefined
  /** Where the times that have no offset are, such as `'Europe/Oslo'` or `'+02:00'`. */
  zone?: string | undefined
  /** Which moment is meant by a time that occurs twice in the `zone`, or not at all. By default it is an error. */
  disambiguation?: Disambiguation | undefined
}

/** The same, with those that only `read` has. */
export interface ValueOptions extends ColumnOptions {
  infer?: boolean | undefined
  bigIntegers?: string | undefined
}

/** The fault is the column's and not the row's, so leaving the row out would be no remedy. */
export class DoubtError extends ReadError {}

export const isFaultOfRow = (error: unknown): error is ReadError =>
  error instanceof ReadError && !(error instanceof DoubtError)

export function declarationOf({ columns = {} }: ColumnOptions, name: string): Columns[string] | undefined {
  return Object.hasOwn(columns, name) ? columns[name] : undefined
}

export function declaredType(declaration: Columns[string]): ColumnType {
  return typeof declaration === 'function' ? 'custom' : (declaration.replace('!', '') as ColumnType)
}

export const isRequired = (declaration: unknown): boolean =>
  typeof declaration === 'string' && declaration.endsWith('!')

export const isNumericType = (type: ColumnType): boolean =>
  type === 'number' || type === 'money' || type === 'percent'

/** The decimal mark that a column is read with, if any. */
export const decimalMarkOf = ({ decimal, presumesPoint }: ColumnLayout): DecimalMark | undefined =>
  decimal ?? (presumesPoint ? '.' : undefined)

/** Whether its values may be objects, which no two records may share. */
export const mayHoldObjects = ({ type, isGiven }: ColumnLayout): boolean =>
  type === 'custom' || (type === 'date' && isGiven === true)

export const missingTexts = ({ missing = [] }: ColumnOptions): Set<string> =>
  new Set(['', missing].flat().map((text) => text.trim()))

/** Whether a text that stands for no value could pass for a number or a date. */
export const hasMissingFigures = (options: ColumnOptions): boolean =>
  [...missingTexts(options)].some((text) => /\d/.test(text))

/** The usual marks for no value. They are missing among numbers, dates and booleans, and words among words. */
export const isMissingMark = (cell: string): boolean =>
  /^(?:#?n\/?a|n\.a\.?|<na>|-?nan|nat|#?null!?|\(null\)|nil|none|\\N|[-–—?.…]{1,3})$/i.test(cell)

export const cellIn = (cell: string, name: string): string => `${show(cell)} in column ${show(name)}`

export const declaring = ({ spell }: Input, name: string, type: string): string =>
  spell('columns', { [name]: type })
