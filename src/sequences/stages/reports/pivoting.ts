// The steps of `pivot`: summarize each cell, and then lay the cells out in rows.
import { needsAt, requireFunction, show } from '../../../support/errors.js'
import { fieldsOf, setFieldOrder } from '../../../support/field-order.js'
import { isDate, isThenable, kindOf } from '../../../support/kinds.js'
import { refusePromise } from '../../../support/promises.js'
import { type Chain, through } from '../../engine/chain.js'
import { UNLISTED } from '../../engine/plan.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'
import { KeyIndex } from '../keys/key-index.js'
import type { SummaryPlan } from '../plans/recording.js'
import { summarizedBy } from '../plans/summary-stages.js'
import { setField } from './fields.js'

type SummarizedCell = [place: [rowKey: unknown, column: string], summary: unknown]

export function pivoted<T, Next>(
  chain: Chain<T>,
  rowKey: Block<T>,
  columnKey: Block<T>,
  plan: SummaryPlan,
): Next {
  requireFunction('pivot', rowKey)
  requireFunction('pivot', columnKey)
  const placeOf = (value: T, index: number): unknown => {
    const row = rowKey(value, index)
    if (isThenable(row)) refusePromise('pivot', row)
    return [row, columnName(columnKey(value, index), index)]
  }
  // A callback's length tells whether it needs the index.
  Object.defineProperty(placeOf, 'length', { value: Math.max(rowKey.length, columnKey.length) })
  const cells: Chain<SummarizedCell> = summarizedBy(chain, placeOf, plan, undefined, 'pivot')
  return through(cells, UNLISTED, layingOut)
}

/** Keys that have one name, such as `7` and `'7'`, are one column. */
function columnName(key: unknown, index: number): string {
  if (Object(key) !== key && typeof key !== 'symbol') return String(key)
  if (isDate(key)) return key.toJSON() ?? String(key)
  if (isThenable(key)) refusePromise('pivot', key)
  throw needsAt('pivot', 'a column key that can name a field, such as text, a number or a date', key, index)
}

const layingOut = /* @__PURE__ */ recipe<SummarizedCell>({ holds: 'keys' }, () => {
  const index = new KeyIndex()
  const rows: Map<string, unknown>[] = []
  const columns = new Set<string>()
  return {
    push([[rowKey, column], summary]) {
      const number = index.numberOf(rowKey)
      rows[number] = (rows[number] ?? new Map()).set(column, summary)
      columns.add(column)
      return SKIP
    },
    *end() {
      const heads = index.keys.map((key) => (kindOf(key) === 'record' ? (key as object) : { key }))
      const headFields = new Set(heads.flatMap(fieldsOf))
      for (const field of headFields) if (columns.has(field)) throw clash(field)
      const order = [...headFields, ...columns]
      for (const [number, head] of heads.entries()) {
        const record = {}
        for (const field of fieldsOf(head)) setField(record, field, Reflect.get(head, field))
        for (const column of columns) setField(record, column, rows[number]?.get(column))
        setFieldOrder(record, order)
        yield record
      }
    },
  }
})

function clash(field: string): Error {
  return new TypeError(
    `pivot has both a column and a field of the row key named ${show(field)}: ` +
      'give the row key as an object whose fields have other names',
  )
}
