import { blocksOf, type OutputFormat } from '../../io/writing/blocks.js'
import type { FormatOptions } from '../../io/writing/options.js'
import { isPair } from '../../io/writing/pairs.js'
import { lastMakerIn, provenanceOf } from '../../io/writing/provenance.js'
import { isPlain } from '../../io/writing/records.js'
import { outputFormatNamed, writeToPath } from '../../node/writing/write.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsync } from '../../sequences/sources/from.js'
import { isAsyncIterable, isNested } from '../../support/kinds.js'
import { ChosenPair } from '../chain/chain-text.js'
import type { Terminal } from '../terminal.js'
import type { OutputSettings } from './flags.js'

/**
 * Prints or saves a sequence's or a collection's elements, or a single value. `words` are those of the chain's text.
 */
export async function print(
  given: unknown,
  settings: OutputSettings,
  terminal: Terminal,
  words: readonly string[],
): Promise<void> {
  const options = optionsFor(given, settings, terminal, words)
  const result = given instanceof ChosenPair ? asOneRow(given.pair, settings, options) : given
  const isMany = isNested(result) || isAsyncIterable(result)
  const isLoneJson = !isMany && settings.to === 'json'
  const elements = fromAsync(
    isMany ? (result as Iterable<unknown>) : result === undefined && !isLoneJson ? [] : [result],
  )
  const { output: path, to = 'lines' } = settings
  const format = await formatFor(isLoneJson ? 'jsonl' : to, options, path ? undefined : terminal.columns)
  if (path) await writeToPath(path, elements, format, options.provenance)
  else await printAsTheyCome(elements, format, terminal)
}

/** A pair whose records become columns is one row, as it would be among the others. */
function asOneRow(pair: unknown, { to = 'lines' }: OutputSettings, options: FormatOptions): unknown {
  const hasColumns = !['lines', 'json', 'jsonl', 'bars'].includes(to) || options.columns
  const isSplit = options.flatten || (hasColumns && options.pairs !== 'none')
  return isSplit && isPair(pair) && pair.some(isPlain) ? [pair] : pair
}

async function printAsTheyCome(
  elements: AsyncSeq<unknown>,
  format: OutputFormat,
  terminal: Terminal,
): Promise<void> {
  for await (const block of blocksOf(elements, format, { isLive: true, output: terminal.output })) {
    await terminal.write(block)
  }
  // The last rows may have gone out before a message, and failed.
  await terminal.write('')
}

function optionsFor(
  result: unknown,
  settings: OutputSettings,
  terminal: Terminal,
  words: readonly string[],
): FormatOptions {
  const provenance = provenanceOf(result, words)
  const hasSummaries = provenance.maker === 'summary' || lastMakerIn(words) === 'summary'
  const splitsJoins =
    provenance.maker === 'join' &&
    (settings.to === 'table' || settings.to === 'parquet' || settings.outputColumns !== undefined)
  const warn = (warning: string) => terminal.sayOnce(warning)
  return {
    columns: settings.outputColumns,
    flatten: settings.flatten,
    separator: settings.outputSeparator,
    header: settings.outputHeader,
    formulaGuard: settings.formulaGuard,
    quotes: settings.to !== 'tsv' || settings.quotes,
    provenance,
    pairs: splitsJoins ? 'all' : hasSummaries ? 'entries' : 'none',
    // The last of such summaries may have a field that no other has.
    sampleSize: hasSummaries && words.includes('toObject') ? Infinity : undefined,
    remedies: { any: 'name all the columns with --columns, or pass --to jsonl', file: 'pass -o FILE' },
    onJson: () => warn('a record is written as JSON in one cell. Pass --flatten to give its fields columns'),
    warn,
  }
}

/** Measuring the width of text takes tables that are slow to load, so only the formats that need it do. */
async function formatFor(
  to: NonNullable<OutputSettings['to']>,
  options: FormatOptions,
  room: number | undefined,
): Promise<OutputFormat> {
  if (to === 'table') return (await import('./table.js')).tableFormat(options, room)
  if (to === 'bars') return (await import('./bars.js')).barsFormat(room)
  return outputFormatNamed(to, options)
}
