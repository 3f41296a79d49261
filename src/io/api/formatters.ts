import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { type AsyncSource, fromAsync } from '../../sequences/sources/from.js'
import { needs } from '../../support/errors.js'
import { hasMethod, isAsyncIterable, isNested } from '../../support/kinds.js'
import { checkOptions } from '../../support/options.js'
import { csvWriter } from '../formats/csv/writing/writer.js'
import { asJsonLines } from '../formats/json/writer.js'
import { asLines } from '../formats/lines/writer.js'
import { xlsxWriter } from '../formats/xlsx/format.js'
import { blocksOf } from '../writing/blocks.js'
import type { OutputFormat } from '../writing/format.js'
import { type CsvWriteOptions, csvWriteRules } from '../writing/options.js'

/**
 * The text that `writeCsv` would write, in pieces of whole rows.
 *
 * Join the pieces for one string, or pass them to a `Blob` for a download.
 *
 * @example
 * await formatCsv([{ fruit: 'pear', note: 'ripe, sweet' }]).join('') // => 'fruit,note\npear,"ripe, sweet"\n'
 * @ruby `CSV.generate`
 * @cost Holds the first 1,000 rows.
 */
export function formatCsv(items: AsyncSource<unknown>, options: CsvWriteOptions = {}): AsyncSeq<string> {
  checkOptions('formatCsv', options, csvWriteRules)
  return formatted('formatCsv', items, () => csvWriter(options))
}

/**
 * The text that `writeJsonLines` would write, in pieces of whole lines.
 *
 * @example
 * await formatJsonLines([{ id: 1 }, 'two']).join('') // => '{"id":1}\n"two"\n'
 */
export function formatJsonLines(items: AsyncSource<unknown>): AsyncSeq<string> {
  return formatted('formatJsonLines', items, () => asJsonLines)
}

/**
 * The text that `writeLines` would write, in pieces of whole lines.
 *
 * @example
 * await formatLines(['pear', 2]).join('') // => 'pear\n2\n'
 */
export function formatLines(items: AsyncSource<unknown>): AsyncSeq<string> {
  return formatted('formatLines', items, () => asLines)
}

/**
 * The bytes of an `.xlsx` workbook, in pieces. Pass them to a `Blob` for a download. It needs the package `fflate`.
 *
 * @example
 * const workbook = new Blob(await formatXlsx([{ fruit: 'pear', kilos: 2 }]).toArray())
 * await read(workbook).toArray() // => [{ fruit: 'pear', kilos: 2 }]
 * @cost Holds all the rows.
 */
export function formatXlsx(
  items: AsyncSource<unknown>,
  options: Pick<CsvWriteOptions, 'columns' | 'flatten'> = {},
): AsyncSeq<ReturnType<Uint8Array['slice']>> {
  checkOptions('formatXlsx', options, { columns: csvWriteRules.columns, flatten: csvWriteRules.flatten })
  const elements = elementsToWrite('formatXlsx', items)
  async function* pieces(signal: AbortSignal) {
    for await (const block of blocksOf(elements, await xlsxWriter(options), { isLive: false, signal }))
      yield [block.slice()]
  }
  return fromAsyncBatches('formatXlsx', pieces, elements)
}

function formatted(
  operation: string,
  items: AsyncSource<unknown>,
  format: () => OutputFormat,
): AsyncSeq<string> {
  const elements = elementsToWrite(operation, items)
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  async function* pieces(signal: AbortSignal) {
    for await (const block of blocksOf(elements, format(), { isLive: true, signal }))
      yield [decoder.decode(block)]
  }
  return fromAsyncBatches(operation, pieces, elements)
}

/** Refuses a string too, which would be written a character to a row. */
export function elementsToWrite(operation: string, items: AsyncSource<unknown>): AsyncSeq<unknown> {
  if (isNested(items) || isAsyncIterable(items) || hasMethod(items, 'getReader')) return fromAsync(items)
  throw needs(operation, 'an array, a sequence or another iterable of items', items)
}
