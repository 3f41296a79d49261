// The last phase: each column's type, from the filled cells of the first rows.
import type { ColumnContext, SampledCell } from '../../../columns/column.js'
import { guessType, sampledRows } from '../../../columns/inference.js'
import { looksNumeric, mayBeList, needsDecimalComma } from '../../../columns/numbers.js'
import { declarationOf, declaredType, typedColumnFor } from '../../../columns/plan.js'
import { settled } from '../../../columns/settling.js'
import type { ColumnLayout, DecimalSigns } from '../../../reading/layout.js'
import { type SyncRequest, wantedBy } from '../../../reading/request.js'
import type { Row } from '../rows.js'
import type { Table } from '../table.js'
import { requireColumns } from './header-checks.js'

/** What the table as a whole says of its decimal mark. */
export function signsOfDecimalCommas({ separator, names, body }: Table): DecimalSigns {
  if (separator === ';') return { mayHaveDecimalCommas: true, usesDecimalCommas: true }
  const mayHaveDecimalCommas = body.some(({ cells }) => cells.some(needsDecimalComma))
  // No guess has weighed a lower `0,1`, so it must not speak for itself.
  const weighed = mayHaveDecimalCommas ? body.slice(0, sampledRows) : []
  const usesDecimalCommas = names.some((_, position) => showsDecimalComma(filledCells(weighed, position)))
  return { mayHaveDecimalCommas, usesDecimalCommas }
}

/** The evidence on one column. Reading ahead adds to its `cells`, and `judge` then makes its `layout` anew. */
export interface ColumnSample {
  layout: ColumnLayout
  readonly cells: SampledCell[]
  /** The cells below those that decide the type, which may still settle how the column is written. */
  readonly later: SampledCell[]
  warning?: string | undefined
}

export class ColumnSamples {
  readonly context: ColumnContext
  readonly columns: ColumnSample[]
  /** The line of the last row whose cells decide a type. */
  readonly lastLine: number
  readonly #wants: (name: string) => boolean
  #commaColumns: Set<string> | undefined

  constructor(
    private readonly table: Table,
    { mayHaveDecimalCommas, usesDecimalCommas }: DecimalSigns,
    private readonly request: SyncRequest,
  ) {
    const { input, options, names, body } = table
    requireColumns(table, request.requiredColumns ?? [])
    this.context = { input, options, hints: request.hints, mayHaveDecimalCommas, usesDecimalCommas }
    this.#wants = wantedBy(request)
    this.lastLine = body.slice(0, sampledRows).at(-1)?.line ?? 0
    this.columns = names.flatMap((name, position) => {
      if (name === undefined) return []
      const declaration = declarationOf(options, name)
      const layout: ColumnLayout = declaration
        ? { name, type: declaredType(declaration), isGiven: true, position }
        : { name, type: 'text', position }
      const cells = this.isGuessed(layout) || layout.type !== 'text' ? filledCells(body, position) : []
      const decisive = cells.filter(({ line }) => line <= this.lastLine)
      return { layout, cells: decisive, later: cells.slice(decisive.length) }
    })
    for (const column of this.columns) this.judge(column)
  }

  isGuessed({ name, isGiven }: ColumnLayout): boolean {
    return !isGiven && this.table.options.infer !== false && this.#wants(name)
  }

  judge(column: ColumnSample): void {
    const { context } = this
    const { cells, later } = column
    const { name, type, isGiven, position = 0 } = column.layout
    let layout: ColumnLayout = { name, type, ...(isGiven && { isGiven }), position }
    if (this.isGuessed(layout)) {
      const { guessed, doubt } = guessType(context, name, cells, () => this.#isCommaUsual(name))
      const isLate = (cells[0]?.line ?? 0) > this.lastLine
      layout = { ...layout, ...guessed, ...(isLate && { isLate }) }
      column.warning = doubt && context.input.error(doubt.line, doubt.problem).message
      // Code that treats a column as text relies on its empty cells being text, whatever later cells hold.
      if ((isLate || cells.length === 0) && context.hints.textual?.has(name))
        layout = { name, type: 'text', position }
    }
    column.layout = settled(context, layout, cells, later)
  }

  decide(): { columns: ColumnLayout[]; warnings: string[] } {
    const warnings = this.columns.flatMap((column) => column.warning ?? this.#ambiguityOf(column) ?? [])
    return { columns: this.columns.map(({ layout }) => layout), warnings }
  }

  /** A reader throws this when it meets the cell, so only a layout that is shown needs to say it. */
  #ambiguityOf({ layout, cells }: ColumnSample): string | undefined {
    const unclear = this.request.isForShow && cells.find(({ cell }) => cell === layout.unclearCell)
    return unclear
      ? typedColumnFor(this.context, layout)?.faultOf(unclear.cell, unclear.line).message
      : undefined
  }

  /** Whether another column plainly has decimal commas, or the separator suggests them and no column has points. */
  #isCommaUsual(name: string): boolean {
    const { names, body, separator } = this.table
    if (separator === ';' && !body.some(({ cells }) => cells.some((cell) => /^-?\d+\.\d\d?$/.test(cell))))
      return true
    this.#commaColumns ??= new Set(
      names.filter((_, position) => showsDecimalComma(filledCells(body, position))) as string[],
    )
    return this.#commaColumns.size > Number(this.#commaColumns.has(name))
  }
}

function showsDecimalComma(sample: SampledCell[]): boolean {
  const marked = sample.filter(({ cell }) => needsDecimalComma(cell))
  const isPlain = marked.length > sample.length / 2 || marked.some(({ cell }) => !mayBeList(cell))
  return isPlain && sample.every(({ cell }) => looksNumeric(cell))
}

function filledCells(body: Row[], position: number): SampledCell[] {
  const filled: SampledCell[] = []
  for (const { cells, line } of body) {
    const cell = cells[position]?.trim()
    if (cell) filled.push({ cell, line })
  }
  return filled
}
