// Finds how a table is laid out, in four phases: its first rows, its header, its columns' names, and the rows' rules.
import { readBlocks } from '../../../bytes/blocks.js'
import { type DataSource, firstPartOf } from '../../../bytes/data-source.js'
import { extensionOf, tsvExtensions } from '../../../bytes/extensions.js'
import { type Input, ReadError } from '../../../bytes/input.js'
import type { Work } from '../../../bytes/work.js'
import type { Sniffed } from '../../../reading/format.js'
import type { Layout, RowLayout } from '../../../reading/layout.js'
import type { ReadOptions } from '../../../reading/options.js'
import type { ReadRequest } from '../../../reading/request.js'
import { dialectOf, isFilled } from '../cells.js'
import {
  commentError,
  isFence,
  isLikelyComment,
  misfitError,
  repeatOf,
  rowFits,
  totalsError,
} from '../non-records.js'
import type { Row } from '../rows.js'
import { totalsAmong } from '../totals.js'
import { headerAmong } from './header.js'
import { looksLikeHeader } from './likeness.js'
import { RowSampler } from './sampler.js'

export function* sniffTable(source: DataSource, request: ReadRequest): Work<Sniffed> {
  const { options } = request
  const input = request.input.forLook()
  const format =
    options.format === 'tsv' || tsvExtensions.includes(extensionOf(input.name) ?? '') ? 'tsv' : 'csv'
  const sampler = new RowSampler(input, options, format === 'tsv' ? '\t' : ',')
  try {
    try {
      yield* readBlocks(firstPartOf(source), input, sampler)
    } finally {
      sampler.parser()
    }
  } catch (error) {
    // The pass that reads the records reports the fault, after those above it.
    if (!(error instanceof ReadError) || sampler.rows.length < 2) throw error
  }
  const { separator = ',', isFenced, isAll } = sampler
  const frame = {
    format,
    encoding: input.encoding ?? 'utf-8',
    separator,
    skipped: [],
    columns: [],
    warnings: [],
  } satisfies Layout
  const rows = isFenced ? sampler.rows.filter(({ text }) => !isFence(text)) : sampler.rows
  if (rows.length === 0 && typeof options.header === 'number')
    throw input.error(options.header, `${input.spell('header', options.header)} points past the last row`)
  if (rows.length === 0) return frame

  const hasHeader = typeof options.header !== 'object' && options.header !== false
  const at = options.header === undefined ? headerAmong(rows, input, options, separator) : hasHeader ? 0 : -1
  const header = rows[at]
  const { body, holdsItsNames } = belowHeader(header, rows.slice(at + 1), separator, options)
  const names = header ? namesIn(header, body) : namesWithout(body, options)
  const shape = {
    width: names.length,
    mostCells: mostCellsIn(body, names.length),
    ...(header && { headerCells: header.cells }),
  }
  const fits = rowFits(shape, options)
  const fitting = body.filter(fits)
  const comments = options.comment === undefined ? fitting.filter(isLikelyComment) : []
  const totals = totalsAmong(options.totals === 'keep' ? [] : fitting, isAll)
  const lower =
    header && usualWidthOf(body) > header.cells.length
      ? body.find(({ cells }) => cells.length >= usualWidthOf(body))
      : undefined
  const rules: RowLayout = {
    ...(header && { headerText: header.text }),
    ...shape,
    isQuoted: options.quotes !== false,
    ...(isFenced && { isFenced }),
    ...(holdsItsNames && { holdsItsNames }),
    ...(comments.length > fitting.length / 2 && { holdsCommentMarks: true }),
    ...(lower && { likelyHeader: lower.line }),
    repeating: [...names.keys()].filter((position) => isRepeating(fitting, position)),
    totals,
  }
  const above = Array.from({ length: (header?.line ?? 1) - 1 }, (_, index) => index + 1)
  const layout: Layout = {
    ...frame,
    ...(header && { header: header.line }),
    skipped: [...new Set([...above, ...sampler.skipped])].sort((a, b) => a - b),
    columns: names.flatMap((name, position) =>
      name === undefined ? [] : { name, type: 'text' as const, position },
    ),
    rows: rules,
  }
  // If the real header is further down, every record would be rejected as too wide. That is the whole file's fault.
  if (
    lower &&
    options.onReject &&
    options.header === undefined &&
    !fits(lower) &&
    (names.length === 1 || looksLikeHeader(lower, body.slice(body.indexOf(lower) + 1)))
  )
    throw misfitError(input, layout, lower)
  const records = fitting.filter(({ line }) => !totals.lines.includes(line))
  const warnings = request.isForShow ? faultsAmong(body, layout, input, options) : []
  return { ...layout, warnings, sample: { rows: records, isAll } }
}

