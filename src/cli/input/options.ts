// From the command's arguments to what `read` is told.
import { formatByExtension } from '../../io/formats/table.js'
import type { FormatName } from '../../io/reading/layout.js'
import { type ReadOptions, readRules } from '../../io/reading/options.js'
import { filesIn, type ListedFile } from '../../node/reading/patterns.js'
import { asFlag, type Settings } from '../arguments.js'
import { UsageError } from '../usage-error.js'

/** No file, or `-`, is standard input. */
export async function listFiles(paths: string[]): Promise<ListedFile[]> {
  const files = await filesIn(paths.length > 0 ? paths : ['-'])
  return files.map((file) => (file.path === '-' ? { path: '-', version: undefined } : file))
}

/** Errors name flags in place of options, and an input of no known format is lines. */
export const commandContext = { spell: asFlag, fallback: 'lines' } as const

/** What is taken for lines may still turn out to be Parquet, by its first bytes. */
const formatsOf = (files: ListedFile[], { from, at }: Settings): FormatName[] =>
  files.map(({ path }) => from ?? formatByExtension(path)?.name ?? (at === undefined ? 'lines' : 'json'))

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
  [['csv', 'tsv'], 'CSV and TSV', ['separator', 'quotes']],
  [['csv', 'tsv', 'xlsx'], 'CSV, TSV and workbooks', ['header', 'skip', 'totals', 'trim', 'comment', 'ragged', 'infer']],
  [['xlsx'], 'workbooks', ['sheet']],
  [['csv', 'tsv', 'jsonl', 'json', 'parquet', 'xlsx'], 'records, such as those of CSV', ['text', 'type', 'fileColumn', 'decimal', 'dateOrder', 'missing', 'doubts']],
  [['json', 'jsonl'], 'JSON', ['at']],
]

/** Refuses a flag that applies to none of the inputs. */
export function refuseIdleOptions(files: ListedFile[], settings: Settings): void {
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

export const readsRecords = (files: ListedFile[], settings: Settings): boolean =>
  formatsOf(files, settings).some((format) => format !== 'lines')
