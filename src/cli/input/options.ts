// From the command's arguments to what `read` is told.

import { formatNamed, formats, readRules } from '../../io/formats/table.js'
import { toldFormat } from '../../io/reading/opening/format-choice.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { filesIn, type ListedFile } from '../../node/reading/listing.js'
import { UsageError } from '../errors/usage-error.js'
import type { Settings } from '../flags/settings.js'
import { asFlag, listed } from '../flags/wording.js'

/** No file, or `-`, is standard input. */
export async function listFiles(paths: string[]): Promise<ListedFile[]> {
  const files = await filesIn(paths.length > 0 ? paths : ['-'])
  return files.map((file) => (file.path === '-' ? { path: '-', version: undefined } : file))
}

/** Errors name flags in place of options, and an input of no known format is lines. */
export const commandContext = { spell: asFlag, fallback: 'lines' } as const

/** What is taken for lines may still turn out to be Parquet, by its first bytes. */
const formatsOf = (files: ListedFile[], { from, at }: Settings) =>
  files.map(
    ({ path }) => toldFormat(formats, path, { format: from, at }) ?? formatNamed(commandContext.fallback),
  )

export function readOptionsOf(settings: Settings): ReadOptions {
  const { from, text = [], type } = settings
  const columns = { ...Object.fromEntries(text.map((name) => [name, 'text' as const])), ...type }
  return {
    ...Object.fromEntries(Object.entries(settings).filter(([option]) => option in readRules)),
    ...(from && { format: from }),
    ...(Object.keys(columns).length > 0 && { columns }),
  }
}

const settingsOfRecords = ['text', 'type', 'fileColumn', 'decimal', 'dateOrder', 'missing', 'doubts'] as const

/** Refuses a flag that applies to none of the inputs. */
export function refuseIdleOptions(files: ListedFile[], settings: Settings): void {
  const read = formatsOf(files, settings)
  function refuse(setting: string, value: unknown, called: string, example: string | undefined): never {
    throw new UsageError(`${asFlag(setting, value)} applies only to ${called}. Add --from ${example}`)
  }
  for (const [setting, value] of Object.entries(settings)) {
    const takers = formats.filter(({ ownOptions }) => ownOptions?.some((option) => option === setting))
    const steersWriter = setting === 'quotes' && value === false && settings.to === 'tsv'
    if (takers.length === 0 || steersWriter || takers.some((format) => read.includes(format))) continue
    const titles = new Set(takers.map(({ title, pluralTitle = title }) => pluralTitle))
    refuse(setting, value, listed([...titles], 'and'), takers[0]?.name)
  }
  const idle =
    !readsRecords(files, settings) && settingsOfRecords.find((setting) => settings[setting] !== undefined)
  if (idle) refuse(idle, settings[idle], 'records, such as those of CSV', 'csv')
}

export const readsRecords = (files: ListedFile[], settings: Settings): boolean =>
  formatsOf(files, settings).some(({ givesLines }) => !givesLines)
