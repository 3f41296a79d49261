import { needs, show } from '../../support/errors.js'
import { hasMethod } from '../../support/kinds.js'
import { isRecord, oneOf, type Rule, yesOrNo } from '../../support/options.js'
import { aDisambiguation, aZone } from '../../time/zones.js'
import type { TextOptions } from '../bytes/input.js'
import { type ColumnOptions, type Columns, typeNames } from '../columns/column.js'
import type { FormatName } from './layout.js'

/** The options of `jsonLines` and `jsonLinesAsync`. */
export interface JsonOptions extends TextOptions {
  /** What becomes of a number whose whole part has more digits than a JavaScript number holds. By default it is an error. */
  bigIntegers?: 'text' | 'round' | undefined
}

/** The options of `json` and `jsonAsync`. */
export interface JsonDocumentOptions extends JsonOptions {
  /**
   * The path of the array to read, such as `'data.items'` or `'results.0.rows'`. If a document has no array there, the
   * error lists those that it has.
   */
  at?: string | undefined
  /** The size past which an element is refused. By default the only limit is that of a JavaScript string. */
  maxRecordBytes?: number | undefined
}

/** The options of `csv` and `csvAsync`. */
export interface CsvOptions<C extends Columns = Columns, Only extends boolean = boolean>
  extends TextOptions,
    ColumnOptions {
  /** The types of columns, by name. In `csv` the others stay text, and in `read` they are guessed. */
  columns?: (C & Columns) | undefined
  /** `true` gives records that have just the declared `columns`, which is also quicker. */
  only?: Only | undefined
  /** The character between cells. By default it is detected among `,` `;` `|` and the tab. */
  separator?: string | undefined
  /**
   * The header's line number, or `true` for the first row. For a file with no header: the names to use, or `false`
   * to key the cells by position, from 0. By default it is the first row below any title.
   */
  header?: number | boolean | readonly string[] | undefined
  /** The numbers of lines to leave out, from 1. */
  skip?: readonly number[] | undefined
  /** What becomes of the rows of totals and subtotals. By default it is an error. */
  totals?: 'keep' | 'skip' | undefined
  /**
   * `false` reads quotation marks as ordinary characters, and `true` takes every one at the start of a cell to open a
   * quoted cell. The default differs from `true` only in TSV, where a cell that is not properly quoted is plain text.
   */
  quotes?: boolean | undefined
  /** `false` keeps the spaces around cells that are not in quotes. */
  trim?: boolean | undefined
  /** What a comment line starts with, such as `'#'`. Such lines are left out. `false` says that there are none. */
  comment?: string | false | undefined
  /** `true` pads a row that has too few cells with empty ones. By default it is an error. */
  ragged?: boolean | undefined
  /**
   * `true` lets a copy of a record, as by a spread, be written with its cells as they were read. The records then have a
   * property under a symbol, which `console.log` and deep equality show.
   */
  keepText?: boolean | undefined
  /** Gets each note, such as that a repeated header was left out. By default it goes to `process.emitWarning`, or else to the console. */
  onWarning?: ((warning: string) => void) | undefined
}

/** The options of `read` and `sniff`. Those of one format do nothing to a file of another. */
export interface ReadOptions<
  C extends Columns = Columns,
  Only extends boolean | readonly string[] = boolean | readonly string[],
  File extends string = string,
> extends Omit<CsvOptions<C>, 'only'>,
    Omit<JsonOptions, 'only'> {
  /** By default the name's extension tells, or the first bytes if the name has none. */
  format?: FormatName | undefined
  /** The fields to keep, nested ones by dotted name, or `true` for the declared `columns`. It is also quicker. */
  only?: Only | undefined
  /** The path of the array to read from a JSON document, such as `'data.items'`. */
  at?: string | undefined
  /** The sheet to read from a workbook that has several: its name, or its number from 1. */
  sheet?: string | number | undefined
  /** `false` guesses no types, so that every column that is not declared stays text. */
  infer?: boolean | undefined
  /** `'text'` leaves a column that has two readings as text. By default it is an error. */
  doubts?: 'text' | undefined
  /** The name of a field to add to each record, for the path or the name of its file. */
  fileColumn?: File | undefined
  /**
   * The exports of `hyparquet`, and of `hyparquet-compressors` if they are needed, in one object. By default they are
   * imported when a Parquet file is met, which a page that webpack has built cannot do.
   */
  parquet?: object | undefined
  /** The same for workbooks: the exports of `saxen`. */
  xlsx?: object | undefined
}

