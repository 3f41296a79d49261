// The first pass of the writer: what kinds of value a column has.
import { show } from '../../../../support/errors.js'
import { fieldsOf } from '../../../../support/field-order.js'
import { hasMethod, isDate, isInstance, isMap, isMissing, isNested } from '../../../../support/kinds.js'
import { type SpeltTime, speltTime } from '../times.js'

export type SurveyedKind = 'booleans' | 'numbers' | 'text' | 'dates' | 'bytes' | 'lists' | 'records'

/** Records with more names than this between them are being used as maps. */
const mostFields = 250
const maxDepth = 64
const halfOfAPair = /\p{Surrogate}/u

/** All that is known of the values of a column, or of one part of them. */
export class Survey {
  readonly kinds = new Set<SurveyedKind>()
  #lastKind: SurveyedKind | undefined
  /** Whether some number is other than a whole one that is exact. */
  hasFloats = false
  hasMinusZero = false
  /** The range of the bigints, with zero. */
  least = 0n
  greatest = 0n
  /** What every text spells, if all spell times of one form. */
  timeForm: SpeltTime['form'] | 'none' | undefined
  fractionDigits = 0
  /** The greatest distance of such a time from 1970. */
  farthestDay = 0
  #lastTime = ''
  items: Survey | undefined
  /** It is `undefined` once there are too many. */
  fields: Map<string, Survey> | undefined = new Map()

  /** Takes note of a value, and gives it as plain data. */
  note(value: unknown, depth = 0): unknown {
    if (typeof value === 'string') return this.#text(value)
    if (typeof value === 'number') {
      this.hasMinusZero ||= Object.is(value, -0)
      this.hasFloats ||= !Number.isSafeInteger(value) || this.hasMinusZero
      return this.#of('numbers', value)
    }
    if (isMissing(value)) return value
    if (typeof value === 'boolean') return this.#of('booleans', value)
    if (typeof value === 'bigint') {
      if (value < this.least) this.least = value
      if (value > this.greatest) this.greatest = value
      return this.#of('numbers', value)
    }
    if (typeof value !== 'object') throw new TypeError(`it has ${show(value)}`)
    if (depth > maxDepth) throw new RangeError('it has a value that contains itself or is nested too deeply')
    return this.#object(value, depth + 1)
  }

  #object(value: object, depth: number): unknown {
    if (isDate(value)) {
      if (Number.isNaN(value.getTime())) throw new RangeError('it has an invalid date')
      return this.#of('dates', new Date(value))
    }
    if (isInstance(value, Uint8Array)) return this.#of('bytes', new Uint8Array(value))
    if (hasMethod(value, 'toJSON')) return this.note((value as Date).toJSON(), depth)
    if (isNested(value)) {
      this.items ??= new Survey()
      const { items } = this
      const list = isMap(value) ? Array.from(value, ([key, value]) => ({ key, value })) : value
      return this.#of(
        'lists',
        Array.from(list, (item) => items.note(item, depth)),
      )
    }
    // A promise, a pattern or an error would pass for a record with no fields.
    if (Object.prototype.toString.call(value) !== '[object Object]')
      throw new TypeError(`it has ${show(value)}`)
    const entries = fieldsOf(value).map((name) => [
      name,
      this.#field(name).note(Reflect.get(value, name), depth),
    ])
    return this.#of('records', Object.fromEntries(entries))
  }

  #field(name: string): Survey {
    const known = this.fields?.get(name)
    if (known) return known
    const field = new Survey()
    if (this.fields && this.fields.set(name, field).size > mostFields) this.fields = undefined
    return field
  }

  #text(text: string): string {
    if (halfOfAPair.test(text)) throw new RangeError(`the text ${show(text)} has half of a surrogate pair`)
    if (this.timeForm !== 'none' && (text !== this.#lastTime || !this.timeForm)) {
      const time = speltTime(text)
      this.timeForm = time && time.form === (this.timeForm ?? time.form) ? time.form : 'none'
      this.fractionDigits = Math.max(this.fractionDigits, time?.fraction.length ?? 0)
      this.farthestDay = Math.max(this.farthestDay, Math.abs(time?.days ?? 0))
      this.#lastTime = text
    }
    return this.#of('text', text)
  }

  #of<T>(kind: SurveyedKind, value: T): T {
    if (kind !== this.#lastKind) this.kinds.add(kind)
    this.#lastKind = kind
    return value
  }
}
