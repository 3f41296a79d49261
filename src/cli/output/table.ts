import { toCell } from '../../io/writing/cell-text.js'
import type { FormatOptions, OutputFormat } from '../../io/writing/format.js'
import type { OutputBuffer } from '../../io/writing/output-buffer.js'
import { printable } from '../../io/writing/printable.js'
import { type RowWriter, tabulating } from '../../io/writing/rows.js'
import type { Row, Sheet } from '../../io/writing/sheet.js'
import { isNumeric } from '../../values/compare.js'
import { regularWidthOf, shorten, widthOf } from './width.js'

const gap = 2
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
  /** Its cell in the row at hand, and the width of that. */
  text: string
  textWidth: number
}

export function tableWriter(options: FormatOptions): OutputFormat {
  const { room = Infinity, header = true } = options
  return tabulating(options, {
    takesLateColumns: true,
    isWatched: true,
    start(sheet) {
      const { sample } = sheet
      return (output) => new AlignedTable(sheet, sample, room, header, output)
    },
  })
}

/** The first rows set the widths. A later row widens a column if there is room, rather than lose its text. */
class AlignedTable implements RowWriter {
  readonly #columns: AlignedColumn[] = []
  #shown: AlignedColumn[] = []

  constructor(
    private readonly sheet: Sheet,
    sample: readonly Row[],
    private readonly room: number,
    private readonly showsNames: boolean,
    private readonly output: OutputBuffer,
  ) {
    this.#addColumns()
    for (const { cells } of sample) this.#measure(cells)
    this.#heading()
  }

  write({ cells }: Row): void {
    const hasLateColumns = cells.length > this.#columns.length
    if (hasLateColumns) {
      this.#addColumns()
      this.#measure(cells)
      this.#heading()
    }
    this.#measure(cells)
    // Plain values need no layout, and the terminal can wrap them.
    if (cells.length === 1 && !this.sheet.hasHeader) this.output.line(this.#columns[0]?.text ?? '')
    else this.#line()
  }

  end(): void {
    const hidden = this.#columns.length - this.#shown.length
    if (hidden > 0) this.output.line(`(${hidden} more ${hidden > 1 ? 'columns' : 'column'})`)
  }

  #addColumns(): void {
    for (const { name } of this.sheet.columns.slice(this.#columns.length)) {
      const title = this.showsNames && this.sheet.hasHeader ? printable(name) : ''
      const wanted = widthOf(title)
      this.#columns.push({ title, wanted, width: 0, widestNumber: 0, hasText: false, text: '', textWidth: 0 })
    }
    this.#fit()
  }

  /** Gives each column its text, and makes room for that. */
  #measure(cells: readonly unknown[]): void {
    let hasGrown = false
    for (let index = 0; index < cells.length; index++) {
      const value = cells[index]
      const column = this.#columns[index] as AlignedColumn
      const isNumber = isNumeric(value)
      let text = toCell(value)
      let width = isNumber ? text.length : regularWidthOf(text)
      if (width === undefined) {
        text = printable(text)
        width = widthOf(text, this.room)
      }
      column.text = text
      column.textWidth = width
      column.hasText ||= !isNumber && width > 0
      if (width <= (isNumber ? column.widestNumber : column.wanted)) continue
      hasGrown = true
      column.wanted = Math.max(column.wanted, width)
      if (isNumber) column.widestNumber = width
    }
    if (hasGrown) this.#fit()
  }

  #heading(): void {
    if (this.#shown.every(({ title }) => title === '')) return
    for (const column of this.#shown)
      Object.assign(column, { text: column.title, textWidth: widthOf(column.title) })
    this.#line()
    this.output.line(this.#shown.map(({ width }) => '─'.repeat(width)).join(' '.repeat(gap)))
  }

  /** Spaces are written only before some text, so that no line ends in them. */
  #line(): void {
    const { output } = this
    let spaces = 0
    for (let { text, textWidth, width, hasText } of this.#shown) {
      if (textWidth > width) {
        text = shorten(text, width)
        textWidth = widthOf(text)
      }
      const padding = Math.max(width - textWidth, 0)
      if (!hasText) spaces += padding
      if (text !== '') {
        output.spaces(spaces)
        output.text(text)
        spaces = 0
      }
      spaces += gap + (hasText ? padding : 0)
    }
    output.endLine()
  }

  /** Shows the columns that fit at their narrowest, then shares out the room that is left. */
  #fit(): void {
    let spare = this.room + gap
    this.#shown = []
    for (const column of this.#columns) {
      column.width = Math.max(
        Math.min(column.wanted, readableWidth, Math.ceil(this.room / 2)),
        column.widestNumber,
      )
      if (this.#shown.length > 0 && column.width + gap > spare) break
      spare -= column.width + gap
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
}
