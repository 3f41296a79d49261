import type { Layout } from '../../io/reading/layout.js'
import { show } from '../../support/errors.js'
import type { ChainText } from '../chain/chain-text.js'
import type { RecordUse } from '../chain/record-use.js'

/** The warning for a chain that may compare a converted column with `''`, where its empty cells cannot be kept so. */
export function doubtOfEmptyCells(
  { rows, columns }: Layout,
  use: RecordUse,
  chain: ChainText,
): string | undefined {
  const isTraced = [...use.fields.values()].some((field) => field.comparisonsWithEmpty.length > 0)
  const mayBeAny = use.escapes && chain.comparesAnyWithEmpty && !isTraced
  const doubted = (rows ? columns : []).find(({ name, type, isAsWritten, isAbsent }) => {
    if (type === 'text' || type === 'empty' || isAsWritten || isAbsent) return false
    const field = use.fields.get(name)
    return field?.comparisonsWithEmpty.length ? !field.keepsEmptyText : mayBeAny
  })
  return (
    doubted &&
    `column ${show(doubted.name)} is converted, so its empty cells are undefined, and never equal ''. Compare with undefined, or pass --no-infer`
  )
}

/** The warning for arithmetic on a column that begins empty, if nothing leaves those cells out. */
export function doubtOfArithmetic({ columns }: Layout, use: RecordUse): string | undefined {
  const kept = use.namesKeepingEmptyText()
  const unguarded = use.namesOf(({ isOperand, isTested }) => isOperand && !isTested)
  const doubted = columns
    .filter(({ type, isLate, isAbsent }) => isLate || (type === 'empty' && !isAbsent))
    .find(({ name }) => unguarded.includes(name) && !kept.includes(name))
  return (
    doubted &&
    `column ${show(doubted.name)} has no value in its first rows, and an empty cell makes NaN in arithmetic. Leave such rows out with select, or give a default with ??`
  )
}
