// The steps of `pivot`: summarize each cell, and then lay the cells out in rows.
import { blaming, needsAt, show } from '../../../support/errors.js'
import { fieldsOf, setFieldOrder } from '../../../support/field-order.js'
import { setField } from '../../../support/fields.js'
import { isDate, isThenable, kindOf } from '../../../support/kinds.js'
import { refusePromise } from '../../../support/promises.js'
import { equal } from '../../../values/equal.js'
import { primitiveOf } from '../../../values/value-classes.js'
import { type Chain, through } from '../../engine/chain.js'
import { endInputOf, ON_END } from '../../engine/field-keys.js'
import { UNLISTED } from '../../engine/plan.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'
import { KeyIndex } from '../keys/key-index.js'
import { CALLS } from '../merging/index-use.js'
import type { GroupPlan } from '../plans/calling.js'
import { summarizedBy } from '../plans/summary-stages.js'

type SummarizedCell = [place: [rowKey: unknown, columnKey: unknown], summary: unknown]

export function pivoted<T, Next>(
  chain: Chain<T>,
  rowKey: Block<T>,
  columnKey: Block<T>,
  plan: GroupPlan,
): Next {
  const placeOf = (value: T, index: number): unknown => {
    const row = rowKey(value, index)
    if (isThenable(row)) refusePromise('pivot', row)
    const column = columnKey(value, index)
    if (isThenable(column)) refusePromise('pivot', column)
    if (!canName(column))
      throw needsAt(
        'pivot',
        'a column key that can name a field, such as text, a number or a date',
        column,
        index,
      )
    return [row, column]
  }
  const keys = [rowKey, columnKey]
  Object.assign(placeOf, { [CALLS]: keys, [ON_END]: { check: () => keys.forEach(endInputOf) } })
  const cells: Chain<SummarizedCell> = summarizedBy(chain, placeOf, plan, undefined, 'pivot')
  return through(cells, UNLISTED, layingOut)
}

function canName(key: unknown): boolean {
  if (Object(key) !== key) return typeof key !== 'symbol'
  return isDate(key) || (kindOf(key) === 'instance' && primitiveOf(key as object) !== undefined)
}

const layingOut = /* @__PURE__ */ recipe<SummarizedCell>({ holds: 'keys' }, () => {
  const index = new KeyIndex()
  const rows: Map<string, unknown>[] = []
  /** The key of each column, by its name. */
  const columns = new Map<string, unknown>()
  return {
    push([[rowKey, columnKey], summary]) {
      const column = String(
        typeof columnKey === 'object' && columnKey ? (primitiveOf(columnKey) ?? columnKey) : columnKey,
      )
      const namesake = columns.has(column) ? columns.get(column) : columnKey
      if (!equal(namesake, columnKey)) throw oneName(namesake, columnKey)
      const number = index.numberOf(rowKey)
      rows[number] = (rows[number] ?? new Map()).set(column, summary)
      columns.set(column, columnKey)
      return SKIP
    },
    *end() {
      const heads = index.keys.map((key) => (kindOf(key) === 'record' ? (key as object) : { key }))
      const headFields = new Set(heads.flatMap(fieldsOf))
      for (const field of headFields) if (columns.has(field)) throw clash(field)
      const order = [...headFields, ...columns.keys()]
      for (const [number, head] of heads.entries()) {
        const record = {}
        for (const field of fieldsOf(head)) setField(record, field, Reflect.get(head, field))
        for (const column of columns.keys()) setField(record, column, rows[number]?.get(column))
        setFieldOrder(record, order)
        yield record
      }
    },
  }
})

function oneName(...keys: unknown[]): Error {
  const message = `pivot has two column keys with one name, ${keys.map(show).join(' and ')}: convert them to one type`
  return blaming(new TypeError(message), ...keys)
}

function clash(field: string): Error {
  return new TypeError(
    `pivot has both a column and a field of the row key named ${show(field)}: ` +
      'give the row key as an object whose fields have other names',
  )
}
