import { blocksOf, type OutputFormat } from '../../io/writing/blocks.js'
import { csvFormat, tsvFormat } from '../../io/writing/csv.js'
import { jsonArrayFormat, jsonLinesFormat } from '../../io/writing/json-lines.js'
import type { FormatOptions } from '../../io/writing/options.js'
import { lastMakerIn, provenanceOf } from '../../io/writing/provenance.js'
import { reshaped } from '../../io/writing/reshaped.js'
import { linesFormat } from '../../io/writing/text.js'
import { fromAsync } from '../../sequences/sources/from.js'
import { isAsyncIterable, isNested } from '../../support/kinds.js'
import type { Terminal } from '../terminal.js'
import type { OutputSettings } from './flags.js'

/** Prints a sequence's or a collection's elements, or a single value. `words` are those of the chain's text. */
export async function print(
  result: unknown,
  settings: OutputSettings,
  terminal: Terminal,
  words: readonly string[] = [],
): Promise<void> {
  const isMany = isNested(result) || isAsyncIterable(result)
  const isLoneJson = !isMany && settings.to === 'json'
  if (result === undefined && !isLoneJson) return
  const elements = fromAsync(isMany ? (result as Iterable<unknown>) : [result])
  const options = optionsFor(result, settings, terminal, words)
  const format = await formatFor(isLoneJson ? 'jsonl' : settings.to, options, terminal.columns)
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
  return {
    columns: settings.outputColumns,
    flatten: settings.flatten,
    separator: settings.outputSeparator,
    header: settings.outputHeader,
    formulaGuard: settings.formulaGuard,
    quotes: settings.to !== 'tsv' || settings.quotes,
    provenance,
    pairs: hasSummaries ? 'entries' : 'none',
    // The last of such summaries may have a field that no other has.
    sampleSize: hasSummaries && words.includes('toObject') ? Infinity : undefined,
    remedy: 'name them all with --columns, or pass --to jsonl',
    onJson: () =>
      terminal.say('a record is written as JSON in one cell. Pass --flatten to give its fields columns'),
    warn: (problem) => terminal.say(problem),
  }
}

/** Measuring the width of text takes tables that are slow to load, so only the formats that need it do. */
async function formatFor(
  to: OutputSettings['to'],
  options: FormatOptions,
  room: number | undefined,
): Promise<OutputFormat> {
  if (to === 'table') return (await import('./table.js')).tableFormat(options, room)
  if (to === 'bars') return (await import('./bars.js')).barsFormat(room)
  if (to === 'markdown') return (await import('./markdown.js')).markdownFormat(options)
  if (to === 'csv') return csvFormat(options)
  if (to === 'tsv') return tsvFormat(options)
  return reshaped(to === 'json' ? jsonArrayFormat : to === 'jsonl' ? jsonLinesFormat : linesFormat, options)
}
