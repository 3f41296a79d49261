// The names of a table's columns.
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../dialect.js'
import type { Row } from '../reading/rows.js'

export function namesWithout(body: Row[], { header, ragged }: ReadOptions): string[] {
  if (typeof header === 'object') return [...header]
  const widest = ragged ? body.reduce((a, b) => (b.cells.length > a.cells.length ? b : a)) : (body[0] as Row)
  return Object.keys(widest.cells)
}

/** The name of a column that the header leaves unnamed. */
export const nameByPosition = (index: number): string => `column_${index + 1}`

/** A column has no name if the header gives it none and its sampled cells are empty. A repeat is numbered from `_2`. */
export function namesIn(header: Row, body: Row[]): (string | undefined)[] {
  const written = header.cells.map((cell) => cell.trim().normalize())
  const taken = new Set(written)
  const lastNumbers = new Map<string, number>()
  return written.map((own, index) => {
    if (own === '' && !body.some(({ cells }) => isFilled(cells[index] ?? ''))) return undefined
    // Data frames are saved with an unnamed index as their first column.
    const name = own || index === 0 ? own : nameByPosition(index)
    const isFirst = name === own && !lastNumbers.has(name)
    let number = lastNumbers.get(name) ?? 1
    let distinct = name
    while (!isFirst && taken.has(distinct)) distinct = `${name}_${++number}`
    if (name === own) lastNumbers.set(name, number)
    taken.add(distinct)
    return distinct
  })
}