/** A reader throws these when it meets the row, so only a layout that is shown needs to say them. */
function faultsAmong(body: Row[], layout: Layout, input: Input, options: ReadOptions): string[] {
  const rules = layout.rows as RowLayout
  const fits = rowFits(rules, options)
  const misfit = !options.onReject && body.find((row) => !fits(row))
  const comment =
    options.comment === undefined && !rules.holdsCommentMarks && body.filter(fits).find(isLikelyComment)
  const totals = !options.totals && body.find(({ line }) => line === rules.totals.lines[0])
  const faults = [
    misfit && misfitError(input, layout, misfit),
    comment && commentError(input, comment),
    totals && totalsError(input, totals),
  ]
  return faults.flatMap((fault) => (fault ? fault.message : []))
}

/** Leaves out the header's repeats, unless its names are ordinary cells too, as in one column of words. */
function belowHeader(header: Row | undefined, rows: Row[], separator: string, options: ReadOptions) {
  const repeat = repeatOf(header?.cells ?? [], dialectOf(separator, options))
  const others = rows.filter((row) => !repeat(row))
  const isCell = (name: string) =>
    others.some(({ cells }) => cells.some((cell) => cell.toLowerCase() === name.toLowerCase()))
  const holdsItsNames =
    header?.cells.length === 1
      ? others.length === 0 || others.some(({ text }) => !/\d/.test(text))
      : header?.cells.every(isCell)
  return { body: holdsItsNames ? rows : others, holdsItsNames }
}

function namesWithout(body: Row[], { header, ragged }: ReadOptions): string[] {
  if (typeof header === 'object') return [...header]
  const widest = ragged ? body.reduce((a, b) => (b.cells.length > a.cells.length ? b : a)) : (body[0] as Row)
  return Object.keys(widest.cells)
}

/** The name of a column that the header leaves unnamed. */
export const nameByPosition = (index: number): string => `column_${index + 1}`

/** A column has no name if the header gives it none and its sampled cells are empty. A repeat is numbered from `_2`. */
function namesIn(header: Row, body: Row[]): (string | undefined)[] {
  const written = header.cells.map((cell) => cell.trim().normalize())
  const taken = new Set(written)
  const lastNumbers = new Map<string, number>()
  return written.map((own, index) => {
    if (own === '' && !body.some(({ cells }) => isFilled(cells[index] ?? ''))) return undefined
    // Data frames are saved with an unnamed index as their first column.
    const name = own || index === 0 ? own : nameByPosition(index)
    const isFirst = name === own && !lastNumbers.has(name)
    let number = lastNumbers.get(name) ?? 1
    let distinct = name
    while (!isFirst && taken.has(distinct)) distinct = `${name}_${++number}`
    if (name === own) lastNumbers.set(name, number)
    taken.add(distinct)
    return distinct
  })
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
function mostCellsIn(body: Row[], width: number): number {
  const usual = usualWidthOf(body)
  const trailing = body.filter(({ cells }) => cells.length === usual && !cells.slice(width).some(isFilled))
  return usual <= width || (trailing[0] === body[0] && trailing.length > body.length / 2) ? usual : width
}

function isRepeating(rows: Row[], position: number): boolean {
  const some = rows.slice(0, 500)
  return new Set(some.map(({ cells }) => cells[position])).size < 0.75 * some.length
}
