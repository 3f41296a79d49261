// Finds how a table is laid out, in four phases: its first rows, its header, its columns' names, and the rows' rules.
import { readBlocks } from '../../../bytes/blocks.js'
import { type DataSource, firstPartOf } from '../../../bytes/data-source.js'
import type { Input } from '../../../bytes/input.js'
import type { Work } from '../../../bytes/work.js'
import type { ColumnLayout } from '../../../columns/column.js'
import type { Sniffed } from '../../../reading/format.js'
import type { Layout, RowLayout } from '../../../reading/layout.js'
import type { ReadOptions } from '../../../reading/options.js'
import type { ReadRequest } from '../../../reading/request.js'
import { dialectOf, isFilled, isNamedAsTsv } from '../dialect.js'
import { isLikelyComment, misfitError, repeatOf, rowFits } from '../reading/non-records.js'
import type { Row } from '../reading/rows.js'
import { totalsAmong } from '../reading/totals.js'
import { headerAmong } from './header.js'
import { looksLikeHeader } from './likeness.js'
import { namesIn, namesWithout } from './names.js'
import { RowSampler } from './sampler.js'
import { laterTitlesAmong } from './title.js'

export function* sniffTable(source: DataSource, request: ReadRequest): Work<Sniffed> {
  const { options } = request
  const input = request.input.forLook()
  const isTsv = options.format === 'tsv' || isNamedAsTsv(input.name)
  const sampler = new RowSampler(input, options, isTsv ? '\t' : ',')
  yield* readBlocks(firstPartOf(source), input, sampler)
  const { rows, separator, skipped, isFenced, isAll } = sampler.sample()
  const frame = { format: isTsv ? 'tsv' : 'csv', encoding: input.encoding ?? 'utf-8', separator } as const
  if (rows.length === 0 && typeof options.header === 'number')
    throw input.error(options.header, `${input.spell('header', options.header)} points past the last row`)
  if (rows.length === 0) return { ...frame, skipped: [], columns: [], warnings: [] }

  const at =
    options.header === undefined ? headerAmong(rows, input, options, separator) : givenPlaceOf(options)
  const header = rows[at]
  const { body, titles, holdsItsNames } = belowHeader(rows, at, separator, request)
  const names = header ? namesIn(header, body) : namesWithout(body, options)
  const { rules, records } = rulesOf(header, body, names.length, options, isAll)
  const above = Array.from({ length: (header?.line ?? 1) - 1 }, (_, index) => index + 1)
  const layout: Layout = {
    ...frame,
    ...(header && { header: header.line }),
    skipped: [...new Set([...above, ...skipped, ...titles.map(({ line }) => line)])].sort((a, b) => a - b),
    columns: names.flatMap((name, position): ColumnLayout[] =>
      name === undefined ? [] : [{ name, type: 'text', position }],
    ),
    rows: { ...rules, ...(isFenced && { isFenced }), ...(holdsItsNames && { holdsItsNames }) },
    warnings: [],
  }
  if (options.onReject && options.header === undefined) refuseLostHeader(input, layout, body, records)
  return { ...layout, sample: { rows: records, isAll } }
}

/** The sample starts at a header whose line is given. It is -1 for a file that has none. */
const givenPlaceOf = ({ header }: ReadOptions) => (typeof header === 'object' || header === false ? -1 : 0)

/** If the real header is further down, every record would be rejected as too wide. That is the whole file's fault. */
function refuseLostHeader(input: Input, layout: Layout, body: Row[], records: Row[]): void {
  const { likelyHeader = Infinity, width } = layout.rows as RowLayout
  const [wider, ...below] = body.filter(({ line }) => line >= likelyHeader)
  if (wider && !records.includes(wider) && (width === 1 || looksLikeHeader(wider, below)))
    throw misfitError(input, layout, wider)
}

/** What tells the records among a table's rows from the others, and the records of the sample. */
function rulesOf(header: Row | undefined, body: Row[], width: number, options: ReadOptions, isAll: boolean) {
  const usualWidth = usualWidthOf(body)
  const shape = {
    ...(header && { headerText: header.text, headerCells: header.cells }),
    width,
    mostCells: mayEndEmpty(body, width, usualWidth) ? usualWidth : width,
  }
  const fitting = body.filter(rowFits(shape, options))
  const totals = totalsAmong(options.totals === 'keep' ? [] : fitting, isAll)
  const wider = header && usualWidth > width && body.find(({ cells }) => cells.length >= usualWidth)
  const rules: RowLayout = {
    ...shape,
    isQuoted: options.quotes !== false,
    ...(fitting.filter(isLikelyComment).length > fitting.length / 2 && { holdsCommentMarks: true }),
    ...(wider && { likelyHeader: wider.line }),
    repeating: Array.from({ length: width }, (_, position) => position).filter((at) =>
      isRepeating(fitting, at),
    ),
    totals,
  }
  return { rules, records: fitting.filter(({ line }) => !totals.lines.includes(line)) }
}

/** Leaves out the header's repeats, unless its names are ordinary cells too, as in one column of words. */
function belowHeader(all: Row[], at: number, separator: string, { input, options }: ReadRequest) {
  const [header, rows] = [all[at], all.slice(at + 1)]
  const repeat = repeatOf(header?.cells ?? [], dialectOf(separator, options))
  const titles = at > 0 ? laterTitlesAmong(all, at, repeat, input) : []
  const others = rows.filter((row) => !repeat(row) && !titles.includes(row))
  const isCell = (name: string) =>
    others.some(({ cells }) => cells.some((cell) => cell.toLowerCase() === name.toLowerCase()))
  const holdsItsNames =
    header?.cells.length === 1
      ? others.length === 0 || others.some(({ text }) => !/\d/.test(text))
      : header?.cells.every(isCell)
  return holdsItsNames ? { body: rows, titles: [], holdsItsNames } : { body: others, titles, holdsItsNames }
}

function usualWidthOf(rows: Row[]): number {
  const counts = new Map<number, number>()
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 0
}

/**
 * Some programs end every row but the header with a separator. In any other file, an extra empty cell more likely means
 * that an unquoted separator has shifted the row's cells.
 */
function mayEndEmpty(body: Row[], width: number, usualWidth: number): boolean {
  const usual = body.filter(({ cells }) => cells.length === usualWidth && !cells.slice(width).some(isFilled))
  return usualWidth <= width || (usual[0] === body[0] && usual.length > body.length / 2)
}

function isRepeating(rows: Row[], position: number): boolean {
  const some = rows.slice(0, 500)
  return new Set(some.map(({ cells }) => cells[position])).size < 0.75 * some.length
}
