import type { OutputFormat } from '../../io/writing/blocks.js'
import type { FormatOptions } from '../../io/writing/options.js'
import { printable } from '../../io/writing/printable.js'
import { type ColumnKey, isNumeric, tabulating } from '../../io/writing/rows.js'
import { toCell } from '../../io/writing/text.js'
import { pad, shorten, widthOf } from './width.js'

const gap = '  '
/** Text is not cut shorter than this, or than half the window. A column that has no room for that is left out. */
const readableWidth = 24

interface AlignedColumn {
  title: string
  /** The width of its widest cell, and the width that it gets. */
  wanted: number
  width: number
  /** A number is never cut. */
  widestNumber: number
  hasText: boolean
}

const textOf = (value: unknown) => printable(toCell(value))

export function tableFormat(options: FormatOptions, room = Infinity): OutputFormat {
  return (output) =>
    tabulating(options, (keys, sample) => {
      const table = new AlignedTable(keys, room, options.header ?? true)
      function print(text: string): void {
        output.text(text)
        output.endRow()
      }
      table.makeRoomFor([])
      for (const cells of sample) table.makeRoomFor(cells)
      print(table.heading())
      return {
        acceptsLate: () => true,
        write: (cells) => print(table.line(cells)),
        end: () => print(table.footnote()),
      }
    })
}

/** The first rows set the widths. A later row widens a column if there is room, rather than lose its text. */
class AlignedTable {
  readonly #columns: AlignedColumn[] = []
  #shown: AlignedColumn[] = []

  constructor(
    /** It grows when a row has a new column. */
    private readonly keys: readonly ColumnKey[],
    private readonly room: number,
    private readonly hasHeader: boolean,
  ) {}

  makeRoomFor(cells: readonly unknown[]): void {
    let hasGrown = this.#columns.length < this.keys.length
    for (const key of this.keys.slice(this.#columns.length)) this.#add(key)
    for (const [index, value] of cells.entries()) {
      const column = this.#columns[index] as AlignedColumn
      const width = widthOf(textOf(value), this.room)
      hasGrown ||= width > (isNumeric(value) ? column.widestNumber : column.wanted)
      column.wanted = Math.max(column.wanted, width)
      if (isNumeric(value)) column.widestNumber = Math.max(column.widestNumber, width)
      else column.hasText ||= width > 0
    }
    if (hasGrown) this.#fit()
  }

  heading(): string {
    if (this.#shown.every(({ title }) => title === '')) return ''
    return this.#join(({ title }) => title) + this.#join(({ width }) => '─'.repeat(width))
  }

  line(cells: readonly unknown[]): string {
    // Plain values need no layout, and the terminal can wrap them.
    if (this.keys.length === 1 && this.keys[0] === 0) return `${textOf(cells[0])}\n`
    const count = this.#columns.length
    this.makeRoomFor(cells)
    return (
      (this.#columns.length > count ? this.heading() : '') + this.#join((_, index) => textOf(cells[index]))
    )
  }

  footnote(): string {
    const hidden = this.#columns.length - this.#shown.length
    return hidden > 0 ? `(${hidden} more ${hidden > 1 ? 'columns' : 'column'})\n` : ''
  }

  #add(key: ColumnKey): void {
    const title = typeof key === 'string' && this.hasHeader ? printable(key) : ''
    this.#columns.push({ title, wanted: widthOf(title), width: 0, widestNumber: 0, hasText: false })
  }

  /** Shows the columns that fit at their narrowest, then shares out the room that is left. */
  #fit(): void {
    let spare = this.room + gap.length
    this.#shown = []
    for (const column of this.#columns) {
      column.width = Math.max(
        Math.min(column.wanted, readableWidth, Math.ceil(this.room / 2)),
        column.widestNumber,
      )
      if (this.#shown.length > 0 && column.width + gap.length > spare) break
      spare -= column.width + gap.length
      this.#shown.push(column)
    }
    const byNeed = this.#shown.toSorted((a, b) => a.wanted - a.width - (b.wanted - b.width))
    for (const [index, column] of byNeed.entries()) {
      const extra = Math.min(
        column.wanted - column.width,
        Math.floor(Math.max(spare, 0) / (byNeed.length - index)),
      )
      column.width += extra
      if (spare !== Infinity) spare -= extra
    }
  }

  #join(textIn: (column: AlignedColumn, index: number) => string): string {
    const cells = this.#shown.map((column, index) =>
      pad(shorten(textIn(column, index), column.width), column.width, column.hasText ? 'right' : 'left'),
    )
    return `${cells.join(gap).trimEnd()}\n`
  }
}
