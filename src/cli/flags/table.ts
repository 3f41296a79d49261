// The one table of flags, in the order of the help. `--date-order` sets `dateOrder` in the settings, and `--no-trim` sets
// `trim` to `false`. A flag that is named as an option of `read` is checked by that option's rule, and passed on to it.

import { typeNames } from '../../io/columns/column.js'
import type { Format } from '../../io/formats/table.js'
import { formats, readRules } from '../../io/formats/table.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { aCount } from '../../io/reading/options.js'
import { csvWriteRules } from '../../io/writing/options.js'
import type { Rule } from '../../support/options.js'
import { oneOf } from '../../support/options.js'
import { outputFormats } from '../output/formats.js'
import type { Settings } from './settings.js'
import { listed } from './wording.js'

export interface Flag {
  /** As in `-o, --output FILE`. */
  usage: string
  help: string
  /** Its name in the settings, if that is not its own. */
  setting?: keyof Settings
  isRepeatable?: boolean
  /** Makes its value, where that is not the text itself. It gets the texts of all its uses, joined by commas and apart. */
  read?(text: string, all: string[]): unknown
  rule?: Rule
}

const flag = (usage: string, help: string, more?: Partial<Flag>): Flag => ({ usage, help, ...more })

const namesOf = (formats: readonly Format[]) => formats.map(({ name }) => name)
const types = listed(typeNames, 'or')

const reading = [
  flag('--from FORMAT', `${listed(namesOf(formats), 'or')}\n(by the file's extension, else lines)`, {
    rule: readRules.format,
  }),
  flag('--sniff', 'show how the files would be read, and what is a guess'),
  flag('--type COLUMN=TYPE', `${types}\nWith a ! after it, an empty cell is an error`, {
    isRepeatable: true,
    read: (_, all) => typesIn(all),
    rule: [`COLUMN=TYPE, where TYPE is ${types}, or one of those and !`, areTypes],
  }),
  flag('--text COLUMN', 'the same as --type COLUMN=text', { isRepeatable: true }),
  flag(
    '--zone ZONE',
    "where times with no offset are, such as Europe/Oslo\nIt is also the zone of the chain's time functions",
  ),
  flag('--disambiguation WHAT', 'earlier or later, for a time that occurs twice there'),
  flag('--doubts text', 'leave a column that has two readings as text'),
  flag('--file-column NAME', "add a field with each record's path"),
  flag('--rejects FILE', 'save bad rows there as JSON Lines, and go on', {
    rule: ['the path of a file', (path) => path !== '' && path !== '-'],
  }),
  flag('--encoding NAME', 'such as windows-1252 or shift_jis (utf-8)'),
  flag('--max-record-bytes N', 'the longest line or row to accept (64 MiB)', { read: Number }),
  flag('--threads N', 'the most threads for a summary (one for each core)', { read: Number, rule: aCount }),
]

const readingJson = [
  flag('--at PATH', 'the array inside a document, such as data.items'),
  flag('--big-integers WHAT', 'text or round, for numbers that would lose digits'),
]

const readingTables = [
  flag('--sheet NAME', 'the sheet of a workbook that has several, or its number'),
  flag('--no-infer', 'keep every column as text'),
  flag('--missing TEXT', 'read this text, such as n.d., as empty (may be repeated)', { isRepeatable: true }),
  flag('--comment MARK', "leave out the lines that start with this, such as '#'"),
  flag('--no-comment', 'read a line that looks like a comment as a row'),
  flag('--ragged', 'pad short rows with empty cells'),
  flag('--separator CHAR', "such as ';' or tab", { read: separatorIn }),
  flag('--header WHERE', 'its line number; or, if there is none, a,b,c or none', {
    read: headerIn,
    rule: ['a line number, "none" or different names with commas between', readRules.header[1]],
  }),
  flag('--decimal MARK', '. or ,'),
  flag('--date-order ORDER', 'dmy, mdy or ymd'),
  flag('--skip LINES', 'line numbers to leave out, such as 2,17', {
    isRepeatable: true,
    read: (text) => text.split(',').map(Number),
  }),
  flag('--totals WHAT', 'skip or keep the rows of totals'),
  flag('--no-quotes', 'read quotation marks as ordinary characters'),
  flag('--quotes', 'in TSV, always read a leading quotation mark as quoting'),
  flag('--no-trim', 'keep the spaces around cells'),
]

const writing = [
  flag('--to FORMAT', `${listed(namesOf(outputFormats), 'or')} (table on a terminal, else lines)`, {
    rule: oneOf(...namesOf(outputFormats)),
  }),
  flag(
    '-o, --output FILE',
    "write to a file, in the format of its extension;\n'out/{city}.csv' splits the records by a field",
    { rule: ['a path', (path) => path !== ''] },
  ),
  flag('--columns A,B', 'write only these columns, in this order', {
    setting: 'outputColumns',
    isRepeatable: true,
    read: namesIn,
    rule: ['different names with commas between', csvWriteRules.columns[1]],
  }),
  flag('--flatten', 'write nested records as columns, such as user.name'),
  flag('--output-separator C', "for CSV, such as ';'", { read: separatorIn, rule: csvWriteRules.separator }),
  flag('--no-output-header', 'leave out the header'),
  flag('--plain', 'write CSV with ISO dates, decimal points and commas,\nand not as it was read'),
  flag('--bom', 'start CSV with a byte order mark, for Excel'),
  flag('--no-formula-guard', "put no ' before text that a spreadsheet would run"),
]

export const sections: [heading: string, flags: Flag[]][] = [
  ['Reading:', reading],
  ['Reading JSON:', readingJson],
  ['Reading CSV, TSV and workbooks:', readingTables],
  ['Writing:', writing],
  ['', [flag('-h, --help', 'show this'), flag('-v, --version', 'show the version')]],
]

/** A column's name may have an equals sign of its own. */
function typesIn(declarations: string[]): Record<string, string | undefined> {
  return Object.fromEntries(
    declarations.map((text) => /^(.*)=(.*)$/s.exec(text)?.slice(1) ?? [text, undefined]),
  )
}

function areTypes(value: unknown): boolean {
  try {
    return readRules.columns[1](value)
  } catch {
    return false
  }
}

/** A tab is hard to type in a shell, so it may be spelt out. */
function separatorIn(text: string): string {
  return text === 'tab' || text === '\\t' ? '\t' : text
}

function headerIn(text: string): ReadOptions['header'] {
  if (/^(none|false|true)$/.test(text)) return text === 'true'
  return /^\d+$/.test(text) ? Number(text) : text.split(',').map((name) => name.trim())
}

/** A name that has a comma goes in double quotes, as it does in a header. */
function namesIn(text: string): string[] {
  const names = text.matchAll(/(?:^|,)\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g)
  return Array.from(names, ([, quoted, bare = '']) => quoted?.replaceAll('""', '"') ?? bare.trim())
}
