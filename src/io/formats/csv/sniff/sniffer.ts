// Makes every guess about a table, in five phases: the lines that count, the separator, the title, the header and
// the columns' types.

import { ignore } from '../../../../support/promises.js'
import { extensionOf, tsvExtensions } from '../../../bytes/extensions.js'
import type { Input } from '../../../bytes/input.js'
import { type LineBlock, passing, type Sink, sampling } from '../../../bytes/sink.js'
import type { Layout, RowLayout } from '../../../reading/layout.js'
import type { SyncRequest } from '../../../reading/request.js'
import { isFilled } from '../cells.js'
import { misfitError, rowFits } from '../misfit.js'
import { HeaderRepeats, isFence } from '../repeats.js'
import { type Line, linesOf, type Row, RowParser } from '../rows.js'
import { firstRows, type MeasuredTable, type Table, usualWidth } from '../table.js'
import { totalsError, trialOf } from '../totals.js'
import { ColumnSamples, signsOfDecimalCommas } from './columns.js'
import { hasHeader, mostCells, tableOf } from './header.js'
import { warningsOf } from './header-checks.js'
import { looksLikeHeader } from './likeness.js'
import { declaredSeparator, SeparatorTrials } from './separator.js'
import { showsHeader } from './titles.js'

const sampledLines = 200

interface Findings {
  /** All of the layout but the columns' types and their warnings. */
  frame: Layout
  samples: ColumnSamples
}

export class TableSniffer implements Sink<LineBlock> {
  readonly input: Input
  isDone = false
  /** There are none if the file has no rows. */
  findings: Findings | undefined
  /** Whether the sample is the whole file. */
  hasSeenAll = false
  readonly #request: SyncRequest
  readonly #format: 'csv' | 'tsv'
  readonly #lines: Sink<Line[]>
  readonly #skipped: Set<number>
  #firstLine: number
  #separator: string | undefined
  /** Whether a line that is neither a comment nor empty has come. */
  #hasStarted = false
  #isFenced = false
  #parser: RowParser | undefined

