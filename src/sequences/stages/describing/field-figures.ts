import { isDate } from '../../../support/kinds.js'
import { instantInText } from '../../../time/instants.js'
import { UTC } from '../../../time/zones.js'
import { hashCode } from '../../../values/hash.js'
import { unfitPartOf } from '../../../values/unfit-keys.js'
import type { FieldDescription } from '../../types/reports.js'
import { DistinctCount } from './distinct-count.js'

type Ordered = NonNullable<FieldDescription['min']>

/** The count and the extremes of a field's values of one type. */
class TypeFigures {
  count = 0
  min: Ordered | undefined
  max: Ordered | undefined
  #least: Ordered | undefined
  #greatest: Ordered | undefined

  /** `point` is the value in a form that `<` orders. */
  add(value: Ordered, point: Ordered): void {
    this.count++
    if (Number.isNaN(point)) return
    if (this.#least === undefined || point < this.#least) [this.min, this.#least] = [value, point]
    if (this.#greatest === undefined || point > this.#greatest) [this.max, this.#greatest] = [value, point]
  }
}

/** All that `describe` keeps of the values of one field. */
export class FieldFigures {
  count = 0
  /** Of two types that are equally common, the earlier one here is named first. */
  readonly #types = {
    number: new TypeFigures(),
    date: new TypeFigures(),
    boolean: new TypeFigures(),
    text: new TypeFigures(),
    array: new TypeFigures(),
    object: new TypeFigures(),
  }
  readonly #distinct = new DistinctCount()
  #records = 0
  #bigints = 0
  #sum = 0
  #roundingError = 0
  /** Dates tend to come in runs, and to read one takes longer than all the rest. */

  /** Takes a value that is not missing. */
  add(value: unknown): void {
    const types = this.#types
    this.count++
    this.#distinct.add(unfitPartOf(value) ? hashCode(value) : value)
    if (typeof value === 'number' || typeof value === 'bigint') this.#addNumber(value)
    else if (typeof value === 'string') this.#addText(value)
    else if (typeof value === 'boolean') types.boolean.add(value, value)
    else if (isDate(value)) types.date.add(value, value.getTime())
    else types[Array.isArray(value) ? 'array' : 'object'].count++
  }

  /** Notes a nested record. Its own fields describe it, so it only is not missing here. */
  addRecord(): void {
    this.#records++
  }

  description(field: string, records: number): FieldDescription {
    const { number } = this.#types
    const found = Object.entries(this.#types)
      .filter(([, { count }]) => count > 0)
      .sort(([, a], [, b]) => b.count - a.count)
    const names = found.map(([name]) =>
      name === 'number' && this.#bigints === number.count ? 'bigint' : name,
    )
    const nested = this.count > 0 ? this.#records : 0
    if (nested > 0 && !names.includes('object')) names.push('object')
    const commonest = found[0]?.[1]
    // Once a sum has been infinite, its error means nothing.
    const sum = this.#sum + (Number.isFinite(this.#roundingError) ? this.#roundingError : 0)
    return {
      field,
      type: names.join(' or ') || 'empty',
      count: this.count + nested,
      missing: records - this.count - nested,
      distinct: this.#distinct.total(this.count),
      min: commonest?.min,
      max: commonest?.max,
      mean: commonest === number ? sum / number.count : undefined,
    }
  }

  #addNumber(value: number | bigint): void {
    this.#types.number.add(value, value)
    if (typeof value === 'bigint') this.#bigints++
    const term = Number(value)
    const next = this.#sum + term
    const added = next - this.#sum
    this.#roundingError += this.#sum - (next - added) + (term - added)
    this.#sum = next
  }

  #addText(text: string): void {
    const instant = text[4] === '-' && text[7] === '-' ? instantInText(text, UTC) : NaN
    if (Number.isNaN(instant)) this.#types.text.add(text, text)
    else this.#types.date.add(text, instant)
  }
}
