import type { LineBlock } from '../../../bytes/sink.js'
import { endsLine } from '../../../bytes/text/lines.js'
import type { Shortcut } from '../../../columns/column.js'
import { dialectOf } from '../cells.js'
import type { Converter, CsvRow } from '../converter.js'
import { quickestMaker, type RecordMaker } from '../record-maker.js'
import type { RecordBuilder } from '../records.js'
import type { HeaderRepeats } from '../repeats.js'
import type { KnownTable } from '../table.js'
import { CONVERTED, cellKindsOf, EMPTY, LABEL, NUMBER, PATTERN, TEXT, TIME } from './cell-kinds.js'
import { CellReader, type DateForm, UNUSUAL } from './cell-reader.js'
import { TimeReader } from './times.js'

/** A position in a block's text, at the start of a line, and that line's number. */
export interface Cursor {
  at: number
  line: number
}

/** A cell that the converter must see once the whole row has proved ordinary. */
interface Pending {
  position: number
  field: number
  text: string
  /** Whether it has its value already, and only its spelling is to be kept. */
  isRead: boolean
}

/** In place of a character's code. */
const NONE = -1

/** The scanner needs a separator that is ASCII, and that cannot be a part of a whole number. */
export const canScan = ({ separator }: KnownTable): boolean => separator <= '~' && !/[\d-]/.test(separator)

/**
 * The fast path from text to records, with no lines or rows in between. It stops at every row that is not ordinary,
 * before it has converted any of it, and leaves that row to the plain path.
 */
export class Scanner {
  readonly #cells: CellReader
  readonly #kinds: Uint8Array
  /** The place among a record's values of the cell in each position. */
  readonly #slots: Int32Array
  readonly #shortcuts: (Shortcut | undefined)[]
  /** Whether an empty cell in each position is simply `undefined`. */
  readonly #skipsEmpty: boolean[]
  readonly #times = new TimeReader()
  readonly #converter: Converter
  readonly #makeRecord: RecordMaker
  readonly #commentStart: number
  /** The code of the decimal mark in each position, where it is known. */
  readonly #marks: Int8Array
  /** The values of the row being read, by field. */
  readonly #values: unknown[]
  readonly #pending: Pending[]
  #pendingCount = 0
  #text = ''

