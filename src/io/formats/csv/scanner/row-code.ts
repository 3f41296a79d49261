// Puts the scanner's code together from the templates. Of a file, only the codes of its separator and its decimal marks
// enter it, and numbers that index the data that it is given.

import type { ColumnLayout } from '../../../columns/column.js'
import {
  decimalMarkOf,
  declarationOf,
  hasMissingFigures,
  isNumericType,
  isRequired,
  mayHoldObjects,
  missingTexts,
} from '../../../columns/column.js'
import type { Parser } from '../../../columns/parsing.js'
import { keepsEmptyText } from '../../../columns/parsing.js'
import type { Layout, RowLayout } from '../../../reading/layout.js'
import { namedWidthOf } from '../../../reading/layout.js'
import type { ReadRequest } from '../../../reading/request.js'
import type { Dialect } from '../dialect.js'
import { isFilled } from '../dialect.js'
import { labelCells } from '../reading/totals.js'
import type { CellConverter } from './cell-converter.js'
import * as templates from './templates.js'

/** One field of the records: a cell and its parser, or else a constant. */
export interface Field {
  column: ColumnLayout | undefined
  position: number | undefined
  parse: Parser
}

export interface RowPlan {
  layout: Layout
  request: ReadRequest
  fields: Field[]
}

/** V8 does not optimize a much longer function, so past this many fields each cell is read by a call. */
const mostInlinedFields = 32

export function codeOf(plan: RowPlan, dialect: Dialect): string {
  const { layout, request, fields } = plan
  const rows = layout.rows as RowLayout
  const cellCount = Math.max(rows.mostCells, namedWidthOf(rows))
  const values = fields.map(({ column, position = Infinity }, index) =>
    column && position < cellCount
      ? cellValue(plan, column, position, index)
      : `converters[${index}].parse('', line)`,
  )
  return templates.rows(stepsOver(cellCount, plan, dialect), values, {
    keepsText: !request.dropsText,
    mayHoldObjects: fields.some(({ column }) => column && mayHoldObjects(column)),
    hasKey: request.originKey !== undefined,
  })
}

/** The statements that find the cells of a row, and leave it to the plain path unless it is a record. */
function stepsOver(cellCount: number, plan: RowPlan, dialect: Dialect): string[] {
  const { layout, fields } = plan
  const { headerCells = [] } = layout.rows as RowLayout
  const marks = { separator: dialect.separator.charCodeAt(0), trims: dialect.trims }
  const wanted = new Map(fields.map(({ position, column }) => [position, column]))
  const named = new Set(layout.columns.map(({ position }) => position))
  // A row of totals or a second header shows in these cells.
  const labels = Math.max(1, Math.min(labelCells, cellCount - 1))
  const firstNamed = Math.max(0, headerCells.findIndex(isFilled))
  const hasNumberAsName = headerCells.some((name) => /^\s*[-./\d]/.test(name))
  const isIdle = (position: number) =>
    position >= labels &&
    position > firstNamed &&
    position < cellCount - 1 &&
    named.has(position) &&
    !wanted.has(position)

  function finding(position: number): string {
    const column = wanted.get(position)
    if (fields.length > mostInlinedFields) return templates.findByCall(position)
    if (!column || !isPlainNumber(plan, column)) return templates.find(position, marks)
    const mark = decimalMarkOf(column)
    return templates.number(position, marks, mark === dialect.separator ? undefined : mark)
  }

  const steps: string[] = []
  for (let position = 0; position < cellCount; position++) {
    const firstIdle = position
    while (isIdle(position)) position++
    if (position > firstIdle) steps.push(templates.passOver(position - firstIdle, marks))
    steps.push(finding(position))
    if (!named.has(position)) steps.push(templates.requireEmpty(position))
    if (position < labels || position === firstNamed)
      steps.push(templates.checkLabel(position, position === firstNamed && hasNumberAsName))
    if (position === labels - 1) steps.push(templates.requireFilled(labels))
    steps.push(position < cellCount - 1 ? templates.nextCell(marks) : templates.endRow)
  }
  return steps
}

/** Whether a cell is read as a number while it is being found. */
const isPlainNumber = ({ fields, request }: RowPlan, { type }: ColumnLayout) =>
  type === 'number' && fields.length <= mostInlinedFields && !hasMissingFigures(request.options)

/** The expression for the value of a field's cell. */
function cellValue(plan: RowPlan, column: ColumnLayout, position: number, index: number): string {
  const { options } = plan.request
  const call = `converters[${index}].${converterMethod(plan, column, position)}(start${position}, end${position}, line)`
  const empty = keepsEmptyText(column, options) ? "''" : 'undefined'
  const value = isRequired(declarationOf(options, column.name))
    ? call
    : `start${position} === end${position} ? ${empty} : ${call}`
  return isPlainNumber(plan, column) ? `isNumber${position} ? number${position} : ${value}` : value
}

/** The quicker methods know nothing of the option `missing`, and those for text nothing of `text!`. */
function converterMethod(
  { layout, request: { options } }: RowPlan,
  { name, type }: ColumnLayout,
  position: number,
): keyof CellConverter {
  if (type === 'text' && missingTexts(options).size === 1 && !isRequired(declarationOf(options, name)))
    return layout.rows?.repeating.includes(position) ? 'label' : 'text'
  if (hasMissingFigures(options)) return 'any'
  if (isNumericType(type)) return 'figure'
  return type === 'date' ? 'date' : 'any'
}
