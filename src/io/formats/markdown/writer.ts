import { isMissing } from '../../../support/kinds.js'
import type { OutputFormat, Revision } from '../../writing/blocks.js'
import type { FormatOptions } from '../../writing/options.js'
import type { OutputBuffer } from '../../writing/output-buffer.js'
import { printable } from '../../writing/printable.js'
import { type ColumnKey, isNumeric, type RowWriter, tabulating } from '../../writing/rows.js'
import { toCell } from '../../writing/text.js'
import { RowWidths, widening } from '../../writing/widening.js'

/** A table in GitHub's Markdown. It must have a header, so columns that have no names get an empty one. */
export function markdownWriter(options: FormatOptions): OutputFormat {
  const { header = true } = options
  return (output, isDraft = false) =>
    tabulating(options, (columns, sample) => new MarkdownRowWriter(columns, sample, header, output, isDraft))
}

class MarkdownRowWriter implements RowWriter {
  /** For each column, whether it holds numbers. A late column's first value decides. */
  readonly #alignsRight: boolean[]
  readonly #widths: RowWidths
  readonly #headSize: number
  readonly #canWiden: boolean

  constructor(
    /** It grows when a row has a new column. */
    private readonly columns: readonly ColumnKey[],
    sample: unknown[][],
    private readonly showsNames: boolean,
    private readonly output: OutputBuffer,
    isDraft: boolean,
  ) {
    this.#alignsRight = columns.map((_, index) => areNumbers(sample.map((cells) => cells[index])))
    this.#widths = new RowWidths(columns.length)
    this.#canWiden = isDraft && columns.length > 0
    output.text(this.#head())
    output.endRow()
    this.#headSize = output.size
  }

  acceptsLate(column: ColumnKey): boolean {
    return this.#canWiden && (typeof column === 'number' || typeof this.columns[0] === 'string')
  }

  write(cells: readonly unknown[]): void {
    const alignsRight = this.#alignsRight
    while (alignsRight.length < this.columns.length) alignsRight.push(isNumeric(cells[alignsRight.length]))
    this.output.line(rowOf(alignsRight.map((_, index) => escaped(toCell(cells[index])))))
    this.#widths.addRow(alignsRight.length)
  }

  revision(): Revision | undefined {
    const oldHeadSize = this.#headSize
    return widening(this.#widths, { oldHeadSize, head: this.#head(), emptyCell: '  |', lineEnd: '\n' })
  }

  #head(): string {
    if (this.#alignsRight.length === 0) return ''
    const names = this.columns
      .slice(0, this.#alignsRight.length)
      .map((key) => (typeof key === 'string' && this.showsNames ? escaped(key) : ''))
    return `${rowOf(names)}\n${rowOf(this.#alignsRight.map((isRight) => (isRight ? '---:' : '---')))}\n`
  }
}

const rowOf = (cells: string[]) => `| ${cells.join(' | ')} |`

function areNumbers(cells: unknown[]): boolean {
  return cells.some(isNumeric) && cells.every((cell) => isNumeric(cell) || isMissing(cell))
}

/** What could end a cell or start markup. An underscore inside a word and a lone ampersand cannot. */
const markup = /[\\|`*~[<]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu
/** GitHub makes a link of all that follows such a start, up to a space, and a backslash there is no escape. */
const linkedWord = /(?<![\p{L}\p{N}])((?:https?:\/\/|ftp:\/\/|www\.)[\p{L}\p{N}][^ \r\n]*)/iu

function escaped(text: string): string {
  const pieces = text
    .split(linkedWord)
    .map((piece, index) => (index % 2 ? withLinks(piece) : withBackslashes(piece)))
  return printable(pieces.join('').replace(/\r\n?|\n/g, '<br>'))
}

const withBackslashes = (text: string) => text.replace(markup, '\\$&')

const address = /((?:https?:\/\/|ftp:\/\/|www\.)[\p{L}\p{N}][^\s<>"\p{Cc}]*)/iu

/** Marks where each address starts and ends, if the word needs any escape. */
function withLinks(word: string): string {
  if (printable(withBackslashes(word)) === word) return word
  return word
    .split(address)
    .map((piece, index) => (index % 2 ? link(piece) : withBackslashes(piece)))
    .join('')
}

function link(text: string): string {
  // As on GitHub, the punctuation of the sentence is no part of the address.
  const closers = text.includes('(') ? "?!.,:;'" : "?!.,:;')"
  let end = text.length
  while (closers.includes(text.charAt(end - 1))) end--
  const url = text.slice(0, end).replace(/[\\|]/g, encodeURIComponent)
  const shown = withBackslashes(text.slice(0, end)).replaceAll(']', '\\]')
  return (/^www/i.test(url) ? `[${shown}](<http://${url}>)` : `<${url}>`) + text.slice(end)
}
