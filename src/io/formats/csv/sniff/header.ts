// Finds the header among a file's first rows, and names the columns by it.
import type { Input } from '../../../bytes/input.js'
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../cells.js'
import { HeaderRepeats, mayHoldItsName } from '../repeats.js'
import { Row } from '../rows.js'
import { missingMarkers, nameByPosition, type Table, usualWidth } from '../table.js'
import { refuseDoubtfulHeader } from './header-checks.js'
import { titleOf } from './titles.js'

export const hasHeader = ({ header }: ReadOptions): boolean => typeof header !== 'object' && header !== false

export function tableOf(
  input: Input,
  options: ReadOptions,
  separator: string,
  sample: [Row, ...Row[]],
): Table {
  const { header, ragged } = options
  if (!hasHeader(options)) {
    const widest = ragged ? sample.reduce((a, b) => (b.cells.length > a.cells.length ? b : a)) : sample[0]
    const names = typeof header === 'object' ? [...header] : Object.keys(widest.cells)
    return { input, options, separator, names, row: undefined, body: withMissingEmptied(sample, options) }
  }
  const [row, ...rest] = sample.slice(header === undefined ? titleOf(sample).length : 0) as [Row, ...Row[]]
  const repeats = new HeaderRepeats({ options, separator, row })
  const holdsItsNames = repeats.areCellsOf(rest)
  const isRepeat = (other: Row) =>
    !holdsItsNames && repeats.kindOf(other) && !mayHoldItsName({ row, body: rest })
  const body = withMissingEmptied(
    rest.filter((other) => !isRepeat(other)),
    options,
  )
  const written = row.cells.map((cell) => cell.trim().normalize() || undefined)
  // Data frames are saved with an unnamed index as their first column.
  if (holdsCells(body, 0)) written[0] ??= ''
  const table = { input, options, separator, names: written, row, body }
  if (header === undefined) refuseDoubtfulHeader(table, row)
  const names = written.map(
    (name, index) => name ?? (holdsCells(body, index) ? nameByPosition(index) : undefined),
  )
  return { ...table, names: madeDistinct(names, written) }
}

const holdsCells = (body: Row[], index: number) => body.some(({ cells }) => isFilled(cells[index] ?? ''))

/** Numbers each repeat of a name, from `_2`. A name that is `written` in the header is never given to another column. */
function madeDistinct(names: Table['names'], written: Table['names']): Table['names'] {
  const taken = new Set(written)
  const lastNumbers = new Map<string, number>()
  return names.map((name, index) => {
    if (name === undefined) return undefined
    const isOwn = name === written[index] && !lastNumbers.has(name)
    let number = lastNumbers.get(name) ?? 1
    let distinct = name
    while (!isOwn && taken.has(distinct)) distinct = `${name}_${++number}`
    if (name === written[index]) lastNumbers.set(name, number)
    taken.add(distinct)
    return distinct
  })
}

function withMissingEmptied(rows: Row[], options: ReadOptions): Row[] {
  const markers = missingMarkers(options)
  if (markers.size === 0) return rows
  return rows.map(({ text, line, cells }) =>
    Object.assign(new Row(text, line), {
      cells: cells.map((cell) => (markers.has(cell.trim()) ? '' : cell)),
    }),
  )
}

/**
 * The most cells that a row may have. Some programs end every row but the header with a separator. In any other file,
 * an extra empty cell more likely means that an unquoted separator has shifted the row's cells.
 */
export function mostCells({ names, body }: Table): number {
  const width = usualWidth(body)
  const trailing = body.filter(
    ({ cells }) => cells.length === width && !cells.slice(names.length).some(isFilled),
  )
  return width > names.length && trailing[0] === body[0] && trailing.length > body.length / 2
    ? width
    : names.length
}
