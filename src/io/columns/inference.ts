// Guesses a column's type from a sample of its filled cells.
import { booleanType, type CellType, dateType, guessedNumberType } from './cell-types.js'
import { guessOfClocks } from './clocks.js'
import { type ColumnContext, type Doubt, type Guess, isNamed, type SampledCell } from './column.js'
import { hasTime, patternOf } from './date-text.js'
import { doubtOfDates, doubtOfNumbers, doubtOfText } from './doubts.js'
import { guessOfLists } from './lists.js'

/** The number of rows that decide the header and the columns' types, and of cells that decide a sparse column's. */
export const sampledRows = 1000

/** IP addresses and telephone numbers, which would pass for numbers. */
const addressOrPhone = /^(?:\d{1,3}(?:\.\d{3}){3}|\+\d[\d ]{7,}|\d{3} \d{3} \d{3})$/

const isMisfit = ({ notations }: CellType, cell: string) =>
  notations.every(({ read }) => read(cell) === undefined)

/** `isCommaUsual` is whether the rest of the file speaks for a decimal comma in this column. */
export function guessType(
  context: ColumnContext,
  name: string,
  sample: SampledCell[],
  isCommaUsual: () => boolean,
): Guess {
  const { input, hints } = context
  if (sample.length === 0) return { guessed: { type: 'empty' } }
  const [numbers, dates, booleans] = [guessedNumberType(context), dateType(context), booleanType(false)]
  const isNoNumber = ({ cell }: SampledCell) =>
    addressOrPhone.test(cell) || !/[\d０-９]/.test(cell) || isMisfit(numbers, cell)
  const isNoDate = ({ cell }: SampledCell) => isMisfit(dates, cell)
  const doubting = (find: () => Doubt | undefined) => (isNamed(hints, name) ? find() : undefined)

  if (!sample.some(isNoNumber)) {
    const lists = guessOfLists(context, name, sample, isCommaUsual)
    return (
      lists ?? { guessed: { type: 'number' }, doubt: doubting(() => doubtOfNumbers(input, name, sample)) }
    )
  }
  if (!sample.some(({ cell }) => isMisfit(booleans, cell))) return { guessed: { type: 'boolean' } }
  if (!sample.some(isNoDate)) return { guessed: formOfDates(sample, dates) }
  const clocks = isNamed(hints, name) && guessOfClocks(input, name, sample)
  if (clocks) return clocks
  const doubt = doubting(
    () =>
      doubtOfDates(input, name, sample, sample.filter(isNoDate)) ??
      doubtOfText(input, name, sample, sample.filter(isNoNumber)),
  )
  return { guessed: { type: 'text' }, doubt }
}

/** The column's form is that of its first date with a time. */
function formOfDates(sample: SampledCell[], { notations }: CellType): Guess['guessed'] {
  const isAsWritten = sample.every(({ cell }) => /^\d{4}-\d\d-\d\d/.test(cell))
  const { cell } = sample.find(({ cell }) => cell.includes(':')) ?? (sample[0] as SampledCell)
  const converted = patternOf(notations.map(({ read }) => read(cell)).find(Boolean) as string) as string
  if (!isAsWritten) return { type: 'date', pattern: converted }
  const pattern =
    patternOf(cell) ?? (hasTime(converted) && cell[10] !== 'T' ? converted.replace('T', ' ') : converted)
  return { type: 'date', pattern, isAsWritten }
}
