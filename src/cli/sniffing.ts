// `facets --sniff`: how each file would be read, and the call that reads it so in a program.

import { isCompressed } from '../io/bytes/extensions.js'
import { literal } from '../io/bytes/wording.js'
import type { ColumnLayout } from '../io/columns/column.js'
import { formatNamed, formats } from '../io/formats/table.js'
import type { Layout } from '../io/reading/layout.js'
import { csvRules, type ReadOptions } from '../io/reading/options.js'
import { sniffAll } from '../io/reading/run.js'
import { printable } from '../io/writing/printable.js'
import type { ListedFile } from '../node/reading/listing.js'
import { ignore } from '../support/promises.js'
import type { Settings } from './flags/settings.js'
import { commandContext, readOptionsOf } from './input/options.js'
import { sourcesOf } from './input/reading.js'
import { print } from './output/print.js'
import type { Terminal } from './output/terminal.js'

/** `asData` prints the layouts as `sniff` gives them, in the format of the output. */
export async function printLayouts(
  files: ListedFile[],
  settings: Settings,
  terminal: Terminal,
  asData: boolean,
): Promise<void> {
  const options = readOptionsOf(settings)
  const sources = sourcesOf(files)
  const quiet = { ...options, onReject: settings.rejects ? ignore : undefined }
  const layouts = await sniffAll({ formats, sources, options: quiet, context: commandContext })
  if (asData) return print(layouts, settings, terminal)
  for (const [at, { path }] of files.entries()) {
    const layout = layouts[at] as Layout
    const facts = factsOf(layout, options).map((line) => `  ${line}`)
    const lines = [sources[at]?.name ?? path, ...facts, '', callFor(path, layout, options)]
    await terminal.write(`${at > 0 ? '\n' : ''}${lines.map(printable).join('\n')}\n`)
    for (const warning of layout.warnings) terminal.sayOnce(`doubt: ${warning}`)
  }
}

type Fact = [name: string, value: string, origin: string]

function factsOf(layout: Layout, options: ReadOptions): string[] {
  const { format, encoding, separator, header, skipped, at, sheet } = layout
  const columns = ownColumnsOf(layout)
  const isTable = separator !== undefined
  const fact = (name: string, value: string | false | undefined, option: keyof ReadOptions): Fact[] =>
    value ? [[name, value, options[option] === undefined ? 'guessed' : 'given']] : []
  function origin({ isGiven, doubt }: ColumnLayout): string {
    if (doubt) return 'in doubt'
    if (isGiven || options.infer === false) return 'given'
    return formatNamed(format).storesTypes ? 'stored' : 'guessed'
  }
  const skippedByGuess = skipped.filter((line) => !options.skip?.includes(line))
  const facts: Fact[] = [
    ...fact('format', format, 'format'),
    ...fact('encoding', encoding, 'encoding'),
    ...fact('at', at, 'at'),
    ...fact('sheet', sheet, 'sheet'),
    ...fact('separator', isTable && !sheet && (separator === '\t' ? 'tab' : `'${separator}'`), 'separator'),
    ...fact('header', isTable && (header ? `line ${header}` : 'none'), 'header'),
    ...fact('skipped', options.skip && linesIn(options.skip), 'skip'),
    ...fact(
      'skipped',
      skippedByGuess.length > 0 && linesIn(skippedByGuess),
      options.comment ? 'comment' : 'header',
    ),
    ...columns.map((column): Fact => [`column ${literal(column.name)}`, typeOf(column), origin(column)]),
  ]
  const widest = (part: 0 | 1) => facts.reduce((most, fact) => Math.max(most, fact[part].length), 0)
  const [nameWidth, valueWidth] = [widest(0), widest(1)]
  return facts.map(
    ([name, value, origin]) => `${name.padEnd(nameWidth)}  ${value.padEnd(valueWidth)}  ${origin}`,
  )
}

const ownColumnsOf = ({ columns }: Layout) => columns.filter(({ isAbsent }) => !isAbsent)

const linesIn = (lines: readonly number[]) => `${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}`

function typeOf({ type, decimal, dateOrder, currency }: ColumnLayout): string {
  const details = [currency, decimal === ',' && 'decimal comma', dateOrder].filter(Boolean)
  return details.length > 0 ? `${type} (${details.join(', ')})` : type
}

/** A call that follows the layout and guesses no more. Other formats than CSV have their types in the file. */
function callFor(path: string, layout: Layout, { infer, ...options }: ReadOptions): string {
  const { format, ...given } = options
  const source = path === '-' ? 'process.stdin' : literal(path)
  const call = (name: string, options: object) => {
    const set = Object.entries(options).filter(([, value]) => value !== undefined)
    return `${name}(${source}${set.length > 0 ? `, ${literal(Object.fromEntries(set))}` : ''})`
  }
  const suffix = path === '-' || isCompressed(path) ? 'Async' : ''
  if (formatNamed(layout.format).givesLines) return call(`lines${suffix}`, { encoding: given.encoding })
  const needsRead =
    Object.keys(given).some((name) => !(name in csvRules)) ||
    ownColumnsOf(layout).some(({ position }) => position === undefined)
  if (layout.separator === undefined || layout.sheet || needsRead) return call('read', { ...options, infer })

  return call(`csv${suffix}`, optionsOfCsv(layout, given))
}

function optionsOfCsv(layout: Layout, given: ReadOptions): object {
  const { encoding, separator, header, skipped } = layout
  const columns = ownColumnsOf(layout)
  const shared = <Key extends 'decimal' | 'dateOrder'>(key: Key) => {
    const values = new Set(columns.flatMap((column) => column[key] ?? []))
    return values.size === 1 ? [...values][0] : undefined
  }
  const typed = columns.filter(({ type }) => type !== 'text' && type !== 'empty')
  const skip = given.comment ? [] : skipped.filter((line) => line > (header ?? 0))
  const declared = { ...Object.fromEntries(typed.map(({ name, type }) => [name, type])), ...given.columns }
  return {
    encoding: encoding === 'utf-8' ? undefined : encoding,
    separator,
    header,
    skip: skip.length > 0 ? skip : undefined,
    decimal: shared('decimal'),
    dateOrder: shared('dateOrder'),
    ...given,
    columns: Object.keys(declared).length > 0 ? declared : undefined,
  }
}