  constructor(
    table: KnownTable,
    builder: RecordBuilder,
    private readonly repeats: HeaderRepeats,
    private readonly records: CsvRow[],
  ) {
    const { fields, slots, converter } = builder
    const kinds = cellKindsOf(table, builder)
    this.#cells = new CellReader(dialectOf(table.separator, table.options))
    this.#kinds = kinds
    this.#slots = Int32Array.from(kinds, (_, position) => slots[position] ?? NONE)
    this.#converter = converter
    this.#makeRecord = quickestMaker(fields)
    this.#commentStart = table.options.comment?.charCodeAt(0) ?? NONE
    this.#marks = new Int8Array(kinds.length)
    this.#shortcuts = converter.columns.map((column, position) =>
      (kinds[position] as number) > NUMBER ? column?.shortcut : undefined,
    )
    this.#skipsEmpty = converter.columns.map((column) => column !== undefined && !column.readEmpty)
    this.#values = fields.map(() => undefined)
    this.#pending = fields.map(() => ({ position: 0, field: 0, text: '', isRead: false }))
  }

  load(block: LineBlock): void {
    this.#text = block.text
    this.#cells.load(block)
  }

  /** Moves the cursor past the rows that it reads. `limit` is the start of a line, 4 characters or more from the end. */
  read(cursor: Cursor, limit: number): void {
    const converter = this.#converter
    const { notesOrigins } = converter
    this.#learnMarks()
    while (cursor.at < limit && this.#startsRecord(cursor.at)) {
      const next = this.#readRow(cursor.at)
      if (next === UNUSUAL || (this.#pendingCount > 0 && !this.#arePendingRoutine())) return
      if (this.#pendingCount === 0 || this.#convertPending(cursor, next)) {
        const record = this.#makeRecord(this.#values)
        this.records.push(notesOrigins ? converter.finish(record) : record)
      }
      cursor.at = next
      cursor.line++
    }
  }

  #learnMarks(): void {
    for (const [position, column] of this.#converter.columns.entries()) {
      const mark = column?.decimalMark?.charCodeAt(0) ?? NONE
      this.#marks[position] = mark === this.#cells.separator ? NONE : mark
    }
  }

  #startsRecord(at: number): boolean {
    const { codes, separator } = this.#cells
    const code = codes[at] as number
    const isOrdinary = code > 0x22 && code < 0x7f && code !== separator
    if (isOrdinary && !this.repeats.mayStartWith(code, codes[at + 1] as number))
      return code !== this.#commentStart
    if (this.repeats.mayStartAt(this.#text, at)) return false
    return this.#text.charCodeAt(at) !== this.#commentStart && !mayBeBlank(this.#text, at, separator)
  }

  /** Fills `#values`, and gives the start of the next line. */
  #readRow(start: number): number {
    const cells = this.#cells
    const kinds = this.#kinds
    const values = this.#values
    this.#pendingCount = 0
    for (let position = 0, at = start; ; position++) {
      const kind = kinds[position] as number
      const field = this.#slots[position] as number
      let end = kind === NUMBER ? cells.number(at, this.#marks[position] as number) : UNUSUAL
      if (end !== UNUSUAL) {
        values[field] = cells.value
        if (cells.isSpeltOtherwise && this.#converter.keptSpellings)
          this.#defer(position, field, cells.slice(at, end), true)
      } else if (kind === TIME) end = this.#readTime(position, field, at)
      if (end === UNUSUAL) {
        end = cells.find(at)
        if (end === UNUSUAL || (kind === EMPTY && end > at)) return UNUSUAL
        if (kind === PATTERN && cells.hasForm(this.#shortcuts[position] as DateForm))
          values[field] = cells.cut(false)
        else if (kind >= CONVERTED) this.#takeConverted(position, field, end === at)
        else if (kind >= TEXT) values[field] = cells.cut(kind === LABEL)
      }
      if (position === kinds.length - 1) return cells.afterLineEnd(end)
      if (cells.codes[end] !== cells.separator) return UNUSUAL
      at = end + 1
    }
  }

  #readTime(position: number, field: number, start: number): number {
    const times = this.#times
    const end = times.read(this.#cells.codes, start)
    const shortcut = this.#shortcuts[position]
    if (end < 0 || !this.#cells.endsCellAt(end) || shortcut?.kind !== 'time') return UNUSUAL
    this.#values[field] = shortcut.valueAt(times.time, times.hasOffset)
    return end
  }

  /** Takes the cell that was last found. */
  #takeConverted(position: number, field: number, isEmpty: boolean): void {
    if (isEmpty && this.#skipsEmpty[position]) {
      this.#values[field] = undefined
      return
    }
    this.#defer(position, field, this.#cells.cut(false), false)
  }

  #defer(position: number, field: number, text: string, isRead: boolean): void {
    const cell = this.#pending[this.#pendingCount++] as Pending
    cell.position = position
    cell.field = field
    cell.text = text
    cell.isRead = isRead
  }

  /** Whether no column has yet to learn from one of the cells. */
  #arePendingRoutine(): boolean {
    for (let index = 0; index < this.#pendingCount; index++) {
      const { position, text, isRead } = this.#pending[index] as Pending
      if (!isRead && !this.#converter.isRoutine(position, text)) return false
    }
    return true
  }

  /** Gives `false` if the row, which ends before `next`, is rejected. */
  #convertPending({ at, line }: Cursor, next: number): boolean {
    const converter = this.#converter
    const values = this.#values
    try {
      for (let index = 0; index < this.#pendingCount; index++) {
        const { position, field, text, isRead } = this.#pending[index] as Pending
        if (isRead) converter.keepNumeral(position, text, values[field])
        else values[field] = converter.convert(position, text, line)
      }
      return true
    } catch (error) {
      converter.reject(line, this.#cells.slice(at, next).replace(/[\r\n]+$/, ''), error)
      return false
    }
  }
}

/** Whether the line from a position on has nothing but white space, separators and quotes. */
export function mayBeBlank(text: string, from: number, separator: number): boolean {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (endsLine(code)) break
    const isSpace = code <= 0x20 || (code > 0x7f && /\s/.test(text.charAt(at)))
    if (!isSpace && code !== separator && code !== 0x22) return false
  }
  return true
}
