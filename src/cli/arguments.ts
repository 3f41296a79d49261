import { parseArgs } from 'node:util'
import type { OptionWording } from '../io/bytes/input.js'
import type { Columns } from '../io/columns/column.js'
import type { FormatName } from '../io/reading/layout.js'
import { type ReadOptions, readRules } from '../io/reading/options.js'
import type { Rule } from '../support/options.js'
import { suggestion } from './nearest.js'
import { type OutputSettings, outputFlags, outputReadings, outputRules, separatorIn } from './output/flags.js'
import { UsageError } from './usage-error.js'

/** The options of `read` that a flag of the same name sets. */
type ReadFlags = Omit<ReadOptions, 'format' | 'columns' | 'only' | 'onReject' | 'onWarning'>

export interface Settings extends ReadFlags, OutputSettings {
  from?: FormatName
  /** The columns to keep as text. */
  text?: string[]
  /** The declared types of columns. */
  type?: Columns
  /** The path of the file for bad rows. */
  rejects?: string
  sniff?: boolean
  threads?: number
  help?: boolean
  version?: boolean
}

const valued = { type: 'string' } as const
const flags = {
  from: valued,
  text: { type: 'string', multiple: true },
  type: { type: 'string', multiple: true },
  zone: valued,
  disambiguation: valued,
  doubts: valued,
  at: valued,
  sheet: valued,
  'file-column': valued,
  rejects: valued,
  sniff: { type: 'boolean' },
  threads: valued,
  encoding: valued,
  separator: valued,
  header: valued,
  decimal: valued,
  'date-order': valued,
  skip: { type: 'string', multiple: true },
  totals: valued,
  missing: { type: 'string', multiple: true },
  comment: valued,
  'no-comment': { type: 'boolean' },
  ragged: { type: 'boolean' },
  'no-infer': { type: 'boolean' },
  quotes: { type: 'boolean' },
  'no-quotes': { type: 'boolean' },
  'no-trim': { type: 'boolean' },
  'big-integers': valued,
  'max-record-bytes': valued,
  ...outputFlags,
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

const rules: Record<string, Rule> = {
  ...readRules,
  header: ['a line number, "none" or different names with commas between', readRules.header[1]],
  from: readRules.format,
  type: [
    'COLUMN=TYPE, where TYPE is text, number, money, percent, date, time or boolean, or one of those and !',
    areTypes,
  ],
  rejects: ['the path of a file', (value) => value !== '' && value !== '-'],
  threads: ['a whole number of 1 or more', (value) => Number.isInteger(value) && (value as number) > 0],
  ...outputRules,
}

function areTypes(value: unknown): boolean {
  try {
    return readRules.columns[1](value)
  } catch {
    return false
  }
}

/** How the text after a flag becomes the option's value, where that is not the text itself. */
const readings: Record<string, (text: string) => unknown> = {
  separator: separatorIn,
  header(text) {
    if (/^(none|false|true)$/.test(text)) return text === 'true'
    return /^\d+$/.test(text) ? Number(text) : text.split(',').map((name) => name.trim())
  },
  skip: (text) => text.split(',').map(Number),
  maxRecordBytes: Number,
  threads: Number,
  ...outputReadings,
}

export function parseArguments(args: string[]): {
  chain: string | undefined
  files: string[]
  settings: Settings
} {
  const { values, positionals } = tokenize(args)
  const settings = Object.fromEntries(Object.entries(values).map(([flag, given]) => setting(flag, given)))
  return { chain: positionals[0], files: positionals.slice(1), settings }
}

function tokenize(args: string[]) {
  try {
    return parseArgs({ args: withNegativesAttached(args), options: flags, allowPositionals: true })
  } catch (error) {
    const { message } = error as Error
    const unknown = /^Unknown option '(.*?)'/.exec(message)?.[1]
    if (!unknown) throw new UsageError(message)
    const known = Object.keys(flags).map((flag) => `--${flag}`)
    throw new UsageError(
      `there is no option ${unknown}.${suggestion(unknown, known) || ' See facets --help'}`,
    )
  }
}

/** `parseArgs` would take the `-999` of `--missing -999`, or the offset of `--zone -05:00`, for a flag. */
function withNegativesAttached(args: string[]): string[] {
  const isNegative = (index: number) =>
    /^--(missing|zone)$/.test(args[index - 1] ?? '') && /^-[\d.]/.test(args[index] ?? '')
  return args.flatMap((arg, index) =>
    isNegative(index + 1) ? [] : isNegative(index) ? `${args[index - 1]}=${arg}` : arg,
  )
}

function setting(flag: string, given: unknown): [option: string, value: unknown] {
  const option = flag.replace(/^no-/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
  if (flag.startsWith('no-')) return [option, false]
  const read = readings[option]
  const value = option === 'type' ? typesIn(given as string[]) : read ? read(String(given)) : given
  const [what, accepts] = rules[option] ?? []
  if (accepts?.(value) === false) throw new UsageError(`--${flag} needs ${what}, but got "${given}"`)
  return [option, value]
}

/** A column's name may have an equals sign of its own. */
function typesIn(declarations: string[]): Record<string, string | undefined> {
  return Object.fromEntries(
    declarations.map((text) => /^(.*)=(.*)$/s.exec(text)?.slice(1) ?? [text, undefined]),
  )
}

/** An option of `read` as it is typed in a shell. */
export const asFlag: OptionWording = (option, value) => {
  if (option === 'format') return asFlag('from', value)
  if (option === 'columns' || (option === 'type' && typeof value === 'object')) {
    return Object.entries(value as Columns)
      .map(([name, type]) => (type === 'text' ? asFlag('text', name) : asFlag('type', `${name}=${type}`)))
      .join(' ')
  }
  const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
  if (value === false) return option === 'header' ? '--header none' : `--no-${flag}`
  if (value === true && option !== 'header') return `--${flag}`
  const text = value === '\t' ? 'tab' : String(value)
  return `--${flag}${/^-./.test(text) ? '=' : ' '}${/^\w[\w,…=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`
}
