// One run from blocks of text to records, by a layout. Generated code takes the ordinary rows. This plain path takes all
// the others, so every rule and every error is written here, once.
import { show } from '../../../../support/errors.js'
import { asRead, type Origin, setOrigin } from '../../../../support/origin.js'
import type { Block, BlockReader } from '../../../bytes/blocks.js'
import { type ColumnLayout, isFaultOfRow } from '../../../columns/column.js'
import { type FileTable, tableFor } from '../../../reading/file-table.js'
import type { Layout, RowLayout } from '../../../reading/layout.js'
import { namedWidthOf } from '../../../reading/layout.js'
import { plainMaker, quickestMaker, type RecordMaker } from '../../../reading/record-maker.js'
import { constantsOf } from '../../../reading/records.js'
import { type ReadRequest, wantedBy } from '../../../reading/request.js'
import { dialectOf, isFilled } from '../dialect.js'
import type { Field } from '../scanner/row-code.js'
import { type RowScanner, scannerFor } from '../scanner/row-scanner.js'
import { nameByPosition } from '../sniffing/names.js'
import {
  commentError,
  isFence,
  isLikelyComment,
  misfitError,
  repeatOf,
  rowFits,
  totalsError,
} from './non-records.js'
import { type LineTaker, type Row, RowParser, takeLine } from './rows.js'
import { holdsLaterTotals } from './totals.js'

/** A smaller file is read sooner than code for it is made. */
const leastBytesToGenerate = 16 * 1024

export class TableReader implements BlockReader {
  readonly #rules: RowLayout
  readonly #table: FileTable
  readonly #fields: Field[]
  readonly #parser: RowParser
  readonly #fits: (row: Row) => boolean
  readonly #repeat: ReturnType<typeof repeatOf>
  /** The positions of the columns that have no name. */
  readonly #unnamed: number[]
  /** The lines still to be left out, the next one last. */
  readonly #skipped: number[]
  readonly #sharedOrigin: Origin
  #makeRecord: RecordMaker
  #scanner: RowScanner | undefined
  #bytes = 0
  #nextLine = 1
  #records: unknown[] = []
  #awaitsHeader: boolean

