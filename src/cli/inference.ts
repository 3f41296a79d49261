import { booleanType, type CellType, dateType, numberType } from '../node/csv/cell-types.js'
import { missingColumn, type Planner, requireColumn, TypedColumn } from '../node/csv/columns.js'
import { sampledRows } from '../node/csv/format.js'
import type { Table } from '../node/csv/header.js'
import { numberOf } from '../node/csv/numbers.js'
import { isFilled } from '../node/csv/rows.js'
import { show } from '../values/errors.js'

type Kind = 'number' | 'date' | 'boolean' | 'text'

/** IP addresses and telephone numbers, which would pass for numbers. */
const code = /^(?:\d{1,3}(?:\.\d{3}){3}|\+\d[\d ]{7,}|\d{3} \d{3} \d{3})$/

/** The numeral's value, if writing that out again gives the same digits. */
function exactNumber(numeral: string | undefined): number | undefined {
  const value = numberOf(numeral)
  if (numeral === undefined || value === undefined || /^[+-]?0\d/.test(numeral)) return undefined
  if (numeral.length <= 15 && value !== 0) return value
  const digitsOf = (text: string) => /[1-9](?:\d*[1-9])?/.exec(text.replace(/e.*|\D/gi, ''))?.[0] ?? ''
  const digits = digitsOf(numeral)
  const spellings = [String(value), value.toPrecision(Math.min(digits.length || 1, 100))]
  return spellings.some((spelling) => digitsOf(spelling) === digits) ? value : undefined
}

const fits = ({ notations }: CellType, cell: string) => notations.some(({ read }) => read(cell) !== undefined)

/**
 * Plans columns by their first rows: numbers and `true`/`false` become values, and dates become ISO 8601 text. A
 * column keeps its kind from one file to the next.
 */
export function inferredColumns(
  textColumns: string[],
  onMixed: (name: string, problem: string) => void,
): Planner {
  const kinds = new Map<string, Kind>(textColumns.map((name) => [name, 'text']))
  return (table) => {
    const { input } = table
    for (const name of textColumns) requireColumn(table, name)
    const types = {
      number: numberType(table, exactNumber),
      date: dateType(table),
      boolean: booleanType(/^true$/i, /^false$/i),
    }

    function kindOf(name: string, index: number): Kind | undefined {
      const sample = filledCells(table, index)
      if (sample.length === 0) return undefined
      const odd = sample.filter(({ cell }) => code.test(cell) || !fits(types.number, cell))
      if (odd[0] === undefined) return 'number'
      if (sample.every(({ cell }) => fits(types.boolean, cell))) return 'boolean'
      if (sample.every(({ cell }) => fits(types.date, cell))) {
        return sample.every(({ cell }) => /^\d{4}-\d\d-\d\d/.test(cell)) ? 'text' : 'date'
      }
      const [{ cell, line }] = odd
      const problem = `column ${show(name)} is read as text, because ${show(cell)} is not a number`
      if (odd.length <= sample.length / 2) onMixed(name, input.error(line, problem).message)
      return 'text'
    }

    return table.names.map((name, index) => {
      const kind = name === undefined ? undefined : (kinds.get(name) ?? kindOf(name, index))
      if (name === undefined || kind === undefined) return undefined
      kinds.set(name, kind)
      const remedy = () =>
        `Earlier rows set the column's type: pass ${input.spell('text', name)} to keep it as text`
      return kind === 'text' ? undefined : new TypedColumn(input, name, types[kind], remedy)
    })
  }
}

function filledCells({ body }: Table, index: number): { cell: string; line: number }[] {
  return body
    .slice(0, sampledRows)
    .map(({ cells, line }) => ({ cell: cells[index]?.trim() ?? '', line }))
    .filter(({ cell }) => isFilled(cell))
}

/** Properties that throw for the words of the chain that are a column's name in another case, as `city` is `CITY`'s. */
export function miscasedColumns(table: Table, words: Set<string>): PropertyDescriptorMap | undefined {
  const folded = new Set(table.names.map((name) => name?.toLowerCase()))
  const miscased = [...words].filter((word) => folded.has(word.toLowerCase()) && !table.names.includes(word))
  const trap = (word: string): PropertyDescriptor => ({
    configurable: true,
    get() {
      throw missingColumn(table, word)
    },
    set(value) {
      Object.defineProperty(this, word, { value, enumerable: true, writable: true })
    },
  })
  return miscased.length > 0 ? Object.fromEntries(miscased.map((word) => [word, trap(word)])) : undefined
}
