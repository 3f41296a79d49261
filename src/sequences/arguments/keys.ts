// The one rule by which a key or a figure is given: as a function, as a field's name, or as a list of names.
import { needs } from '../../support/errors.js'
import { setField } from '../../support/fields.js'
import { isDescending } from '../../values/compare.js'
import { descending } from '../../values/descending.js'
import { type Chain, PLAN } from '../engine/chain.js'
import { FIELDS, type FieldKey, type KeyForm, NamedFields, ON_END } from '../engine/field-keys.js'
import type { Recorder } from '../engine/group.js'
import type { Block } from '../engine/stage.js'

/**
 * What a list of names gives. It is an array where the key is only compared, which is quicker, and for an `'order'`, whose
 * names may be `descending`. A `'value'`, such as a figure, has one name.
 */
export type KeyUse = KeyForm | 'order'

type Fields = Record<string, unknown> | undefined

/** The function for a key of the chain's elements. Another source, such as a join's, has no chain. */
export function keyFor(
  chain: Chain | undefined,
  operation: string,
  key: unknown,
  use: KeyUse,
): Block<unknown> {
  return typeof key === 'function' ? (key as Block<unknown>) : fieldKey(operation, key, use, chain)
}

/** The same where no key means the element itself. */
export function optionalKeyFor(
  chain: Chain,
  operation: string,
  key: unknown,
  use: KeyUse,
): FieldKey | undefined {
  return key === undefined ? key : keyFor(chain, operation, key, use)
}

export function fieldKey(operation: string, key: unknown, use: KeyUse, chain?: Chain): FieldKey {
  const isList = Array.isArray(key) && key.length > 0 && use !== 'value'
  const parts: unknown[] = isList ? key : [key]
  const names = parts.map((part) => {
    const name = use === 'order' && isDescending(part) ? part.key : part
    if (typeof name === 'string') return name
    if (isList || part !== name)
      throw needs(operation, `a field's name in ${isList ? 'a list' : 'descending'}`, name)
    throw needs(
      operation,
      `a function or a field's name${use === 'value' ? '' : ', or a list of names'}`,
      name,
    )
  })
  const wrappers = parts.map((part) => (isDescending(part) ? descending : undefined))
  const form = !isList ? 'value' : use === 'order' ? 'array' : use

  // The groups of a plan share these, which are checked when they have all ended.
  const shared = (chain?.[PLAN].input as Partial<Recorder> | undefined)?.namedFields
  const id = shared ? JSON.stringify([operation, key]) : ''
  const fields = shared?.get(id) ?? new NamedFields(operation, form, names, wrappers)
  shared?.set(id, fields)

  const block = readerOf(fields)
  block[FIELDS] = fields
  if (!shared) block[ON_END] = fields
  return block
}

/** The loop compiler writes the same, in `fieldsTemplate`. */
function readerOf(fields: NamedFields): FieldKey {
  const { form, names, wrappers } = fields
  const first = names[0] as string
  if (form === 'value' && !wrappers[0])
    return (element) => {
      if (fields.isOpen) fields.see(element)
      return (element as Fields)?.[first]
    }
  return (element) => {
    if (fields.isOpen) fields.see(element)
    const key = (form === 'record' ? {} : new Array(names.length)) as Record<string, unknown>
    for (let at = 0; at < names.length; at++) {
      const value = (element as Fields)?.[names[at] as string]
      if (form === 'record') setField(key, names[at] as string, value)
      else key[at] = wrappers[at]?.(value) ?? value
    }
    return form === 'value' ? key[0] : key
  }
}