  constructor(
    private readonly layout: Layout,
    private readonly request: ReadRequest,
  ) {
    const { input, options } = request
    const { separator = ',', columns } = layout
    const rules = layout.rows as RowLayout
    const constants = constantsOf(layout, request)
    const byName = new Map(columns.map((column) => [column.name, column]))
    const positions = new Set(columns.map(({ position }) => position))
    this.#rules = rules
    this.#table = tableFor(layout, request)
    this.#sharedOrigin = { table: this.#table, text: undefined, values: undefined }
    this.#fields = this.#table.fields.map((name) => {
      const column = byName.get(name)
      const parse = constants.has(name)
        ? () => constants.get(name)
        : request.parserFor(column as ColumnLayout)
      return { column, position: column?.position, parse }
    })
    this.#makeRecord = plainMaker([...this.#table.fields])
    this.#unnamed = Array.from({ length: rules.width }, (_, position) => position).filter(
      (position) => !positions.has(position),
    )
    this.#fits = rowFits(rules, options)
    this.#repeat = repeatOf(
      rules.holdsItsNames ? [] : (rules.headerCells ?? []),
      dialectOf(separator, options),
    )
    this.#skipped = input.isPastStart ? [] : layout.skipped.toReversed()
    this.#awaitsHeader = layout.header !== undefined && !input.isPastStart
    // A row whose own cells are empty is still a record if a folder gives it a value.
    const hasFolderValues = layout.format !== 'xlsx' && columns.some(({ inFolder }) => inFolder !== undefined)
    this.#parser = new RowParser(
      input,
      options,
      separator,
      (row) => this.#takeRow(row),
      namedWidthOf(rules),
      (row) => {
        if (hasFolderValues && !this.#awaitsHeader) this.#addRecord(row)
      },
    )
  }

  /** Only the first part of a file knows the numbers of its lines. */
  get isHolding(): boolean {
    const isInSample = !this.request.input.isPastStart && this.#nextLine <= this.#rules.totals.sampledTo
    return !this.#parser.isBetweenRows || this.#awaitsHeader || this.#skipped.length > 0 || isInSample
  }

  read(block: Block, records: unknown[]): number {
    const { text, first } = block
    this.#records = records
    const inside = this.#skipped.length === 0 ? this.#parser.takeIfInsideCell(text, first) : undefined
    if (inside !== undefined) return inside
    const scanner = this.#scannerFor(block)
    const lastTotals = this.request.input.isPastStart ? 0 : (this.#rules.totals.lines.at(-1) ?? 0)
    let line = first
    for (let at = 0; at < text.length; at = takeLine(text, at, line++, this.#takeLine)) {
      // The scanner would not stop at a line that is to be left out. The block has no more lines than characters.
      const mayMeetSkipped = (this.#skipped.at(-1) ?? Infinity) <= line + text.length
      const mayScan =
        this.#parser.isBetweenRows && line > lastTotals && !this.#awaitsHeader && !mayMeetSkipped
      if (!scanner || !mayScan) continue
      ;[at, line] = scanner.read(at, line, records)
      if (at >= text.length) break
    }
    this.#nextLine = line
    return line - first
  }

  end(records: unknown[]): void {
    this.#records = records
    this.#parser.end()
  }

  #scannerFor(block: Block): RowScanner | undefined {
    const wasSmall = this.#bytes < leastBytesToGenerate
    this.#bytes += block.bytes.length
    if (wasSmall && this.#bytes >= leastBytesToGenerate) {
      // Both paths use one maker, so that the chain meets records of one shape.
      this.#makeRecord = quickestMaker([...this.#table.fields])
      this.#scanner = scannerFor(
        { layout: this.layout, request: this.request, fields: this.#fields },
        this.#makeRecord,
        this.#sharedOrigin,
      )
    }
    this.#scanner?.load(block)
    return this.#scanner
  }

  readonly #takeLine: LineTaker = (text, end, line) => {
    if (this.#skipped.at(-1) === line) this.#skipped.pop()
    else this.#parser.take(text, end, line)
  }

  #takeRow(row: Row): void {
    if (this.#awaitsHeader) this.#awaitsHeader = false
    else if (this.#isRecord(row)) this.#addRecord(row)
  }

  #isRecord(row: Row): boolean {
    const { input, options } = this.request
    const { text, line } = row
    const { isFenced, holdsCommentMarks } = this.#rules
    if (isFenced && isFence(text)) return false
    const repeat = this.#repeat(row)
    if (repeat === 'moved') {
      const advice = `Read the two tables as two files, or pass ${input.spell('skip', [line])} if no column has moved`
      throw input.error(
        line,
        `${show(text)} is a second header, with the columns in another order. ${advice}`,
      )
    }
    if (repeat) options.onWarning?.(input.error(line, 'the line repeats the header, and is left out').message)
    else if (!this.#fits(row)) input.reject(line, text, misfitError(input, this.layout, row))
    else if (options.comment === undefined && !holdsCommentMarks && isLikelyComment(row))
      input.reject(line, text, commentError(input, row))
    else if (options.totals === 'keep' || !this.#holdsTotals(row)) return true
    else if (options.totals !== 'skip') throw totalsError(input, row)
    return false
  }

  #holdsTotals(row: Row): boolean {
    const { totals } = this.#rules
    const isSampled = !this.request.input.isPastStart && row.line <= totals.sampledTo
    return isSampled ? totals.lines.includes(row.line) : holdsLaterTotals(row, totals)
  }

  #addRecord({ text, cells, line }: Row): void {
    const { input, dropsText, originKey } = this.request
    let values: unknown[]
    try {
      values = this.#fields.map(({ position = -1, parse }) => parse(cells[position] ?? '', line))
    } catch (error) {
      if (!isFaultOfRow(error)) throw error
      input.reject(line, text, error)
      return
    }
    const record = this.#makeRecord(values)
    for (const position of this.#unnamed) this.#addStray(record, position, cells[position] ?? '')
    setOrigin(
      record,
      dropsText ? this.#sharedOrigin : { table: this.#table, text, values: values.map(asRead) },
      originKey,
    )
    this.#records.push(record)
  }

  /** A column with no name, and no cells in the sample, is a field only of the records in which it is filled. */
  #addStray(record: Record<string, unknown>, position: number, cell: string): void {
    if (!isFilled(cell)) return
    let name = nameByPosition(position)
    while (this.layout.columns.some((column) => column.name === name)) name += '_2'
    if (wantedBy(this.request)(name)) record[name] = cell
  }
}
