// Reasons to warn that a column's type may not be the one that the user expects.
import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import { adviceIfMissing, type Doubt, declaring, noValue, type SampledCell } from './column.js'
import { isoDate } from './dates.js'
import { looksLikeMoney } from './money.js'

const doubt = (name: string, { line }: SampledCell, problem: string): Doubt => ({
  line,
  problem: `column ${show(name)} ${problem}`,
})

export function doubtOfNumbers(input: Input, name: string, sample: SampledCell[]): Doubt | undefined {
  return doubtOfDays(name, sample) ?? doubtOfZeros(input, name, sample)
}

/** Spreadsheets count days from 1900. These would be from 1954 to 2064. */
function doubtOfDays(name: string, sample: SampledCell[]): Doubt | undefined {
  const [first] = sample as [SampledCell]
  const isDayCount = ({ cell }: SampledCell) => /^[2-5]\d{4}([.,]\d+)?$/.test(cell)
  if (!/(^|[^a-z])(date|day|datum)$/i.test(name.replace(/[A-Z][a-z]/g, ' $&')) || !sample.every(isDayCount))
    return undefined
  return doubt(
    name,
    first,
    `is read as numbers, but ${first.cell} may be a spreadsheet's day number: save the column as dates`,
  )
}

/** Versions and section numbers pass for numbers, and `1.10` would then be one with `1.1`. */
function doubtOfZeros(input: Input, name: string, sample: SampledCell[]): Doubt | undefined {
  const padded = sample.filter(({ cell }) => cell.endsWith('0') && /^\d+\.\d\d+$/.test(cell))
  const written = new Set(padded.length > 0 ? sample.map(({ cell }) => cell) : [])
  const twin = padded.find(({ cell }) => written.has(cell.slice(0, -1)))
  if (!twin) return undefined
  const equal = `${twin.cell} equals ${twin.cell.slice(0, -1)}`
  return doubt(
    name,
    twin,
    `is read as numbers, so ${equal}: ${declaring(input, name, 'text')} keeps them apart`,
  )
}

/** A word that stands for no value, such as `TBD`, counts once, however many cells it fills. */
const kindsOf = (cells: SampledCell[]) => new Set(cells.map(({ cell }) => cell)).size

/** A column of mostly numbers, or of numbers with a currency sign or a unit, would sort and compare as text. */
export function doubtOfText(
  input: Input,
  name: string,
  sample: SampledCell[],
  odd: SampledCell[],
): Doubt | undefined {
  const [first] = odd as [SampledCell]
  const problem = `is read as text, because ${show(first.cell)} is not a number`
  const isMoney = ({ cell }: SampledCell) =>
    (/\p{Sc}|\s/u.test(cell) && looksLikeMoney(cell)) || /^\([\d.,]+\)$/.test(cell)
  if (odd.every(isMoney))
    return doubt(name, first, `${problem}. If it is money, pass ${declaring(input, name, 'money')}`)
  const hasUnit = (odd: SampledCell) =>
    isMoney(odd) || /^-?[\d.,]+\s?%$|^-?[\d.,]+\s[\p{L}°/]{1,4}$/u.test(odd.cell)
  const hasOnlyMarkers =
    odd.length < sample.length && (kindsOf(odd) === 1 || odd.every(({ cell }) => noValue.test(cell)))
  if (odd.length > sample.length / 2 && !odd.every(hasUnit) && !hasOnlyMarkers) return undefined
  return doubt(name, first, problem + adviceIfMissing(input, first.cell))
}

const month =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)'

/** How dates start, in more forms than are read. Of those with no day, only the ones that would sort wrongly. */
const dateStarts = [
  /^\d\d?([-/])\d\d?\1\d\d|^\d\d?\.\d\d?\.(?:\d{4}|\d\d \d)|^\d{4}([-/])\d\d?\2\d\d?(?:$|[ T]\d)/,
  /^(?:0?[1-9]|1[0-2])\/(?:19|20)\d\d$|^\d{4}年\d\d?月/,
  /^(?:19|20)\d\d(?:[-/]|-?W)[1-9]$|^[QH][1-4][ /-]?(?:19|20)\d\d$/,
  /^[0-3]?\d\.? (?:de )?\p{L}{3,10}\.? (?:de )?(?:19|20)\d\d(?:$|,? \d\d?:)/u,
  new RegExp(String.raw`^\d\d?[ -]${month}$`, 'i'),
  new RegExp(String.raw`^(?:\w{3,9},? )?\d{1,4}[ ./-]{0,2}${month}[ .,/-]{0,2}\d\d?(?:\d\d)?(?!\w)`, 'i'),
  new RegExp(String.raw`^(?:\w{3,9},? )?${month}[ ./-]{0,2}(?:\d\d?(?:\d\d)?$|\d\d?[ ,/-]+\d)`, 'i'),
]
const startsAsDate = (cell: string) => dateStarts.some((start) => start.test(cell))

/** A column of mostly dates would sort by its first digits. `odd` are the cells that were not read as dates. */
export function doubtOfDates(
  input: Input,
  name: string,
  sample: SampledCell[],
  odd: SampledCell[],
): Doubt | undefined {
  const orders = ['dmy', 'mdy', 'ymd'] as const
  const isDateLike = ({ cell }: SampledCell) =>
    startsAsDate(cell) || orders.some((order) => isoDate(cell, order, true))
  const filled = odd.filter(({ cell }) => !noValue.test(cell))
  const others = filled.filter((one) => !/\d/.test(one.cell) || !isDateLike(one))
  const dates = sample.length - odd.length + filled.length - others.length
  if (dates === 0 || dates < kindsOf(others)) return undefined
  const fitting = orders.filter((order) => filled.every(({ cell }) => isoDate(cell, order, true)))
  const [short] = filled
  if (short && fitting.length > 0) {
    // With a month's name in the middle, both orders that end in the year read a date alike, so one is enough.
    const choices = new Map(
      fitting
        .toReversed()
        .map((order) => [filled.map(({ cell }) => isoDate(cell, order, true)).join(), order]),
    )
    const advice = [...choices.values()]
      .sort()
      .map((order) => `${input.spell('dateOrder', order)} for ${isoDate(short.cell, order, true)}`)
    return doubt(
      name,
      short,
      `is read as text, because ${show(short.cell)} has a year of two digits. Pass ${advice.join(', or ')}`,
    )
  }
  if (
    short &&
    odd.length === sample.length &&
    !odd.some(({ cell }) => orders.some((order) => isoDate(cell, order, true)))
  ) {
    const problem = `is read as text, and may not sort by date, because ${show(short.cell)} is in no form that is read as a date`
    return doubt(name, short, `${problem}. Pass ${declaring(input, name, 'text')}, and convert it yourself`)
  }
  const stray =
    odd.find(({ cell }) => !orders.some((order) => isoDate(cell, order, true))) ?? (odd[0] as SampledCell)
  return { line: stray.line, problem: strayAmongDates(input, name, stray) }
}

export function strayAmongDates(input: Input, name: string, { cell, line }: SampledCell): string {
  const advice = `Pass ${input.spell('missing', cell)} if it stands for no value, or ${input.spell('skip', [line])} to leave the line out`
  return `column ${show(name)} does not sort by date, because ${show(cell)} cannot be read as one. ${advice}`
}
