// From values to the XML of cells.
import { show } from '../../../../support/errors.js'
import { isMissing } from '../../../../support/kinds.js'
import { DAY } from '../../../../time/zones.js'
import type { ColumnLayout } from '../../../columns/column.js'
import { toCell } from '../../../writing/cell-text.js'
import { dayZero } from '../grid.js'

const mostCharacters = 32_767

/** XML cannot hold most control characters, or half of a surrogate pair, and would change a CR. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const unsafe = /[&<>"]|[\0-\x08\x0b-\x1f\ufffe\uffff\p{Surrogate}]|_(?=x[\da-fA-F]{4})/gu
const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

export const escaped = (text: string): string =>
  text.replace(
    unsafe,
    (sign) => entities[sign] ?? `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  )

/** Makes the cells of one column of a run. */
export class CellWriter {
  /** The most characters that it shows in a cell. */
  width = 0

  constructor(
    /** Gives the number of the style that has a format. */
    private readonly styleOf: (format: string) => number,
    private readonly layout: ColumnLayout | undefined,
  ) {}

  /** `place` is such as `B7`. */
  xmlOf(value: unknown, place: string): string {
    if (isMissing(value)) return ''
    if (typeof value === 'boolean') return `<c r="${place}" t="b"><v>${Number(value)}</v></c>`
    const text = toCell(value)
    if (text.length > mostCharacters)
      throw new RangeError(
        `the cell ${place} would have ${text.length} characters, and a workbook holds ${mostCharacters}: ${show(text)}`,
      )
    this.width = Math.max(this.width, text.length)
    const isText = this.layout?.type === 'text' && text === value
    const number = isHeldAsNumber(value) ? this.#amount(text) : !isText && timeIn(text)
    if (!number) return textCell(text, place)
    const [stored, format] = number
    return `<c r="${place}"${format ? ` s="${this.styleOf(format)}"` : ''}><v>${stored}</v></c>`
  }

  /** A percentage was read as the figure that is shown, and is stored as a fraction. */
  #amount(figure: string): [stored: string | number, format?: string] {
    const { type, isWhole, affixes: [before, after] = [] } = this.layout ?? {}
    const digits = isWhole && !figure.includes('.') ? '0' : '0.00'
    if (type === 'percent') return [Number(figure) / 100, `${digits}%`]
    if (type === 'money')
      return [figure, `${before ? `"${before}"` : ''}#,##${digits}${after ? `"${after}"` : ''}`]
    // Excel would show a long integer with an exponent.
    return [figure, /^-?\d{12,}$/.test(figure) ? '0' : undefined]
  }
}

/** A text is never taken for a formula, whatever it starts with. */
export const textCell = (text: string, place: string): string =>
  `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`

/** Excel keeps 15 digits, and has no infinity. An integer with more is written as text, so that none is lost. */
function isHeldAsNumber(value: unknown): boolean {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return Math.abs(Number(value)) < 1e15
  return Number.isFinite(value)
}

const timeForm = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\d(?:\.\d{1,3})?(Z)?)?$/
const clockForm = /^(?:[01]\d|2[0-3]):[0-5]\d(:[0-5]\d(?:\.\d{1,3})?)?$/

/** The days and the format of a time in the one form, if a workbook holds it exactly. It has no zones, so the format tells UTC. */
function timeIn(text: string): [days: number, format: string] | undefined {
  if (!/^\d/.test(text)) return undefined
  const fraction = /\.0*[1-9]/.test(text) ? '.000' : ''
  const clock = clockForm.exec(text)
  if (clock) return [Date.parse(`1970-01-01T${text}Z`) / DAY, clock[1] ? `hh:mm:ss${fraction}` : 'hh:mm']
  const [, day = '', time, zone] = timeForm.exec(text) ?? []
  const moment = new Date(time && !zone ? `${text}Z` : day && text)
  if (day < '1900-03-01' || !moment.toJSON()?.startsWith(day)) return undefined
  const format = `yyyy-mm-dd${time ? ` hh:mm:ss${fraction}` : ''}${zone ? '"Z"' : ''}`
  return [(moment.getTime() - dayZero(false)) / DAY, format]
}
