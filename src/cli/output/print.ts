import { blocksOf } from '../../io/writing/blocks.js'
import type { FormatOptions, OutputFormat } from '../../io/writing/format.js'
import { writerOf, writeToPath } from '../../node/writing/destinations.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsync } from '../../sequences/sources/from.js'
import { isInnerRecord } from '../../sequences/stages/rows/kinds.js'
import { isAsyncIterable, isNested } from '../../support/kinds.js'
import type { OutputSettings } from '../flags/settings.js'
import { outputFormatNamed } from './formats.js'
import type { Terminal } from './terminal.js'

/** Prints or saves a sequence's or a collection's elements, or a single value. */
export async function print(result: unknown, settings: OutputSettings, terminal: Terminal): Promise<void> {
  const { output: path, to } = settings
  const hasColumns = outputFormatNamed(to).hasColumns || settings.flatten || settings.outputColumns
  const isMany = (isNested(result) && !(hasColumns && isEntryOfRecord(result))) || isAsyncIterable(result)
  const isLoneJson = !isMany && to === 'json'
  const lone = result === undefined && !isLoneJson ? [] : [result]
  const elements = fromAsync(isMany ? (result as Iterable<unknown>) : lone)
  const writer = writerOf(outputFormatNamed(isLoneJson ? 'jsonl' : to))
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
    bom: settings.bom,
    header: settings.outputHeader,
    formulaGuard: settings.formulaGuard,
    quotes: settings.to !== 'tsv' || settings.quotes,
    room: settings.output ? undefined : terminal.columns,
    names: { file: '-o FILE', columns: '--columns', plain: '--plain' },
    warn: (warning) => terminal.sayOnce(warning),
  }
}
