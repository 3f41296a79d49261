// Dates are text, so one moment has two values if two sources write it in two forms, and a join then matches nothing.
import { hasTime } from '../../io/columns/date-text.js'
import { isMovedToUtc } from '../../io/columns/plan.js'
import type { ColumnLayout, Layout } from '../../io/reading/layout.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { show } from '../../support/errors.js'
import type { RecordUse } from '../chain/record-use.js'

/** A column of dates that the chain uses. */
interface UsedDates {
  use: RecordUse
  file: string
  name: string
  form: string
}

/** Holds the forms of each source's dates to those of the command's other sources. */
export class DateForms {
  readonly #known: UsedDates[] = []

  /** Takes in a file's columns, and gives a warning for each that clashes with an earlier one. */
  add(file: string, { columns }: Layout, use: RecordUse, options: ReadOptions): string[] {
    const known = this.#known
    const warnings: string[] = []
    for (const column of columns) {
      const { name, type, isAbsent } = column
      const field = use.fields.get(name)
      // A date that is cut, as by `slice`, or compared with a constant, is not on its way to meet another.
      const mayMeet = field ? !field.isText && field.reads > field.comparisons.length : use.isCompared
      if (type !== 'date' || isAbsent || !mayMeet) continue
      if (known.some((other) => other.use === use && other.name === name)) continue
      const dates = { use, file, name, form: formOf(column, options) }
      const other = known.find((other) => clash(dates, other))
      if (other) warnings.push(warningOf(other, dates))
      known.push(dates)
    }
    return warnings
  }
}

/** Databases, which put a space before the time, write a fraction of a second only where there is one. */
function formOf(column: ColumnLayout, options: ReadOptions): string {
  if (column.isGiven || isMovedToUtc({ options }, column)) return '0000-00-00T00:00:00.000Z'
  const { pattern = '' } = column
  return pattern[10] === ' ' ? pattern.replace(/[.,]0+/, '') : pattern
}

function clash(one: UsedDates, other: UsedDates): boolean {
  if (one.use === other.use || one.form === other.form) return false
  return one.name === other.name || (hasTime(one.form) && hasTime(other.form))
}

function warningOf(...both: [UsedDates, UsedDates]): string {
  const [one, other] = both.map(
    ({ file, name, form }) => `column ${show(name)} of ${file} has dates like ${form}`,
  )
  const advice = `Declare both as dates, with --type COLUMN=date and read(…, { columns: { COLUMN: 'date' } })`
  return `${one}, but ${other}, so equal times do not match. ${advice}`
}
