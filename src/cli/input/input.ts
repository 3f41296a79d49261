import { fstatSync, statSync } from 'node:fs'
import { formatByExtension } from '../../io/formats.js'
import { Input } from '../../io/input.js'
import { type ReadContext, readBatches } from '../../io/read.js'
import type { DataSource } from '../../io/streams/source.js'
import { nodeSource } from '../../node/reading/streams.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { asFlag, type Settings } from '../arguments.js'
import type { Chain } from '../chain/chain.js'
import { keptSpellingsFor } from '../output/flags.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'
import { absentColumns } from './absent-columns.js'
import { AbsentFields } from './absent-fields.js'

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
  const { use, words, steps } = chain
  const options = {
    ...settings,
    format: settings.from,
    columns: Object.fromEntries((settings.text ?? []).map((name) => [name, 'text' as const])),
    onWarning: warn,
  }
  const isAllUsed = use.escapes || (steps === '' && /^(lines|jsonl?|parquet)$/.test(settings.to ?? ''))
  const fields = new AbsentFields(use)
  let traps: PropertyDescriptorMap | undefined
  let isTable = false
  const context: ReadContext = {
    spell: asFlag,
    fallback: 'lines',
    fields: use.escapes || use.reachesOutput || !readsTables(files, settings) ? undefined : [...use.read],
    hints: {
      used: isAllUsed ? undefined : use.read,
      named: new Set([...use.read, ...(use.escapes ? words : [])]),
      numeric: use.numeric,
      keptSpellings: keptSpellingsFor(settings),
    },
    onLayout(layout, { name }) {
      isTable = layout.rows !== undefined
      traps = isTable ? absentColumns(new Input(name, settings, asFlag), layout, chain, warn) : undefined
    },
  }

  function sourceAt(path: string): DataSource {
    const isStandard = path === '-'
    const name = isStandard ? 'standard input' : path
    const stats = isStandard ? fstatSync(0) : statSync(path, { throwIfNoEntry: false })
    const isTyped = isStandard && process.stdin.isTTY
    const onBytes = isTyped ? undefined : terminal.progress(name, stats?.isFile() ? stats.size : 0)
    return nodeSource(isStandard ? process.stdin : path, { name, onBytes })
  }

  return fromAsyncBatches('input', async function* (signal) {
    for await (const records of readBatches(pathsOf(files).map(sourceAt), options, context, signal)) {
      if (!isTable) fields.see(records)
      if (traps) for (const record of records) Object.defineProperties(record, traps)
      yield records
    }
    terminal.clearProgress()
    if (!signal.aborted) for (const warning of fields.warnings()) warn(warning)
  })
}

const formatOf = (path: string, { from }: Settings) => from ?? formatByExtension(path)?.name ?? 'lines'

const pathsOf = (files: string[]) => (files.length > 0 ? files : ['-'])

export function readsTables(files: string[], settings: Settings): boolean {
  return pathsOf(files).some((path) => /^[ct]sv$/.test(formatOf(path, settings)))
}

function refuseIdleOptions(files: string[], settings: Settings): void {
  const given = tableOptions.find((option) => settings[option] !== undefined)
  if (!given || readsTables(files, settings)) return
  throw new UsageError(`${asFlag(given, settings[given])} applies only to CSV and TSV. Add --from csv`)
}
