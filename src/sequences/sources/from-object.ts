import { needs } from '../../support/errors.js'
import { fieldsOf } from '../../support/field-order.js'
import { isAsyncIterable, isIterable, isThenable } from '../../support/kinds.js'
import { secondRefuser } from '../arguments/one-argument.js'
import { source } from '../engine/plan.js'
import { Seq } from '../seq.js'

/** The names of an object's fields, which are text even where they are written as numbers. */
type FieldName<Fields> = Fields extends unknown
  ? string extends keyof Fields
    ? string
    : `${Extract<keyof Fields, string | number>}`
  : never

type FieldValue<Fields> = Fields extends unknown ? Required<Fields>[Exclude<keyof Fields, symbol>] : never

/**
 * A sequence of an object's own `[key, value]` entries, typed by its keys and its values. Each run reads the object as
 * it is then. For a `Map` or any other iterable, use `from`.
 *
 * @example
 * fromObject({ fig: 3, kiwi: 1 }).mapValues((price) => price * 2).toObject() // => { fig: 6, kiwi: 2 }
 * @ruby `Hash#each`, `Hash#each_pair`
 */
export function fromObject<Fields extends object>(
  record: Fields,
): Seq<[key: FieldName<Fields>, value: FieldValue<Fields>]>
export function fromObject(record: unknown, second?: unknown, third?: unknown): Seq<unknown> {
  refuseAfterRecord(record, second, third)
  if (typeof record !== 'object' || record === null || isThenable(record))
    throw needs('fromObject', 'an object', record)
  if (isIterable(record) || isAsyncIterable(record))
    throw needs('fromObject', 'an object of fields (from and fromAsync take iterables)', record)
  const entries = (): Iterator<unknown> =>
    fieldsOf(record)
      .map((field) => [field, Reflect.get(record, field)])
      .values()
  return new Seq(source('fromObject', { [Symbol.iterator]: entries }))
}

const refuseAfterRecord = /* @__PURE__ */ secondRefuser('fromObject', fromObject)
