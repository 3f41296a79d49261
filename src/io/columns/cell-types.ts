import type { ColumnLayout } from '../reading/layout.js'
import type { ColumnContext, Shortcut } from './column.js'
import { type DateOrder, isoDate } from './dates.js'
import { exactNumber, looksNumeric, numberOf, numeral } from './numbers.js'

/** One way to write a type's values. `read` gives `undefined` for a cell that is not written so. */
export interface Notation {
  /** The value of the type's option that picks it. */
  setting?: string
  read(cell: string): unknown
}

export interface CellType {
  noun: string
  notations: Notation[]
  /** The option that picks a notation. */
  option?: 'decimal' | 'dateOrder'
  /** Matches every cell on which the notations can differ. */
  telling?: RegExp
  /** Matches the cells that are taken in the first notation, though another would fit. */
  presumed?: RegExp | undefined
  /** Whether a cell fits a notation, but is too likely something else to settle the column on it. */
  isSuspect?: ((cell: string) => boolean) | undefined
  /** A likely reason why no notation fits a cell. */
  hint?(cell: string): string | undefined
  /** Makes the record's value from a notation's, which must be comparable with `===`. */
  finish?(value: unknown, cell: string, line: number): unknown
  /** What `finish` has found out about the column. */
  learned?(): Partial<ColumnLayout>
  shortcut?: Shortcut | undefined
}

/** A spread would give each type a hidden class of its own on Node 20, so each part of a file would undo the JIT's work. */
export const amended = (fresh: CellType, changes: Partial<CellType>): CellType =>
  Object.assign(fresh, changes)

/** `1.234` is taken as a fraction, as programs write it, unless the file shows signs of decimal commas. */
export function numberType(
  { options: { decimal }, mayHaveDecimalCommas }: ColumnContext,
  read = numberOf,
): CellType {
  const marks = decimal ? [decimal] : (['.', ','] as const)
  return {
    noun: 'a number',
    notations: marks.map((mark) => ({ setting: mark, read: (cell) => read(numeral(cell, mark)) })),
    option: 'decimal',
    telling: /[.,．，]/,
    presumed: mayHaveDecimalCommas ? undefined : /\./,
    shortcut: { kind: 'number' },
    hint(cell) {
      const text = marks.map((mark) => numeral(cell, mark)).find(Boolean)
      if (text) return 'it would lose digits'
      return looksNumeric(cell) ? `the decimal mark is "${decimal}"` : undefined
    },
  }
}

/** Where nobody has said that the column holds numbers, `007` may well be something else. */
export const guessedNumberType = (context: ColumnContext): CellType => numberType(context, exactNumber)

/** Its values are ISO 8601 texts. In a declared column, `31-OCT-23` is taken to start with the day. */
export function dateType(
  { options: { dateOrder }, input: { spell } }: ColumnContext,
  isDeclared = false,
): CellType {
  const orders: DateOrder[] = dateOrder ? [dateOrder] : ['dmy', 'mdy']
  return {
    noun: 'a date',
    notations: orders.map((order) => ({
      setting: order,
      read: rememberingLast((cell) =>
        isoDate(cell, order, Boolean(dateOrder) || (isDeclared && /^\d\d?[ -][a-z]/i.test(cell))),
      ),
    })),
    option: 'dateOrder',
    telling: /^\d\d?[-/.]\d/,
    hint(cell) {
      if (/^\d{5}([.,]\d+)?$/.test(cell))
        return "it may be a spreadsheet's day number: save the column as dates"
      const order = (['dmy', 'mdy', 'ymd'] as const).find((order) => isoDate(cell, order, true))
      return order && `it would be one with ${spell('dateOrder', order)}`
    },
  }
}

/** Most files are in order of time, so a date is often that of the row above. */
function rememberingLast(read: (cell: string) => unknown): Notation['read'] {
  let lastCell: string | undefined
  let lastValue: unknown
  return (cell) => {
    if (cell !== lastCell) lastValue = read(cell)
    lastCell = cell
    return lastValue
  }
}

export function booleanType(isDeclared: boolean): CellType {
  const [yes, no] = isDeclared ? [/^(true|yes|t|y|1)$/i, /^(false|no|f|n|0)$/i] : [/^true$/i, /^false$/i]
  const read = (cell: string) =>
    cell === 'true' || (cell === 'false' || no.test(cell) ? false : yes.test(cell) || undefined)
  return { noun: 'true or false', notations: [{ read }] }
}

/** For a column that another file, such as one of Parquet, has as integers too large for a number. */
export const bigIntType: CellType = {
  noun: 'a whole number',
  notations: [{ read: (cell) => (/^-?\d+$/.test(cell) ? BigInt(cell) : undefined) }],
}
