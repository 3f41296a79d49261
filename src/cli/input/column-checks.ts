// Holds a chain to the columns of the tables that it reads. These checks can only refuse: they never change a value.
import type { Input } from '../../io/bytes/input.js'
import type { ColumnLayout } from '../../io/columns/column.js'
import { parserFor } from '../../io/columns/parsers.js'
import type { Layout } from '../../io/reading/layout.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { show } from '../../support/errors.js'
import { asksFor, type ChainText } from '../chain/chain-text.js'
import type { Comparison, FieldUse, RecordUse } from '../chain/record-use.js'
import { suggestion } from '../nearest.js'

export interface Table {
  input: Input
  layout: Layout
}

/** If records go where the text cannot follow them, it gives hidden properties for them, which throw when they are read. */
export function checkColumns(
  tables: Table[],
  use: RecordUse,
  chain: ChainText,
  options: ReadOptions,
): PropertyDescriptorMap | undefined {
  const [first] = tables as [Table]
  const own = tables.flatMap(({ input, layout }) =>
    layout.columns.flatMap((column) => (column.isAbsent ? [] : { input, column })),
  )
  const names = [
    ...new Set(own.map(({ column }) => column.name)),
    ...(options.fileColumn ? [options.fileColumn] : []),
  ]
  // A column with no name and no early cells may still turn up.
  const mayCome = (name: string) =>
    /^column_\d+$/.test(name) && (first.layout.rows?.width ?? 0) > names.length
  const isAbsent = (name: string) =>
    !names.includes(name) && !mayCome(name) && !asksFor(chain, name) && !use.fields.get(name)?.isAssigned
  const absence = (name: string) => {
    const advice =
      suggestion(name, names) ||
      ` Its columns are ${names.slice(0, 30).map(show).join(', ')}${names.length > 30 ? '…' : ''}.`
    return new Error(
      `${first.input.name} has no column ${show(name)}.${advice} If it may be absent, ask with ${JSON.stringify(name)} in r`,
    )
  }

  for (const [name, field] of use.fields) {
    field.isAbsent = isAbsent(name)
    if (!use.escapes && field.reads.some((owners) => owners.every(({ isAbsent }) => isAbsent)))
      throw absence(name)
    const { input, column } = own.find(({ column }) => column.name === name) ?? {}
    const problem = input && column && !field.isAssigned && mismatchOf(field, column, input, options)
    if (problem) throw new Error(`column ${show(name)} of ${input.name} ${problem}`)
  }

  const isRead = (name: string) => use.fields.get(name)?.reads.some((owners) => owners.length === 1)
  const possible = use.escapes ? [...[...use.fields.keys()].filter(isRead), ...chain.looseNames] : []
  const trap = (name: string): PropertyDescriptor => ({
    configurable: true,
    get() {
      throw absence(name)
    },
    set(value) {
      Object.defineProperty(this, name, { value, enumerable: true, writable: true })
    },
  })
  const trapped = possible.filter(isAbsent)
  return trapped.length > 0 ? Object.fromEntries(trapped.map((name) => [name, trap(name)])) : undefined
}

const typesOfValues: Partial<Record<ColumnLayout['type'], Comparison['type']>> = {
  text: 'string',
  time: 'string',
  date: 'string',
  number: 'number',
  money: 'number',
  percent: 'number',
  boolean: 'boolean',
}

/** What is wrong with the way that the chain compares a column, or calculates with it. */
function mismatchOf(
  { comparisons, isTerm }: FieldUse,
  column: ColumnLayout,
  input: Input,
  options: ReadOptions,
): string | undefined {
  const { type, isGiven, name } = column
  const held = type === 'date' && isGiven ? 'date' : typesOfValues[type]
  const isTimeText = held === 'string' && type !== 'text'
  const holds = `holds ${held === 'date' ? 'Dates' : isTimeText ? `${type}s as text` : held === 'string' ? 'text' : `${held}s`}`
  const asText = `pass ${input.spell('columns', { [name]: 'text' })}`
  if (isTerm && isTimeText)
    return `${holds}, which is not a number. Convert it with new Date(…), or sort the newest first with descending(…)`

  for (const comparison of type === 'custom' ? [] : comparisons) {
    const { manner, type: other } = comparison
    const isStrict = manner === 'strict'
    if (other === 'null' && isStrict && type !== 'json')
      return 'never holds null: a missing value is undefined'
    if (other === 'date' && held && (held !== 'date' || manner !== 'order')) {
      const remedy =
        held === 'date'
          ? 'Compare what getTime() gives'
          : `Compare it with text such as '2025-01-31', or convert it with new Date(…)`
      return `${holds}, which cannot be compared with a Date in that way. ${remedy}`
    }
    if ((other === 'number' || other === 'boolean') && held && held !== other && (isStrict || isTimeText))
      return `${holds}, which never equals a ${other}.${held === 'string' ? ' Put the value in quotes, or declare the type of the column' : ''}`
    if (comparison.type !== 'string' || (!held && type !== 'empty')) continue

    // A text can be equal only if the column would read it as itself.
    const { text } = comparison
    const value = readAsCell(text, column, input, options)
    const isFine =
      manner === 'order'
        ? type === 'text' ||
          type === 'empty' ||
          (held === 'number'
            ? !Number.isNaN(Number(text))
            : value === text || (held === 'string' && startsLike(text, column)))
        : value === text || (!isStrict && text !== '' && value === Number(text))
    if (isFine) continue
    if (value === undefined)
      return `never holds ${show(text)}: such a cell is undefined. Compare with undefined, or ${asText}`
    const form =
      typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
        ? JSON.stringify(value)
        : undefined
    return `${holds}, which cannot be compared with ${show(text)}. Write ${form && value !== text ? form : held === 'date' ? 'a Date' : 'a value as the command prints it'}, or ${asText}`
  }
  return undefined
}

/** It is `null` if the column would refuse such a cell. */
function readAsCell(text: string, column: ColumnLayout, input: Input, options: ReadOptions): unknown {
  try {
    const isLonger =
      column.type === 'date' && text.length > ({ month: 7, day: 10 }[column.timeForm as string] ?? Infinity)
    return isLonger ? null : parserFor(column, { input, options, toleratesDoubts: () => false })(text, 1)
  } catch {
    return null
  }
}

/** Whether a text is the start of a time in a column's form, as `2023` is, and so sorts rightly among them. */
function startsLike(text: string, { type, timeForm }: ColumnLayout): boolean {
  const form =
    type === 'time'
      ? '00:00'
      : '0000-00-00T00:00:00.000000000'.slice(0, { month: 7, day: 10 }[timeForm as string])
  return form.startsWith(text.replace(/\d/g, '0'))
}
