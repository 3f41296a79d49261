// Guesses a column's type from a sample of its filled cells.
import type { ColumnLayout } from '../layout.js'
import { booleanType, type CellType, dateType, guessedNumberType } from './cell-types.js'
import { type ColumnContext, isNamed, type SampledCell } from './column.js'
import { hasTime, patternOf } from './date-text.js'
import { type Doubt, doubtOfDates, doubtOfList, doubtOfNumbers, doubtOfText } from './doubts.js'
import { mayBeList } from './numbers.js'

/** The number of rows that decide the header and the columns' types, and of cells that decide a sparse column's. */
export const sampledRows = 1000

export interface Guess {
  guessed: Pick<ColumnLayout, 'type' | 'pattern' | 'isAsWritten'>
  doubt?: Doubt | undefined
}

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
  const { input, hints, options } = context
  if (sample.length === 0) return { guessed: { type: 'empty' } }
  const [numbers, dates, booleans] = [guessedNumberType(context), dateType(context), booleanType(false)]
  const isNoNumber = ({ cell }: SampledCell) =>
    addressOrPhone.test(cell) || !/[\d０-９]/.test(cell) || isMisfit(numbers, cell)
  const isNoDate = ({ cell }: SampledCell) => isMisfit(dates, cell)
  const doubting = (find: () => Doubt | undefined) => (isNamed(hints, name) ? find() : undefined)

  if (!sample.some(isNoNumber)) {
    const suspects = options.decimal ? [] : listsAmongWholeNumbers(sample)
    const lists = suspects.length > 0 && !isCommaUsual() ? suspects : []
    const isText =
      lists.length > 0 && lists.length <= sample.length / 2 && lists.every(({ cell }) => mayBeList(cell))
    const doubt = doubting(() =>
      lists[0] ? doubtOfList(input, name, lists[0], isText) : doubtOfNumbers(input, name, sample),
    )
    return { guessed: { type: isText ? 'text' : 'number' }, doubt }
  }
  if (!sample.some(({ cell }) => isMisfit(booleans, cell))) return { guessed: { type: 'boolean' } }
  if (!sample.some(isNoDate)) return { guessed: formOfDates(sample, dates) }
  const doubt = doubting(
    () =>
      doubtOfDates(input, name, sample, sample.filter(isNoDate)) ??
      doubtOfText(input, name, sample, sample.filter(isNoNumber)),
  )
  return { guessed: { type: 'text' }, doubt }
}

/** The cells such as `2,2` or `0,1`, if all the others are whole numbers and there are some. */
function listsAmongWholeNumbers(sample: SampledCell[]): SampledCell[] {
  const marked = sample.filter(({ cell }) => /[.,]/.test(cell))
  return marked.length < sample.length &&
    marked.every(({ cell }) => mayBeList(cell) || /^0,[1-9]\d?$|^\d+,0$/.test(cell))
    ? marked
    : []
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
