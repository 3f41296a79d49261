// The first pass of the writer: which types still hold all the values of a column.
import { show } from '../../../../support/errors.js'
import { fieldsOf } from '../../../../support/field-order.js'
import { hasMethod, isDate, isInstance, isMap, isMissing, isNested } from '../../../../support/kinds.js'
import type { ParquetWriterLibrary } from '../libraries.js'
import type { Shape } from '../shapes.js'
import { keptType, type LeafType, usualTypes } from './leaves.js'

/** Records with more names than this between them are being used as maps. */
const mostFields = 250
const maxDepth = 64
const halfOfAPair = /\p{Surrogate}/u

/** All that is known of the values of a column, or of one part of them. */
export class ValueSurvey {
  /** The type that they were read with. */
  kept: Shape | undefined
  /** The simple types that hold them all, the best first. */
  types: readonly LeafType[] = usualTypes
  hasMissing = false
  hasMinusZero = false
  /** How many were not missing, and how many of those were lists and records. */
  count = 0
  lists = 0
  records = 0
  /** Of the items of lists, or the entries of maps. */
  items: ValueSurvey | undefined
  /** It is `undefined` once there are too many. */
  fields: Map<string, ValueSurvey> | undefined = new Map()

  constructor(
    private readonly library: ParquetWriterLibrary,
    kept?: Shape,
  ) {
    if (kept) this.keep(kept)
  }

  /** Call it before the first value. */
  keep(shape: Shape): void {
    this.kept = shape
    if (shape.kind === 'leaf') this.types = [keptType(shape, this.library), ...usualTypes]
    if (shape.kind === 'list' || shape.kind === 'map')
      this.items = new ValueSurvey(this.library, shape.parts[0])
  }

  /** Whether its records stand for a map, whose entries have these two names. */
  get entryNames(): string[] | undefined {
    const parts = this.kept?.kind === 'map' ? this.kept.parts[0]?.parts : undefined
    return parts?.length === 2 && parts[0]?.isText ? parts.map(({ element }) => element.name) : undefined
  }

  /** Takes note of a value, and gives it as plain data that will not change. */
  note(value: unknown, depth = 0): unknown {
    let plain = value
    if (typeof value === 'number') this.hasMinusZero ||= Object.is(value, -0)
    else if (typeof value === 'string') {
      if (halfOfAPair.test(value))
        throw new RangeError(`the text ${show(value)} has half of a surrogate pair`)
    } else if (isMissing(value)) {
      this.hasMissing = true
      return value
    } else if (typeof value === 'object') {
      if (depth > maxDepth)
        throw new RangeError('it has a value that contains itself or is nested too deeply')
      if (hasMethod(value, 'toJSON') && !isDate(value) && !isInstance(value, Uint8Array))
        return this.note((value as Date).toJSON(), depth + 1)
      plain = this.#object(value, depth + 1)
    } else if (typeof value !== 'boolean' && typeof value !== 'bigint')
      throw new TypeError(`it has ${show(value)}`)
    this.count++
    for (const type of this.types)
      if (!type.fits(plain)) this.types = this.types.filter((other) => other !== type)
    return plain
  }

  #object(value: object, depth: number): unknown {
    if (isDate(value)) {
      if (Number.isNaN(value.getTime())) throw new RangeError('it has an invalid date')
      return new Date(value)
    }
    if (isInstance(value, Uint8Array)) return new Uint8Array(value)
    if (isNested(value)) {
      this.lists++
      this.items ??= new ValueSurvey(this.library)
      const { items } = this
      const list = isMap(value) ? Array.from(value, ([key, value]) => ({ key, value })) : value
      return Array.from(list, (item) => items.note(item, depth))
    }
    // A promise, a pattern or an error would pass for a record with no fields.
    if (Object.prototype.toString.call(value) !== '[object Object]')
      throw new TypeError(`it has ${show(value)}`)
    this.records++
    const [key, held] = this.entryNames ?? []
    const noted = (name: string, part: unknown) =>
      key && held
        ? Reflect.get(this.items?.note({ [key]: name, [held]: part }, depth) as object, held)
        : this.field(name).note(part, depth)
    return Object.fromEntries(fieldsOf(value).map((name) => [name, noted(name, Reflect.get(value, name))]))
  }

  field(name: string): ValueSurvey {
    const known = this.fields?.get(name)
    if (known) return known
    const keptFields = this.kept?.kind === 'record' ? this.kept.parts : []
    const field = new ValueSurvey(
      this.library,
      keptFields.find(({ element }) => element.name === name),
    )
    if (this.fields && this.fields.set(name, field).size > mostFields + keptFields.length)
      this.fields = undefined
    return field
  }
}
