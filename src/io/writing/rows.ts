// Holds back the first elements, chooses the columns by them, and hands rows to a format.
import { show } from '../../support/errors.js'
import type { Formatter } from './blocks.js'
import type { RowOptions } from './options.js'
import { isPair } from './pairs.js'
import type { ColumnKey } from './places.js'
import { hasFields, isBlank } from './records.js'
import { Snapshots } from './snapshots.js'
import { type CellRules, Tabulator } from './tabulator.js'

export type { ColumnKey, RowOptions }

export const isNumeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint'

/** Writes rows once their columns are known. */
export interface RowWriter extends Pick<Formatter, 'end' | 'finish' | 'revision' | 'close'> {
  /** The cells are in the order of the columns. The array is used again for the next row. */
  write(cells: readonly unknown[], element: unknown): void
  /** Whether it can take a column that comes after the first rows. That is then at the end of the list of columns. */
  acceptsLate?(column: ColumnKey): boolean
}

/** Is called once, also for no elements. The rows of the sample are only to look at: they come to `write` too. */
export type StartRows = (columns: readonly ColumnKey[], sample: unknown[][]) => RowWriter

const sampledRows = 1000
/** How many rows may wait for a join's first match, for any pair that has both sides, or for any element that is not blank. */
const mostWaitingRows = 50_000

export function tabulating(options: RowOptions, start: StartRows, rules: CellRules = {}): Formatter {
  const {
    columns: named,
    flatten = false,
    provenance,
    remedies = { any: 'list them all in the option columns', file: 'write to a file' },
  } = options
  const tabulator = new Tabulator(options, rules)
  const { columns, pairs, absent } = tabulator
  const snapshots = new Snapshots(flatten, named)
  let sample: unknown[] = []
  let areAllBlank = !named
  let sampleSize = options.sampleSize ?? sampledRows
  let writer: RowWriter | undefined
  /** The number of columns that the writer was started with. */
  let chosenWidth = 0

  function hold(element: unknown): void {
    if (
      sample.length === 0 &&
      named &&
      hasFields(element) &&
      (options.needsNames || showsName(element, named))
    ) {
      // It need not wait, so the writer gets the record itself, which has its class, and not a copy.
      sample.push(element)
      release({ isAll: false })
      return
    }
    const held = snapshots.of(element)
    sample.push(held)
    if (isPair(held)) pairs.note(held)
    areAllBlank &&= isBlank(held)
    sampleSize = named ? sampleSizeWithNames(held, named) : sampleSizeWithoutNames(held)
    const mayWait = provenance?.isInMemory || sample.length < mostWaitingRows
    if (sample.length >= sampleSize && !(mayWait && (pairs.awaitsSide || areAllBlank)))
      release({ isAll: false })
  }

  /** Rows wait only until one shows that the names are not all wrong. */
  function sampleSizeWithNames(latest: unknown, names: readonly string[]): number {
    if (isPair(latest) || sample.length >= sampleSize) return sampleSize
    return showsName(latest, names) ? sample.length : sampleSize
  }

  function showsName(element: unknown, names: readonly string[]): boolean {
    tabulator.cellsOf(element)
    return absent.size < names.length
  }

  function sampleSizeWithoutNames(latest: unknown): number {
    if (provenance?.maker === 'summary' && sample.length === sampleSize && differInFields(sample))
      return Infinity
    // Of records such as `{ ...row, ...match }`, only those with a match have all the fields.
    const mayBeMerged = provenance?.isAfterOuterJoin && sample.length === 1 && hasFields(latest)
    return mayBeMerged ? Math.max(sampleSize, mostWaitingRows) : sampleSize
  }

  function release({ isAll }: { isAll: boolean }): void {
    const elements = sample
    sample = []
    tabulator.chooseColumns(elements)
    if (isAll && elements.length > 0) checkNames()
    chosenWidth = columns.length
    const shown = elements.slice(0, sampledRows)
    writer = start(
      columns,
      shown.map((element) => [...tabulator.cellsOf(element)]),
    )
    for (const element of elements) write(element)
  }

  function write(element: unknown): void {
    const cells = tabulator.cellsOf(element)
    for (let index = chosenWidth; index < cells.length; index++) {
      const column = columns[index] as ColumnKey
      if (!writer?.acceptsLate?.(column)) throw lateColumn(column, columns[0], remedies)
    }
    writer?.write(cells, element)
  }

  function checkNames(): void {
    if (!named || absent.size === 0) return
    const fields = [...tabulator.leftOut]
    const hasNone = absent.size === named.length
    const found = fields.length > 0 ? `. The fields are ${listed(fields)}` : '. They have no fields'
    const problem = `no record has ${theColumns([...absent])}${hasNone ? found : ''}`
    options.needsNames?.(problem)
    if (hasNone) throw new Error(problem)
    options.warn?.(problem)
  }

  return {
    add: (element) => (writer ? write(element) : hold(element)),
    releaseSample() {
      if (sample.length > 0) release({ isAll: false })
    },
    end() {
      if (writer) checkNames()
      else release({ isAll: true })
      writer?.end?.()
    },
    finish: () => writer?.finish?.() ?? [],
    revision: () => writer?.revision?.(),
    close: () => writer?.close?.(),
  }
}

/** Summaries such as those of `toObject` may each have fields of their own, so that no sample tells them all. */
function differInFields(entries: unknown[]): boolean {
  const summaries = entries.map((entry) => isPair(entry) && entry[1]).filter(hasFields)
  return new Set(summaries.map((summary) => Object.keys(summary).join())).size > 1
}

const mostListed = 20

const theColumns = (names: readonly string[]) =>
  `${names.length > 1 ? 'any of the columns' : 'the column'} ${listed(names)}`

function listed(names: readonly ColumnKey[]): string {
  const rest = names.length > mostListed ? ` and ${names.length - mostListed} more` : ''
  return (
    names
      .slice(0, mostListed)
      .map((name) => show(name))
      .join(', ') + rest
  )
}

function lateColumn(
  key: ColumnKey,
  first: ColumnKey | undefined,
  { any, file }: NonNullable<RowOptions['remedies']>,
): Error {
  // Even a file cannot gain a header that it was started without.
  if (key === first || (typeof key === 'string' && typeof first === 'number')) {
    return new Error(
      `the column ${show(key)} first appears after rows with no named columns were written. Give every element the same shape, or ${any}`,
    )
  }
  const column = typeof key === 'string' ? `the column ${show(key)}` : `an array's cell ${key + 1}`
  const subject = key === 0 ? 'an element that is not a record' : column
  return new Error(
    `${subject} first appears after the header was written. To have the header widened, ${file}. Otherwise ${any}`,
  )
}
