// Finds a comparison of a column with a literal that none of its values can equal, or be in order with.
import { type ColumnLayout, declaring } from '../../io/columns/column.js'
import type { ConverterContext } from '../../io/columns/converter.js'
import { parserFor } from '../../io/columns/parsing.js'
import { show } from '../../support/errors.js'
import type { Comparison, FieldUse } from '../chain/record-use.js'

/** What a column's values are. A `time` is text in the one form of times. */
type Held = 'text' | 'time' | 'date' | 'number' | 'bigint' | 'boolean'

const heldBy: Partial<Record<ColumnLayout['type'], Held>> = {
  text: 'text',
  time: 'time',
  date: 'time',
  number: 'number',
  money: 'number',
  percent: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
}

/** What is wrong with the way that the chain compares a column, or calculates with it. */
export function mismatchOf(
  field: FieldUse,
  column: ColumnLayout,
  context: ConverterContext,
): string | undefined {
  const { type, isGiven } = column
  const held = type === 'date' && isGiven ? 'date' : heldBy[type]
  const holds = `holds ${nounFor(held, type)}`
  if (field.isTerm && held === 'time')
    return `${holds}, which is not a number. Convert it with new Date(…), or sort the newest first with descending(…)`

  function problemWith(comparison: Comparison): string | undefined {
    const { manner, type: other, behind = [] } = comparison
    if (!behind.every(({ isAbsent }) => isAbsent)) return undefined
    if (other === 'null' && manner === 'strict') return 'never holds null: a missing value is undefined'
    if (comparison.type === 'string') {
      const advice = adviceOnText(comparison, held, column, context)
      return (
        advice &&
        `${held ? holds : 'is empty'}, which cannot be compared with ${show(comparison.text)}${advice}`
      )
    }
    if (!held || other === 'null' || other === 'undefined') return undefined
    return mismatchOfTypes(held, holds, comparison)
  }
  return held || type === 'empty' ? field.comparisons.map(problemWith).find(Boolean) : undefined
}

function mismatchOfTypes(held: Held, holds: string, { manner, type: other }: Comparison): string | undefined {
  if (other === 'date' && held === 'date')
    return manner === 'order'
      ? undefined
      : `${holds}, which are equal only to themselves. Compare what getTime() gives`
  if (other === 'date' && (held !== 'number' || manner !== 'order'))
    return `${holds}, which cannot be compared with a Date. Compare it with text such as '2025-01-31', or convert it with new Date(…)`
  if (other === held || (manner !== 'strict' && held !== 'time')) return undefined
  const isText = held === 'text' || held === 'time'
  return `${holds}, which cannot be compared with a ${other}${isText ? '. Put the value in quotes, or declare the type of the column' : ''}`
}

function nounFor(held: Held | undefined, type: ColumnLayout['type']): string {
  if (held === 'time') return `${type}s as text`
  if (held === 'date') return 'Dates'
  return held === 'text' ? held : `${held}s`
}

/** A text can be equal only if the column would read it as itself. */
function adviceOnText(
  { text, manner, isLast }: Comparison & { text: string },
  held: Held | undefined,
  column: ColumnLayout,
  context: ConverterContext,
): string | undefined {
  const isStored = column.position === undefined && column.inFolder === undefined && !column.isConverted
  const value = isStored && (held === 'text' || !held) ? text : readAsCell(text, column, context)
  const isNumeral =
    (held === 'number' || held === 'bigint') && text.trim() !== '' && !Number.isNaN(Number(text))
  const isPeriod = held === 'time' && manner === 'order' && value !== text && startsLike(text, column)
  if (isPeriod) return adviceOnPeriod(isLast, column, context)
  const sorts = held === 'time' ? value === text : held === 'text' || !held
  if ((manner === 'order' ? sorts : value === text) || (manner !== 'strict' && isNumeral)) return undefined
  const asText = `pass ${declaring(context.input, column.name, 'text')}`
  if (value === undefined) return `: such a cell is undefined. Compare with undefined, or ${asText}`
  const isShown = typeof value !== 'object' && value !== text
  const otherwise = held === 'date' ? 'a Date' : 'a value as the command prints it'
  return `. Write ${isShown ? show(value) : otherwise}, or ${asText}`
}

/** The start of a time, such as `2024-03`, sorts before every time in its period, and stands for UTC among times in UTC. */
function adviceOnPeriod(
  isLast: boolean | undefined,
  { timeForm }: ColumnLayout,
  { options }: ConverterContext,
): string | undefined {
  if (timeForm === 'utc' && (options.zone ?? 'UTC') !== 'UTC')
    return `: they are in UTC, not in ${options.zone}. Compare what periodOf(…, 'day') gives, or a whole time that ends in Z`
  return isLast
    ? ' by <=, which would leave out that whole period. Use < with the start of the next'
    : undefined
}

const lengthsOfForms = { month: 7, day: 10, local: Infinity, utc: Infinity }
const lengthOfForm = ({ timeForm = 'local' }: ColumnLayout) => lengthsOfForms[timeForm]

/** It is `null` if the column would refuse such a cell, or if it is in another form than the column's times. */
function readAsCell(text: string, column: ColumnLayout, context: ConverterContext): unknown {
  try {
    const value = parserFor(column, { ...context, toleratesDoubts: () => false })(text, 1)
    const length = lengthOfForm(column)
    return typeof value === 'string' && length < Infinity && value.length !== length ? null : value
  } catch {
    return null
  }
}

/** Whether a text is the start of a time in a column's form, as `2023` is, and so sorts rightly among them. */
function startsLike(text: string, column: ColumnLayout): boolean {
  const form =
    column.type === 'time' ? '00:00' : '0000-00-00T00:00:00.000000000'.slice(0, lengthOfForm(column))
  return form.startsWith(text.replace(/\d/g, '0'))
}