  constructor(request: SyncRequest) {
    const { options } = request
    const input = request.input.forLook()
    const format =
      options.format === 'tsv' || tsvExtensions.includes(extensionOf(input.name) ?? '') ? 'tsv' : 'csv'
    this.input = input
    this.#request = { ...request, input }
    this.#format = format
    this.#skipped = new Set(options.skip)
    this.#firstLine = typeof options.header === 'number' ? options.header : 1
    this.#separator = options.separator ?? (options.format === 'tsv' ? '\t' : undefined)
    this.#lines = sampling<Line>({
      size: sampledLines,
      isEnough: (sample) =>
        this.#separator !== undefined ||
        !hasHeader(options) ||
        new SeparatorTrials(input, options, sample).areTelling,
      start: (sample) => {
        const separator =
          this.#separator ?? new SeparatorTrials(input, options, sample).winner(format === 'tsv' ? '\t' : ',')
        this.#parser = new RowParser(input, options, separator, this.#rows(separator))
        return this.#parser
      },
    })
  }

  get isInsideRecord(): boolean {
    return this.#parser?.isBetweenRows === false
  }

  write(block: LineBlock): void {
    const declared = block.first === 1 ? declaredSeparator(block.lines[0] ?? '') : undefined
    if (declared) {
      this.#separator ??= declared
      this.#skipped.add(1)
    }
    if (this.#skipped.size === 0 && this.#parser?.takeIfInsideCell(block)) return
    const lines = linesOf(block).filter((line) => this.#counts(line))
    for (let start = 0; start < lines.length && !this.isDone; start += sampledLines) {
      this.#lines.write(lines.slice(start, start + sampledLines))
    }
  }

  flush(): void {
    this.#lines.flush()
  }

  end(): void {
    this.hasSeenAll = !this.isDone
    if (!this.isDone) this.#lines.end()
  }

  layout(): Layout {
    const [format, findings] = [this.#format, this.findings]
    if (!findings) return { format, ...this.input.encodingLayout, skipped: [], columns: [], warnings: [] }
    const { frame, samples } = findings
    const { columns, warnings } = samples.decide()
    return { ...frame, columns, warnings: [...frame.warnings, ...warnings] }
  }

  /** Comments at the top are dropped here, so that any number of them leaves room in the sample for rows. */
  #counts({ text, line }: Line): boolean {
    if (!this.#hasStarted && isFence(text)) {
      this.#isFenced = true
      this.#skipped.add(line)
    }
    if (line < this.#firstLine || this.#skipped.has(line)) return false
    const { comment } = this.#request.options
    this.#hasStarted ||= isFilled(text) && !(comment && text.startsWith(comment))
    return this.#hasStarted
  }

  #rows(separator: string): Sink<Row[]> {
    const { input, options } = this.#request
    return sampling<Row>({
      size: firstRows,
      isEnough: (sample) => showsHeader(sample) || !hasHeader(options),
      start: (sample) => {
        const unfenced = this.#withoutClosingFence(sample)
        const [first, ...rest] = unfenced
        if (first)
          this.findings = this.#findingsOf(tableOf(input, options, separator, [first, ...rest]), unfenced)
        else if (typeof options.header === 'number')
          throw input.error(
            options.header,
            `${input.spell('header', options.header)} points past the last row`,
          )
        this.isDone = true
        return passing(ignore)
      },
    })
  }

  /** A fence may also open below a line of prose, which is then a title. */
  #withoutClosingFence(sample: Row[]): Row[] {
    const start = sample.findIndex(({ cells }) => cells.length > 1)
    this.#isFenced ||= sample.slice(0, Math.max(start, 0)).some(({ text }) => isFence(text))
    return this.#isFenced ? sample.filter(({ text }, index) => index < start || !isFence(text)) : sample
  }

  #findingsOf(table: Table, sample: Row[]): Findings {
    const { input, options, separator, names, row, body } = table
    const rows: RowLayout = {
      ...(row && { headerCells: row.cells }),
      width: names.length,
      mostCells: mostCells(table),
      ...signsOfDecimalCommas(table),
      ...(this.#isFenced && { isFenced: true }),
      ...(new HeaderRepeats(table).areCellsOf(body) && { holdsItsNames: true }),
      ...likelyHeaderOf(table),
    }
    const above = Array.from({ length: (row?.line ?? 1) - 1 }, (_, index) => index + 1)
    const skipped = [...new Set([...above, ...this.#skipped])].sort((a, b) => a - b)
    const fits = rowFits({ ...table, rows })
    if (options.onReject && options.header === undefined) refuseRejectingAll({ ...table, rows })
    const misfit = options.onReject ? undefined : body.find((row) => !fits(row))
    const last = this.hasSeenAll && options.totals !== 'keep' ? body.at(-1) : undefined
    const totals = last && trialOf(last, body)?.trial.isTotals ? last : undefined
    // A reader throws these when it meets the row, so only a layout that is shown needs to say them.
    const faults = !this.#request.isForShow
      ? []
      : [
          misfit && misfitError({ ...table, rows }, misfit),
          totals && !options.totals && totalsError(input, totals),
        ]
    const warnings = [
      ...warningsOf(table, sample),
      ...faults.flatMap((fault) => (fault ? fault.message : [])),
    ]
    const records = body.filter((row) => fits(row) && row !== totals)
    const header = row && { header: row.line }
    return {
      frame: {
        format: this.#format,
        ...input.encodingLayout,
        separator,
        ...header,
        skipped,
        columns: [],
        rows,
        warnings,
      },
      samples: new ColumnSamples({ ...table, body: records }, rows, this.#request),
    }
  }
}

/** Banks put lines about the account above the table. The header is then the first row that is as wide as most are. */
function likelyHeaderOf({ row, body }: Table): Pick<RowLayout, 'likelyHeader'> {
  const width = usualWidth(body)
  const first = row && width > row.cells.length ? body.find(({ cells }) => cells.length >= width) : undefined
  return first ? { likelyHeader: first.line } : {}
}

/** If the real header is further down, every record would be rejected as too wide. That is the whole file's fault. */
function refuseRejectingAll(table: MeasuredTable): void {
  const start = table.body.findIndex(({ line }) => line === table.rows.likelyHeader)
  const [header, ...rest] = start < 0 ? [] : table.body.slice(start)
  const below = rest.filter(({ cells }) => cells.length === header?.cells.length)
  if (!header || rowFits(table)(header)) return
  const isBelowTitle = table.names.length === 1 && below.length > 0
  if (isBelowTitle || (below.length > 1 && looksLikeHeader(header, below))) throw misfitError(table, header)
}
