// The stage of `describe`. It keeps a tree of the fields that it has met, with figures for each.
import { fieldsOf } from '../../../support/field-order.js'
import { isMissing, kindOf } from '../../../support/kinds.js'
import { originsOf, type SourceTable } from '../../../support/origin.js'
import { primitiveOf } from '../../../values/value-classes.js'
import { recipe, SKIP } from '../../engine/stage.js'
import type { FieldDescription } from '../../types/reports.js'
import { FieldFigures } from './field-figures.js'

/** A record that is nested deeper than this counts as one value. */
const MAX_DEPTH = 64

class DescribedField {
  readonly #figures = new FieldFigures()
  readonly #inner = new Map<string, DescribedField>()
  /** The tables that its records came from. */
  readonly #tables = new Set<SourceTable>()

  /** `outer` has the records that the value is inside, which end a cycle. */
  add(value: unknown, outer: unknown[]): void {
    if (isMissing(value) || value === '') return
    const fields = typeof value === 'object' && hasFields(value, outer) ? fieldsOf(value) : undefined
    if (!fields) return void this.#figures.add(value)
    if (outer.length > 0) this.#figures.addRecord()
    for (const { table } of originsOf(value as object)) if (table.doubts) this.#tables.add(table)
    outer.push(value)
    for (const name of fields) this.#innerNamed(name).add((value as Record<string, unknown>)[name], outer)
    outer.pop()
  }

  /** A field that holds only records is described by the fields of those. */
  *descriptions(path: string | undefined, records: number, doubt?: string): Generator<FieldDescription> {
    const isListed = this.#figures.count > 0 || (records > 0 && this.#inner.size === 0)
    if (isListed) yield { ...this.#figures.description(path ?? 'value', records), ...(doubt && { doubt }) }
    const doubts = new Map([...this.#tables].reverse().flatMap(({ doubts = [] }) => [...doubts]))
    for (const [name, field] of this.#inner)
      yield* field.descriptions(path === undefined ? name : `${path}.${name}`, records, doubts.get(name))
  }

  #innerNamed(name: string): DescribedField {
    const known = this.#inner.get(name)
    if (known) return known
    const field = new DescribedField()
    this.#inner.set(name, field)
    return field
  }
}

/** An element may also be an instance, or an array such as a join's pair. Further in, only a plain object is opened. */
function hasFields(value: object, outer: unknown[]): boolean {
  const kind = kindOf(value)
  if (outer.length > 0) return kind === 'record' && outer.length < MAX_DEPTH && !outer.includes(value)
  return (
    kind === 'record' ||
    kind === 'list' ||
    (primitiveOf(value) === undefined && Object.keys(value).length > 0)
  )
}

export const describing = /* @__PURE__ */ recipe({}, () => {
  const root = new DescribedField()
  const outer: unknown[] = []
  let records = 0
  return {
    push(element) {
      records++
      root.add(element, outer)
      return SKIP
    },
    end: () => root.descriptions(undefined, records),
  }
})
