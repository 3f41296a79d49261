// Writes a value as the other cells of its column are written, so that a column never mixes two notations.
import { isDate } from '../../support/kinds.js'
import { capitalized } from '../bytes/text.js'
import { type ColumnLayout, isNumericType } from './column.js'
import { clockIn, dateIn } from './times/notation.js'
import { clockLike, dateLike } from './times/spelling.js'

/**
 * The value in the notation of `model`, a filled cell of the column without its quotes. It gives `undefined` if that
 * notation cannot hold the value, and the plain form for a value of another type, such as a word among numbers.
 */
export function speltLike(column: ColumnLayout, model: string, value: unknown): string | undefined {
  const { type, decimal, affixes: [before, after] = ['', ''], notation } = column
  if (typeof value === 'number') {
    const figure = String(Math.abs(value)).replace('.', decimal ?? '.')
    return `${value < 0 ? '-' : ''}${isNumericType(type) && Number.isFinite(value) ? before + figure + after : figure}`
  }
  const plain = isDate(value) ? value.toISOString() : String(value)
  if (typeof value === 'boolean' && notation)
    return notation === 'TRUE' ? plain.toUpperCase() : capitalized(plain)
  const clock = type === 'time' && notation && clockIn(plain)
  if (clock) return clockLike(model.trim(), clock)
  const parts = type === 'date' && notation && /^\d{4}-/.test(plain) && dateIn(plain, 'ymd')
  return parts ? dateLike(model.trim(), column, parts) : plain
}