const isText = (value: unknown): value is string => typeof value === 'string'
const isPositive = (value: unknown) => Number.isInteger(value) && (value as number) > 0

/** It throws for a bad column, so as to name it. */
function areColumns(value: unknown): boolean {
  if (!isRecord(value)) return false
  for (const [name, type] of Object.entries(value)) {
    if (typeof type === 'function' || typeNames.some((name) => type === name || type === `${name}!`)) continue
    throw needs(
      `The column ${show(name)} in columns`,
      '"text", "number", "money", "percent", "date", "time" or "boolean", with or without "!", or a function',
      type,
    )
  }
  return true
}

const isNames = (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.every(isText) && new Set(value).size === value.length

function isEncoding(label: unknown): boolean {
  try {
    return isText(label) && Boolean(new TextDecoder(label))
  } catch {
    return false
  }
}

export const aFunction: Rule = ['a function', (value) => typeof value === 'function']
export const aCount: Rule = ['a whole number of 1 or more', isPositive]

export const textRules: Record<keyof TextOptions, Rule> = {
  encoding: ['the name of an encoding, such as "utf-8" or "windows-1250"', isEncoding],
  maxRecordBytes: [aCount[0], (value) => isPositive(value) || value === Infinity],
  onReject: aFunction,
}

export const jsonRules: Record<keyof JsonOptions | 'only', Rule> = {
  ...textRules,
  bigIntegers: oneOf('text', 'round'),
  only: ['a list of different names, such as ["id", "user.name"]', isNames],
}

export const jsonDocumentRules: Record<keyof JsonDocumentOptions | 'only', Rule> = {
  ...jsonRules,
  at: ['a path such as "data.items"', isText],
}

export const csvRules: Record<keyof CsvOptions, Rule> = {
  ...textRules,
  columns: ['an object of types by column name', areColumns],
  only: yesOrNo,
  separator: [
    'one character, not a quote or a line end',
    (value) => isText(value) && /^[^"\r\n\ufeff]$/.test(value),
  ],
  header: [
    'a line number, true, false or a list of different names',
    (value) => isPositive(value) || typeof value === 'boolean' || isNames(value),
  ],
  decimal: oneOf('.', ','),
  dateOrder: oneOf('dmy', 'mdy', 'ymd'),
  skip: ['a list of line numbers', (value) => Array.isArray(value) && value.every(isPositive)],
  totals: oneOf('keep', 'skip'),
  quotes: yesOrNo,
  trim: yesOrNo,
  missing: ['a text or a list of texts', (value) => [value].flat().every(isText)],
  comment: [
    'the text that starts a comment line',
    (value) => value === false || (isText(value) && /^[^\r\n]+$/.test(value)),
  ],
  ragged: yesOrNo,
  zone: aZone,
  disambiguation: aDisambiguation,
  keepText: yesOrNo,
  onWarning: aFunction,
}

export const readRulesFor = (formats: FormatName[]): Record<keyof ReadOptions, Rule> => ({
  ...csvRules,
  ...jsonDocumentRules,
  format: oneOf(...formats),
  only: ['true, false or a list of different names', (value) => typeof value === 'boolean' || isNames(value)],
  infer: yesOrNo,
  doubts: oneOf('text'),
  parquet: [
    'the exports of hyparquet',
    (value) => hasMethod(value, 'parquetMetadata') && hasMethod(value, 'parquetSchema'),
  ],
  xlsx: ['the exports of saxen', (value) => hasMethod(value, 'Parser')],
  sheet: [
    "a sheet's name, or its number from 1",
    (value) => (isText(value) && value !== '') || isPositive(value),
  ],
  fileColumn: ['the name of a field', (value) => isText(value) && value !== ''],
})
