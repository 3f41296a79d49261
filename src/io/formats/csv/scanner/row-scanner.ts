// Makes one function for each layout and set of fields, which reads ordinary rows straight from their bytes. It stops
// at any other row before it has made anything of it. No text from a file enters its code: only the codes of the
// separator and the decimal marks, and numbers that index the data that it is given.
import { settings } from '../../../../sequences/engine/compiler/settings.js'
import { asRead, type Origin, setOrigin } from '../../../../support/origin.js'
import type { Block } from '../../../bytes/blocks.js'
import { declarationOf, isNumeric, isRequired, missingTexts } from '../../../columns/column.js'
import { keepsEmptyText } from '../../../columns/parsing.js'
import type { Layout, RowLayout } from '../../../reading/layout.js'
import type { RecordMaker } from '../../../reading/record-maker.js'
import type { ReadRequest } from '../../../reading/request.js'
import { dialectOf, isFilled } from '../dialect.js'
import type { Field } from '../reading/table-reader.js'
import { labelCells } from '../reading/totals.js'
import { CellConverter } from './cell-converter.js'
import { CellFinder } from './cell-finder.js'
import { Suspects } from './suspects.js'
import * as templates from './templates.js'

export interface RowPlan {
  layout: Layout
  request: ReadRequest
  fields: Field[]
  make: RecordMaker
  sharedOrigin: Origin
}

export interface RowScanner {
  load(block: Block): void
  /** Reads rows from the start of a line in the block's text. It gives the start and the number of the line that stopped it. */
  read(at: number, line: number, records: unknown[]): [at: number, line: number]
}

/** It leaves the place at which it stopped in `cells`. */
type ReadRows = (
  cells: CellFinder,
  converters: CellConverter[],
  suspects: Suspects,
  shared: Origin,
  records: unknown[],
  at: number,
  line: number,
) => void

/** V8 does not optimize a much longer function, so past this many fields each cell is read by a call. */
const mostInlinedFields = 32
const mostFields = 1000

export function scannerFor(plan: RowPlan): RowScanner | undefined {
  const { layout, request, fields, sharedOrigin } = plan
  const dialect = dialectOf(layout.separator ?? ',', request.options)
  // The separator must be ASCII, and no part of a whole number.
  if (
    !settings.compile ||
    settings.isForbidden ||
    !/^[\t -,./:-~]$/.test(dialect.separator) ||
    fields.length > mostFields
  )
    return undefined
  const readRows = compiled(sourceOf(plan), plan)
  if (!readRows) return undefined
  const spansLines =
    (dialect.separator !== '\t' || request.options.quotes === true) && request.input.maxRecordBytes > 2 ** 17
  const cells = new CellFinder(dialect, spansLines)
  const converters = fields.map((field) => new CellConverter(field, cells, request, fields.length))
  const suspects = new Suspects(layout.rows as RowLayout, request.options, cells)
  return {
    load: (block) => cells.load(block),
    read(at, line, records) {
      readRows(cells, converters, suspects, sharedOrigin, records, cells.byteAt(at), line)
      return [cells.characterAt(Math.min(cells.stoppedAt, cells.end)), cells.stoppedOnLine]
    },
  }
}

function sourceOf({ layout, request, fields }: RowPlan): string {
  const { options } = request
  const { mostCells, headerCells, repeating, width } = layout.rows as RowLayout
  const dialect = dialectOf(layout.separator ?? ',', options)
  const marks = { separator: dialect.separator.charCodeAt(0), trims: dialect.trims }
  const fieldAt = new Map(fields.map(({ position }, index) => [position, index]))
  const named = new Set(layout.columns.map(({ position }) => position))
  const count = Math.max(mostCells, headerCells ? headerCells.findLastIndex(isFilled) + 1 : width)
  const labels = Math.max(1, Math.min(labelCells, count - 1))
  const firstNamed = Math.max(0, headerCells?.findIndex(isFilled) ?? 0)
  const isInlined = fields.length <= mostInlinedFields
  const hasOwnMarks = missingTexts(options).size > 1
  const hasNumericMarks = [...missingTexts(options)].some((text) => /\d/.test(text))

  const steps: string[] = []
  const values = fields.map((_, index) => `converters[${index}].parse('', line)`)
  const isIdle = (position: number) =>
    position >= labels &&
    position > firstNamed &&
    position < count - 1 &&
    named.has(position) &&
    !fieldAt.has(position)
  for (let position = 0; position < count; position++) {
    const run = position
    while (isIdle(position)) position++
    if (position > run) steps.push(templates.passOver(position - run, marks))
    const index = fieldAt.get(position) ?? -1
    const column = fields[index]?.column
    const isPlainNumber = isInlined && column?.type === 'number' && !hasNumericMarks
    const mark = column?.decimal ?? (column?.presumesPoint ? '.' : undefined)
    const cell = isInlined ? templates.find(position, marks) : templates.findByCall(position)
    steps.push(
      isPlainNumber ? templates.number(position, marks, mark === dialect.separator ? undefined : mark) : cell,
    )
    if (!named.has(position)) steps.push(templates.requireEmpty(position))
    if (position < labels || position === firstNamed)
      steps.push(
        templates.checkLabel(
          position,
          position === firstNamed && (headerCells?.some((name) => /^\s*[-./\d]/.test(name)) ?? false),
        ),
      )
    if (position === labels - 1) steps.push(templates.requireFilled(labels))
    steps.push(position < count - 1 ? templates.nextCell(marks) : templates.endRow)
    if (!column) continue

    const converter = `converters[${index}]`
    const isStrict = isRequired(declarationOf(options, column.name))
    const isText = column.type === 'text' && !hasOwnMarks
    const method = isText
      ? repeating.includes(position)
        ? 'label'
        : 'text'
      : hasNumericMarks
        ? 'any'
        : isNumeric(column.type)
          ? 'figure'
          : column.type === 'date'
            ? 'date'
            : 'any'
    const call = `${converter}.${isStrict && isText ? 'any' : method}(start${position}, end${position}, line)`
    const empty = keepsEmptyText(column, options) ? "''" : 'undefined'
    const filled = isStrict ? call : `start${position} === end${position} ? ${empty} : ${call}`
    values[index] = isPlainNumber ? `isNumber${position} ? number${position} : ${filled}` : filled
  }
  const mayHoldObjects = fields.some(
    ({ column }) => column?.type === 'custom' || (column?.type === 'date' && column.isGiven),
  )
  return templates.rows(steps, values, {
    keepsText: !request.dropsText,
    mayHoldObjects,
    hasKey: request.originKey !== undefined,
  })
}

/** Files and parts that have one layout share a function, which is then optimized already. */
const cache = new Map<string, { make: RecordMaker; key: symbol | undefined; readRows: ReadRows }>()
const maxCached = 32
let serial = 0

function compiled(
  source: string,
  { make, request: { originKey: key }, sharedOrigin }: RowPlan,
): ReadRows | undefined {
  const id = JSON.stringify([sharedOrigin.table.fields, key?.description]) + source
  const known = cache.get(id)
  if (known?.make === make) return known.readRows
  try {
    // The serial number keeps V8 from sharing what it learns of one function with another of equal text.
    const readRows = new Function(
      'make',
      'key',
      'setOrigin',
      'asRead',
      `'use strict' // ${serial++}\n${source}`,
    )(make, key, setOrigin, asRead)
    if (cache.size >= maxCached) cache.clear()
    cache.set(id, { make, key, readRows })
    return readRows
  } catch (error) {
    if (error instanceof SyntaxError) throw error
    settings.isForbidden = true
    return undefined
  }
}
