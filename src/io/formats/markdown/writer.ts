import { isMissing } from '../../../support/kinds.js'
import { isNumeric } from '../../../values/compare.js'
import { toCell } from '../../writing/cell-text.js'
import type { FormatOptions, OutputFormat, Revision } from '../../writing/format.js'
import { fragmentOf, type OutputBuffer, specialCharacters } from '../../writing/output-buffer.js'
import { type RowWriter, tabulating } from '../../writing/rows.js'
import type { Row, Sheet } from '../../writing/sheet.js'
import { Widening } from '../../writing/widening.js'
import { escaped, mayNeedEscape } from './escaping.js'

/** A table in GitHub's Markdown. It must have a header, so columns that have no names get an empty one. */
export const markdownWriter = (options: FormatOptions): OutputFormat =>
  tabulating(options, {
    start(sheet) {
      const { columns, sample } = sheet
      const alignsRight = columns.map((_, index) => areNumbers(sample.map(({ cells }) => cells[index])))
      // Elements that are missing are rows too.
      if (columns.length === 0 && sample.length > 0) alignsRight.push(false)
      return (output) => new MarkdownRows(sheet, alignsRight, options.header ?? true, output)
    },
  })

const special = /* @__PURE__ */ specialCharacters(mayNeedEscape)
const rowStart = /* @__PURE__ */ fragmentOf('| ')
const between = /* @__PURE__ */ fragmentOf(' | ')
const rowEnd = /* @__PURE__ */ fragmentOf(' |\n')

class MarkdownRows implements RowWriter {
  readonly #widening: Widening

  constructor(
    private readonly sheet: Sheet,
    /** For each column, whether it holds numbers. A late column's first value decides. */
    private readonly alignsRight: boolean[],
    private readonly showsNames: boolean,
    private readonly output: OutputBuffer,
  ) {
    this.#widening = new Widening(output, this.#head())
  }

  write({ cells }: Row): void {
    const { alignsRight, output } = this
    while (alignsRight.length < cells.length) alignsRight.push(isNumeric(cells[alignsRight.length]))
    for (let index = 0; index < alignsRight.length; index++) {
      const value = cells[index]
      output.fragment(index === 0 ? rowStart : between)
      if (typeof value === 'number') output.number(value)
      else if (typeof value !== 'string' || !output.plainText(value, special))
        output.text(escaped(toCell(value)))
    }
    output.fragment(rowEnd)
    output.endRow()
    this.#widening.addRow(alignsRight.length)
  }

  revision(): Revision | undefined {
    return this.#widening.revision(this.#head(), this.alignsRight.length, { emptyCell: '  |', lineEnd: '\n' })
  }

  #head(): string {
    const { alignsRight, sheet } = this
    if (alignsRight.length === 0) return ''
    const showsNames = this.showsNames && sheet.hasHeader
    const names = alignsRight.map((_, index) => (showsNames ? escaped(sheet.columns[index]?.name ?? '') : ''))
    return rowOf(names) + rowOf(alignsRight.map((isRight) => (isRight ? '---:' : '---')))
  }
}

const rowOf = (cells: string[]) => `| ${cells.join(' | ')} |\n`

function areNumbers(cells: unknown[]): boolean {
  return cells.some(isNumeric) && cells.every((cell) => isNumeric(cell) || isMissing(cell))
}
