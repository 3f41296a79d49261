import { parseArgs } from 'node:util'
import type { Spelling } from '../io/input.js'
import { type CsvOptions, csvRules, type JsonOptions, jsonRules } from '../io/options.js'
import { oneOf, type Rule } from '../support/options.js'
import { suggestion } from './nearest.js'
import { type OutputSettings, outputFlags, outputReadings, outputRules } from './output/flags.js'
import { UsageError } from './usage-error.js'

const inputFormats = ['lines', 'csv', 'tsv', 'jsonl', 'json'] as const

export type InputFormat = (typeof inputFormats)[number]

export interface Settings extends Omit<CsvOptions, 'columns'>, JsonOptions, OutputSettings {
  from?: InputFormat
  /** The columns to keep as text. */
  text?: string[]
  /** `false` keeps every column as text. */
  infer?: boolean
  help?: boolean
  version?: boolean
}

const valued = { type: 'string' } as const
const flags = {
  from: valued,
  text: { type: 'string', multiple: true },
  encoding: valued,
  separator: valued,
  header: valued,
  decimal: valued,
  'date-order': valued,
  skip: { type: 'string', multiple: true },
  totals: valued,
  missing: { type: 'string', multiple: true },
  comment: valued,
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
  ...csvRules,
  ...jsonRules,
  header: ['a line number, "none" or different names with commas between', csvRules.header[1]],
  from: oneOf(...inputFormats),
  ...outputRules,
}

/** How the text after a flag becomes the option's value, where that is not the text itself. */
const readings: Record<string, (text: string) => unknown> = {
  separator: (text) => (text === 'tab' || text === '\\t' ? '\t' : text),
  header(text) {
    if (/^(none|false|true)$/.test(text)) return text === 'true'
    return /^\d+$/.test(text) ? Number(text) : text.split(',').map((name) => name.trim())
  },
  skip: (text) => text.split(',').map(Number),
  maxRecordBytes: Number,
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
    return parseArgs({ args: withMarkersAttached(args), options: flags, allowPositionals: true })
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

/** `parseArgs` would take the `-999` of `--missing -999` for a flag. */
function withMarkersAttached(args: string[]): string[] {
  const isMarker = (index: number) => args[index - 1] === '--missing' && /^-[\d.]/.test(args[index] ?? '')
  return args.flatMap((arg, index) => (isMarker(index + 1) ? [] : isMarker(index) ? `--missing=${arg}` : arg))
}

function setting(flag: string, given: unknown): [option: string, value: unknown] {
  const option = flag.replace(/^no-/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
  if (flag.startsWith('no-')) return [option, false]
  const value = readings[option] ? readings[option](String(given)) : given
  const [what, accepts] = rules[option] ?? []
  if (accepts?.(value) === false) throw new UsageError(`--${flag} needs ${what}, but got "${given}"`)
  return [option, value]
}

/** An option as it is typed in a shell. */
export const asFlag: Spelling = (option, value) => {
  const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
  if (value === false) return option === 'header' ? '--header none' : `--no-${flag}`
  if (value === true && option !== 'header') return `--${flag}`
  const text = value === '\t' ? 'tab' : String(value)
  return `--${flag}${/^-./.test(text) ? '=' : ' '}${/^\w[\w,…-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`
}
