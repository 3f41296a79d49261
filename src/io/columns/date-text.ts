// Guessed dates are ISO 8601 text. Such text sorts by time only while all of it has one form.
import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import type { ColumnLayout } from '../reading/layout.js'
import { amended, type CellType, dateType } from './cell-types.js'
import { type Column, type ColumnContext, declaring, isNamed, type Shortcut } from './column.js'
import { startsWithDay } from './dates.js'
import { strayAmongDates } from './doubts.js'

const isoForm = /^(\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)?)( ?(?:Z|UTC|GMT|[+-][\d:]+))?$/

/** The text with zeros for its digits, except those of its offset. */
export function patternOf(text: string): string | undefined {
  const [, clock, offset = ''] = isoForm.exec(text) ?? []
  return clock && clock.replace(/\d/g, '0') + offset
}

export const hasTime = (pattern: string): boolean => pattern.length > 10

const offsetOf = (pattern: string) => isoForm.exec(pattern)?.[2] ?? ''

/** Why text of these two forms would sort wrongly, and what to do. Of all offsets, only `Z` sorts after a fraction. */
export function clashOf(input: Input, name: string, one: string, other: string): string | undefined {
  if (one === other || !hasTime(one) || !hasTime(other)) return undefined
  const offsets = [one, other].map(offsetOf)
  const hasTwoOffsets = offsets[0] !== offsets[1]
  if (!hasTwoOffsets && (offsets[0] !== 'Z' || one.length === other.length)) return undefined
  const mixture = hasTwoOffsets
    ? `offsets (${offsets.map((offset) => offset.trim() || 'none').join(' and ')})`
    : 'precisions'
  return `column ${show(name)} mixes ${mixture}, so its text does not sort by time. Pass ${declaring(input, name, 'date')}`
}

/** Warns of the first date that is not of the column's form. */
class FormWatch {
  #isWatching: boolean
  #pattern: string
  #offset: string

  constructor(
    private readonly context: ColumnContext,
    private readonly layout: ColumnLayout,
  ) {
    this.#isWatching = isNamed(context.hints, layout.name)
    this.#pattern = layout.pattern ?? ''
    this.#offset = offsetOf(this.#pattern)
  }

  /** A quick test that passes no date of another form: the length, the marks between the parts, and the offset. */
  isUsual(text: string): boolean {
    const pattern = this.#pattern
    if (text.length !== pattern.length || text[4] !== '-') return false
    for (let at = 10; at <= 19 && at < text.length; at += 3) if (text[at] !== pattern[at]) return false
    return text[11] !== ' ' && text.endsWith(this.#offset)
  }

  see(text: string, line: number): void {
    if (!this.#isWatching || this.isUsual(text)) return
    const pattern = patternOf(text) ?? ''
    if (hasTime(this.#pattern))
      this.warn(line, clashOf(this.context.input, this.layout.name, this.#pattern, pattern))
    else [this.#pattern, this.#offset] = [pattern, offsetOf(pattern)]
  }

  warn(line: number, problem: string | undefined): void {
    if (!problem || !this.#isWatching) return
    this.#isWatching = false
    this.context.input.warn(line, problem)
  }
}

/** Dates in any spelling, as ISO 8601 text. */
export function dateTextType(context: ColumnContext, layout: ColumnLayout): CellType {
  const watch = new FormWatch(context, layout)
  return amended(dateType(context), {
    finish(iso, _cell, line) {
      watch.see(iso as string, line)
      return iso
    },
  })
}

/** Dates that are ISO 8601 already. A cell is passed on as it is, unless it is spelt otherwise, as `9:00` for `09:00`. */
export class WrittenDates implements Column {
  readonly shortcut: Shortcut | undefined
  readonly #watch: FormWatch
  readonly #type: CellType
  /** What stands between the day and the time. */
  #mark: string | undefined

  constructor(
    private readonly context: ColumnContext,
    private readonly layout: ColumnLayout,
  ) {
    const { pattern = '' } = layout
    this.shortcut = { kind: 'pattern', pattern, offset: offsetOf(pattern) }
    this.#watch = new FormWatch(context, layout)
    this.#type = dateType(context)
    this.#mark = pattern[10]
  }

  read(cell: string, line: number): string {
    if (this.#watch.isUsual(cell) && startsWithDay(cell)) return cell
    const text = this.#conformed(cell.trim())
    if (text) this.#watch.see(text, line)
    else this.#watch.warn(line, strayAmongDates(this.context.input, this.layout.name, { cell, line }))
    return text === cell.trim() ? cell : (text ?? cell)
  }

  readEmpty(cell: string): string {
    return cell
  }

  #conformed(cell: string): string | undefined {
    const readings =
      isoForm.test(cell) && startsWithDay(cell)
        ? [cell]
        : this.#type.notations.map(({ read }) => read(cell) as string)
    const [iso, other] = new Set(readings.filter(Boolean))
    if (!iso || other) return undefined
    if (!hasTime(iso)) return iso
    this.#mark ??= iso[10]
    return iso.slice(0, 10) + this.#mark + iso.slice(11)
  }
}
