// From the command's flags, and the chain's text, to what `read` is told.
import { formatByExtension } from '../../io/formats/table.js'
import type { FormatName } from '../../io/reading/layout.js'
import { type ReadOptions, readRules } from '../../io/reading/options.js'
import type { ReadContext } from '../../io/reading/sniff.js'
import { asFlag, type Settings } from '../arguments.js'
import type { ChainText } from '../chain/chain-text.js'
import type { FieldUse, RecordUse } from '../chain/record-use.js'
import { keptSpellingsFor } from '../output/flags.js'
import { UsageError } from '../usage-error.js'

/** No file, or `-`, is standard input. */
export const pathsOf = (files: string[]): string[] => (files.length > 0 ? files : ['-'])

/** Errors name flags in place of options, and an input of no known format is lines. */
export const commandContext = { spell: asFlag, fallback: 'lines' } as const

/** What is taken for lines may still turn out to be Parquet, by its first bytes. */
export const formatsOf = (files: string[], { from, at }: Settings): FormatName[] =>
  pathsOf(files).map((path) => from ?? formatByExtension(path)?.name ?? (at === undefined ? 'lines' : 'json'))

export function readOptionsOf(settings: Settings): ReadOptions {
  const { from, text = [], type } = settings
  const columns = { ...Object.fromEntries(text.map((name) => [name, 'text' as const])), ...type }
  return {
    ...Object.fromEntries(Object.entries(settings).filter(([option]) => option in readRules)),
    ...(from && { format: from }),
    ...(Object.keys(columns).length > 0 && { columns }),
  }
}

// biome-ignore format: related options share a line
const optionsByFormat: [formats: FormatName[], called: string, options: (keyof Settings)[]][] = [
  [['csv', 'tsv'], 'CSV and TSV', [
    'separator', 'header', 'decimal', 'dateOrder', 'skip', 'totals', 'quotes', 'trim', 'missing', 'comment', 'ragged', 'infer',
  ]],
  [['csv', 'tsv', 'jsonl', 'json', 'parquet'], 'records, such as those of CSV', ['text', 'type', 'fileColumn']],
  [['json', 'jsonl'], 'JSON', ['at']],
]

/** Refuses a flag that applies to none of the inputs. */
export function refuseIdleOptions(files: string[], settings: Settings): void {
  const read = formatsOf(files, settings)
  // `--no-quotes` steers the writer of TSV too.
  const given = {
    ...settings,
    ...(settings.quotes === false && settings.to === 'tsv' && { quotes: undefined }),
  }
  for (const [formats, called, options] of optionsByFormat) {
    const idle = options.find((option) => given[option] !== undefined)
    if (!idle || formats.some((format) => read.includes(format))) continue
    throw new UsageError(`${asFlag(idle, given[idle])} applies only to ${called}. Add --from ${formats[0]}`)
  }
}

/** What a reader can make of knowing how the chain uses its records. */
export function contextFor(use: RecordUse, chain: ChainText, settings: Settings): ReadContext {
  const named = (test: (field: FieldUse) => boolean) => new Set(use.namesOf(test))
  const read = named(() => true)
  // A conversion to JSON is asked for the type of every column.
  const usesAll = use.escapes || (chain.steps === '' && /^(lines|jsonl?|parquet)$/.test(settings.to ?? ''))
  const mayBeText = use.escapes && chain.comparesAnyWithEmpty ? chain.words : []
  const textual = [...use.namesOf(({ isText }) => isText), ...mayBeText]
  const expectsConverted = named((field) => field.isNumeric || field.isComparedWithMissing)
  return {
    // A dotted name cannot tell of a dot in a nested field's own name.
    fields: use
      .neededPaths()
      ?.map((path) => (path.some((name) => name.includes('.')) ? `${path[0]}` : path.join('.'))),
    hints: {
      used: usesAll ? undefined : read,
      named: new Set([...read, ...(use.escapes ? chain.words : [])]),
      numeric: named(({ isNumeric }) => isNumeric),
      keepsEmptyText: new Set(use.namesKeepingEmptyText()),
      textual: new Set(textual.filter((name) => !expectsConverted.has(name))),
      tested: new Set(chain.testedNames.filter((name) => name !== undefined)),
      keptSpellings: keptSpellingsFor(settings),
      datesAsText: true,
    },
  }
}

export const readsRecords = (files: string[], settings: Settings): boolean =>
  formatsOf(files, settings).some((format) => format !== 'lines')
