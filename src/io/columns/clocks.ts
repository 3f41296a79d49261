// Times of day and durations stay text, which sorts by time only if all have two digits for the hour, and no AM or PM.
import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import { type Column, declaring, type Guess, noValue, type SampledCell } from './column.js'

const clock = /^\d{1,4}:[0-5]\d(?::[0-5]\d)?(?:[.,]\d+)?(?:\s?[ap]\.?m\.?)?$/i

const sortsWrongly = (cell: string) => (cell[2] !== ':' || /m/i.test(cell)) && clock.test(cell)

/** The guess for a sample that is mostly times. With no hour below ten, it cannot tell how those will be written. */
export function guessOfClocks(input: Input, name: string, sample: SampledCell[]): Guess | undefined {
  const times = sample.filter(({ cell }) => clock.test(cell))
  if (times.length <= sample.filter(({ cell }) => !noValue.test(cell)).length / 2) return undefined
  const odd = times.find(({ cell }) => sortsWrongly(cell))
  if (odd)
    return { guessed: { type: 'text' }, doubt: { line: odd.line, problem: unsorted(input, name, odd.cell) } }
  return {
    guessed: { type: 'text', ...(!times.some(({ cell }) => cell[0] === '0') && { pattern: '00:00' }) },
  }
}

/** Passes times on as they are, and warns of the first that would sort wrongly. */
export function watchedClocks(input: Input, name: string): Column {
  let hasWarned = false
  return {
    read(cell, line) {
      if (hasWarned || cell[2] === ':' || !sortsWrongly(cell)) return cell
      hasWarned = true
      input.warn(line, unsorted(input, name, cell))
      return cell
    },
    readEmpty: (cell) => cell,
  }
}

function unsorted(input: Input, name: string, cell: string): string {
  const problem = `column ${show(name)} is read as text, and may not sort by time, because ${show(cell)} is not written as 09:00 and 21:00 are`
  return `${problem}. Pass ${declaring(input, name, 'text')}, and convert it yourself`
}
