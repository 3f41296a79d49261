// Holds a chain to the columns of the tables that it reads. These checks can only refuse: they never change a value.
import type { Input } from '../../io/bytes/input.js'
import { keepsEmptyText } from '../../io/columns/parsing.js'
import type { Layout } from '../../io/reading/layout.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { show } from '../../support/errors.js'
import { asksFor, type ChainText, mayAssign } from '../chain/chain-text.js'
import type { RecordUse } from '../chain/record-use.js'
import { suggestion } from '../errors/suggestions.js'
import { mismatchOf } from './comparisons.js'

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
  const isAssigned = (name: string) =>
    use.fields.get(name)?.isAssigned || (use.escapes && mayAssign(chain, name))
  const isAbsent = (name: string) =>
    !names.includes(name) && !mayCome(name) && !asksFor(chain, name) && !isAssigned(name)
  function absence(name: string): Error {
    const listed = ` Its columns are ${names.slice(0, 30).map(show).join(', ')}${names.length > 30 ? '…' : ''}.`
    const advice = `${suggestion(name, names) || listed} If it may be absent, ask with ${JSON.stringify(name)} in r`
    return new Error(`${first.input.name} has no column ${show(name)}.${advice}`)
  }

  for (const [name, field] of use.fields) {
    field.isAbsent = isAbsent(name)
    if (field.reads.some((owners) => owners.every(({ isAbsent }) => isAbsent))) throw absence(name)
    const { input, column } = own.find(({ column }) => column.name === name) ?? {}
    const problem = input && column && !isAssigned(name) && mismatchOf(field, column, { input, options })
    if (problem) throw new Error(`column ${show(name)} of ${input.name} ${problem}`)
  }
  if (use.pattern !== undefined)
    throw new Error(
      `no record of ${first.input.name} can match the text ${show(use.pattern)}. To test a field, pass a function, as in r => r.name !== undefined`,
    )
  const asksForEmptyText = use.anyField.comparisons.some(
    (comparison) => comparison.manner === 'strict' && 'text' in comparison && comparison.text === '',
  )
  const mayHoldIt = own.some(({ column }) => column.position === undefined || keepsEmptyText(column, options))
  if (asksForEmptyText && !mayHoldIt && chain.assignedNames.length === 0)
    throw new Error(`no column of ${first.input.name} can be compared with "": an empty cell is undefined`)

  const trap = (name: string): PropertyDescriptor => ({
    get() {
      throw absence(name)
    },
  })
  const trapped = use.escapes ? chain.looseNames.filter(isAbsent) : []
  return trapped.length > 0 ? Object.fromEntries(trapped.map((name) => [name, trap(name)])) : undefined
}
