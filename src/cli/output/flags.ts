// The flags that say how the result is written.
import { csvWriteRules } from '../../io/writing/options.js'
import { formatToWrite } from '../../node/writing/destinations.js'
import { oneOf, type Rule } from '../../support/options.js'
import { UsageError } from '../usage-error.js'

const outputFormats = [
  'lines',
  'json',
  'jsonl',
  'csv',
  'tsv',
  'parquet',
  'xlsx',
  'markdown',
  'table',
  'bars',
] as const

export interface OutputSettings {
  to?: (typeof outputFormats)[number]
  /** The file to write in place of standard output. */
  output?: string | undefined
  /** What `--columns` gives. The readers' option `columns` is something else. */
  outputColumns?: string[]
  flatten?: boolean
  outputSeparator?: string
  outputHeader?: boolean
  /** `false` writes TSV without quotes, as it reads it. */
  quotes?: boolean | undefined
  plain?: boolean
  /** `false` writes text that a spreadsheet would run as a formula without a guard. */
  formulaGuard?: boolean
}

export const outputFlags = {
  to: { type: 'string' },
  output: { type: 'string', short: 'o' },
  columns: { type: 'string', multiple: true },
  flatten: { type: 'boolean' },
  'output-separator': { type: 'string' },
  'no-output-header': { type: 'boolean' },
  plain: { type: 'boolean' },
  'no-formula-guard': { type: 'boolean' },
} as const

export const outputRules: Record<string, Rule> = {
  to: oneOf(...outputFormats),
  output: ['a path', (path) => path !== ''],
  columns: ['different names with commas between', csvWriteRules.columns[1]],
  outputSeparator: csvWriteRules.separator,
}

/** A tab is hard to type in a shell, so it may be spelt out. */
export const separatorIn = (text: string): string => (text === 'tab' || text === '\\t' ? '\t' : text)

/** How the text after a flag becomes the option's value, where that is not the text itself. */
export const outputReadings: Record<string, (text: string) => unknown> = {
  // A name that has a comma goes in double quotes, as it does in a header.
  columns: (text) =>
    Array.from(text.matchAll(/(?:^|,)\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g), ([, quoted, bare = '']) =>
      quoted === undefined ? bare.trim() : quoted.replaceAll('""', '"'),
    ),
  outputSeparator: separatorIn,
}

export const outputHelp = `Writing:
  --to FORMAT           lines, json, jsonl, csv, tsv, parquet, xlsx, markdown,
                        table or bars (table on a terminal, else lines)
  -o, --output FILE     write to a file, in the format of its extension;
                        'out/{city}.csv' splits the records by a field
  --columns A,B         write only these columns, in this order
  --flatten             write nested records as columns, such as user.name
  --output-separator C  for CSV, such as ';'
  --no-output-header    leave out the header
  --plain               write CSV with ISO dates, decimal points and commas,
                        and not as it was read
  --no-formula-guard    put no ' before text that a spreadsheet would run`

export function withOutputDefaults<S extends OutputSettings>(
  { columns, ...settings }: S & { columns?: string[] },
  { isInteractive }: { isInteractive: boolean },
): S {
  const { flatten, outputSeparator, outputHeader } = settings
  const output = settings.output === '-' ? undefined : settings.output
  const to = settings.to ?? defaultFormat(output, outputSeparator !== undefined, isInteractive)
  if ((to === 'parquet' || to === 'xlsx') && isInteractive && !output)
    throw new UsageError(
      `${to === 'xlsx' ? 'a workbook' : 'Parquet'} cannot be shown on a terminal. Pass -o FILE.${to}`,
    )
  function refuse(flag: string, formats: string): never {
    throw new UsageError(`${flag} does nothing when the output is ${to}. Pass --to ${formats}`)
  }
  if (outputSeparator && to !== 'csv' && to !== 'tsv') refuse('--output-separator', 'csv')
  if (outputHeader === false && !['csv', 'tsv', 'table', 'markdown'].includes(to))
    refuse('--no-output-header', 'csv, tsv, table or markdown')
  if (to === 'bars' && (columns || flatten)) refuse(columns ? '--columns' : '--flatten', 'table')
  return { ...settings, to, output, ...(columns && { outputColumns: columns }) } as S
}

function defaultFormat(path: string | undefined, hasSeparator: boolean, isInteractive: boolean) {
  if (path === undefined) return hasSeparator ? 'csv' : isInteractive ? 'table' : 'lines'
  const format = formatToWrite(path)
  if (hasSeparator && (format ?? 'lines') === 'lines') return 'csv'
  if (format) return format
  throw new UsageError(
    `the extension of ${path} names no format that can be written. Pass --to, as in --to csv`,
  )
}
