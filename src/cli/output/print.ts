import { blocksOf, type OutputFormat } from '../../io/writing/blocks.js'
import type { FormatOptions, FormatWriter } from '../../io/writing/options.js'
import { writerNamed, writeToPath } from '../../node/writing/destinations.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsync } from '../../sequences/sources/from.js'
import { isInnerRecord } from '../../sequences/stages/rows/kinds.js'
import { isAsyncIterable, isNested } from '../../support/kinds.js'
import type { Terminal } from '../terminal.js'
import type { OutputSettings } from './flags.js'

/** Prints or saves a sequence's or a collection's elements, or a single value. */
export async function print(result: unknown, settings: OutputSettings, terminal: Terminal): Promise<void> {
  const { output: path, to = 'lines' } = settings
  const hasColumns =
    !['lines', 'json', 'jsonl', 'bars'].includes(to) || settings.flatten || settings.outputColumns
  const isMany = (isNested(result) && !(hasColumns && isEntryOfRecord(result))) || isAsyncIterable(result)
  const isLoneJson = !isMany && to === 'json'
  const elements = fromAsync(
    isMany ? (result as Iterable<unknown>) : result === undefined && !isLoneJson ? [] : [result],
  )
  const writer = await writerFor(isLoneJson ? 'jsonl' : to, path ? undefined : terminal.columns)
  const options = optionsFor(settings, terminal)
  if (path) await writeToPath(path, elements, writer, options)
  else await printAsTheyCome(elements, await writer(options), terminal)
}

/** A result such as `['Oslo', { orders: 4 }]` is one row, and not a list of two. */
const isEntryOfRecord = (result: unknown) =>
  Array.isArray(result) && result.length === 2 && !isInnerRecord(result[0]) && isInnerRecord(result[1])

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

function optionsFor(settings: OutputSettings, terminal: Terminal): FormatOptions {
  return {
    columns: settings.outputColumns,
    flatten: settings.flatten,
    separator: settings.outputSeparator,
    plain: settings.plain,
    header: settings.outputHeader,
    formulaGuard: settings.formulaGuard,
    quotes: settings.to !== 'tsv' || settings.quotes,
    names: { file: '-o FILE', columns: '--columns', plain: '--plain' },
    warn: (warning) => terminal.sayOnce(warning),
  }
}

/** Measuring the width of text takes tables that are slow to load, so only the formats that need it do. */
async function writerFor(to: string, room: number | undefined): Promise<FormatWriter> {
  if (to === 'table') return (await import('./table.js')).tableWriter(room)
  if (to === 'bars') return (await import('./bars.js')).barsWriter(room)
  return writerNamed(to)
}
