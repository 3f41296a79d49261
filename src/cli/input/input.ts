import { fstatSync, statSync } from 'node:fs'
import { Input } from '../../io/input.js'
import { jsonRecords } from '../../io/json/lines.js'
import { byLines, textLines } from '../../io/reader.js'
import type { Format } from '../../io/sink.js'
import { decoded } from '../../io/streams/decode.js'
import { nodeSource } from '../../node/reading/streams.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { asFlag, type InputFormat, type Settings } from '../arguments.js'
import type { Chain } from '../chain/chain.js'
import { jsonDocument, presumedJsonLines } from '../json-document.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'
import { AbsentFields } from './absent-fields.js'
import { tableFormat } from './tables.js'

const tableOptions = [
  'text',
  'separator',
  'header',
  'decimal',
  'dateOrder',
  'skip',
  'totals',
  'quotes',
  'trim',
  'missing',
  'comment',
  'ragged',
  'infer',
] as const

/** The records of each file in turn. No file, or `-`, is standard input. */
export function inputOf(
  chain: Chain,
  files: string[],
  settings: Settings,
  terminal: Terminal,
): AsyncSeq<unknown> {
  refuseIdleOptions(files, settings)
  const warn = (warning: string) => terminal.say(`warning: ${warning}`)
  const tables = tableFormat(chain, settings, warn)
  const fields = new AbsentFields(chain.use)
  const watched =
    (format: Format<unknown>): Format<unknown> =>
    (input, emit) =>
      format(input, (elements) => {
        fields.see(elements)
        emit(elements)
      })

  function formatFor(path: string): Format<unknown> {
    const format = formatOf(path, settings)
    if (format === 'lines') return watched(textLines)
    if (format === 'json') return watched(jsonDocument(settings))
    if (format === 'jsonl')
      return watched(settings.from ? jsonRecords(settings) : presumedJsonLines(settings))
    return tables
  }

  return fromAsyncBatches('input', async function* (signal) {
    for (const path of pathsOf(files)) {
      const isStandard = path === '-'
      const input = new Input(isStandard ? 'standard input' : path, settings, asFlag)
      const stats = isStandard ? fstatSync(0) : statSync(path)
      const isTyped = isStandard && process.stdin.isTTY
      const progress = isTyped ? undefined : terminal.progress(input.name, stats.isFile() ? stats.size : 0)
      const source = nodeSource(isStandard ? process.stdin : path, { onBytes: progress })
      yield* decoded(source, byLines(formatFor(path)), { input, signal })
    }
    terminal.clearProgress()
    for (const warning of fields.warnings()) warn(warning)
  })
}

function formatOf(path: string, { from }: Settings): InputFormat {
  const extension = /\.(csv|tsv|jsonl|ndjson|json)(\.gz)?$/.exec(path.toLowerCase())?.[1]
  return from ?? ((extension === 'ndjson' ? 'jsonl' : extension) as InputFormat | undefined) ?? 'lines'
}

const pathsOf = (files: string[]) => (files.length > 0 ? files : ['-'])

export function readsTables(files: string[], settings: Settings): boolean {
  return pathsOf(files).some((path) => /^[ct]sv$/.test(formatOf(path, settings)))
}

function refuseIdleOptions(files: string[], settings: Settings): void {
  const given = tableOptions.find((option) => settings[option] !== undefined)
  if (!given || readsTables(files, settings)) return
  throw new UsageError(`${asFlag(given, settings[given])} applies only to CSV and TSV. Add --from csv`)
}
