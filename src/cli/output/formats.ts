// The formats that the command writes, and its choice among them.
import type { Format } from '../../io/formats/table.js'
import { formatToWrite, writtenFormats } from '../../io/formats/table.js'
import { UsageError } from '../errors/usage-error.js'
import type { Settings } from '../flags/settings.js'
import { listed } from '../flags/wording.js'

/** Measuring the width of text takes tables that are slow to load, so the command's own two are loaded when needed. */
export const outputFormats: readonly Format[] = [
  ...writtenFormats,
  {
    name: 'table',
    title: 'a table',
    extensions: [],
    hasColumns: true,
    write: async (options) => (await import('./table.js')).tableWriter(options),
  },
  {
    name: 'bars',
    title: 'bars',
    extensions: [],
    write: async (options) => (await import('./bars.js')).barsWriter(options),
  },
]

export const outputFormatNamed = (name = 'lines'): Format =>
  outputFormats.find((format) => format.name === name) as Format

const hasHeader = ({ hasColumns, signature }: Format) => hasColumns && !signature

/** Chooses the format, and refuses a flag that would do nothing to it. */
export function withOutputDefaults(
  settings: Settings,
  { isInteractive }: { isInteractive: boolean },
): Settings {
  const { flatten, outputColumns, outputSeparator, outputHeader } = settings
  const output = settings.output === '-' ? undefined : settings.output
  const to = settings.to ?? defaultFormat(output, outputSeparator !== undefined, isInteractive)
  const format = outputFormatNamed(to)
  if (format.signature && isInteractive && !output)
    throw new UsageError(`${format.title} cannot be shown on a terminal. Pass -o FILE.${to}`)
  function refuse(flag: string, ...others: string[]): never {
    throw new UsageError(`${flag} does nothing when the output is ${to}. Pass --to ${listed(others, 'or')}`)
  }
  if (outputSeparator && !format.isDelimited) refuse('--output-separator', 'csv')
  if (settings.bom && !format.isDelimited) refuse('--bom', 'csv')
  if (outputHeader === false && !hasHeader(format))
    refuse('--no-output-header', ...outputFormats.filter(hasHeader).map(({ name }) => name))
  if (to === 'bars' && (outputColumns || flatten)) refuse(outputColumns ? '--columns' : '--flatten', 'table')
  return { ...settings, to, output }
}

function defaultFormat(path: string | undefined, hasSeparator: boolean, isInteractive: boolean): string {
  const named = path === undefined ? undefined : formatToWrite(path)?.name
  if (hasSeparator && (named ?? 'lines') === 'lines') return 'csv'
  if (path === undefined) return isInteractive ? 'table' : 'lines'
  if (named) return named
  throw new UsageError(
    `the extension of ${path} names no format that can be written. Pass --to, as in --to csv`,
  )
}
