// The flags that say how the result is written.
import { oneOf, type Rule } from '../../support/options.js'

const outputFormats = ['lines', 'json', 'jsonl', 'csv', 'tsv', 'markdown', 'table', 'bars'] as const

export interface OutputSettings {
  to?: (typeof outputFormats)[number]
  /** Whether every unchanged cell is written as it was read. */
  verbatim?: boolean
  /** `false` writes text that a spreadsheet would run as a formula without a guard. */
  formulaGuard?: boolean
}

export const outputFlags = {
  to: { type: 'string' },
  verbatim: { type: 'boolean' },
  'no-formula-guard': { type: 'boolean' },
} as const

export const outputRules: Record<string, Rule> = { to: oneOf(...outputFormats) }

/** How the text after a flag becomes the option's value, where that is not the text itself. */
export const outputReadings: Record<string, (text: string) => unknown> = {}

export const outputHelp = `Writing:
  --to FORMAT           lines, json, jsonl, csv, tsv, markdown, table or bars
                        (table on a terminal, else lines)
  --verbatim            write every unchanged cell as it was read
  --no-formula-guard    put no ' before text that a spreadsheet would run`

export function withOutputDefaults<S extends OutputSettings>(
  settings: S,
  { isInteractive }: { isInteractive: boolean },
): S {
  return { to: isInteractive ? 'table' : 'lines', ...settings }
}

/** Which cells the reader must remember as they were written. */
export function keptSpellingsFor({ to, verbatim }: OutputSettings): 'all' | 'numerals' | undefined {
  return verbatim ? 'all' : to === 'csv' || to === 'tsv' ? 'numerals' : undefined
}
