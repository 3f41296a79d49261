// Applies declared types to records whose format has types of its own, as JSON and Parquet do.
import { show } from '../../support/errors.js'
import { isRecord } from '../../support/options.js'
import { Input, ReadError } from '../bytes/input.js'
import type { ColumnLayout } from '../reading/layout.js'
import type { ReadRequest } from '../reading/request.js'
import { AmbiguityError, type Column } from './column.js'
import { columnFor, declarationOf, declaredType, isMovedToUtc } from './plan.js'

type Fields = Record<string, unknown>

interface Conversion {
  layout: ColumnLayout
  /** The fields that lead to the record which has the value, and then the value's own. */
  path: string[]
  column: Column | undefined
  isSeen: boolean
}

export class ValueConverter {
  readonly #conversions: Conversion[]
  readonly #input: Input
  readonly #markers: ReadonlySet<unknown>
  #count = 0

  constructor(
    private readonly request: ReadRequest,
    known: ColumnLayout[],
  ) {
    const { input, options, hints } = request
    this.#input = new Input(input.name, options, input.spell)
    this.#input.unit = 'record'
    this.#markers = new Set(['', options.missing ?? []].flat())
    const context = {
      input: this.#input,
      options,
      hints,
      mayHaveDecimalCommas: false,
      usesDecimalCommas: false,
    }
    const declared = Object.entries(options.columns ?? {}).map(
      ([name, type]): ColumnLayout => ({ name, type: declaredType(type), isGiven: true }),
    )
    const isChanged = (column: ColumnLayout) =>
      column.isMixed || (column.pattern && (!column.isAsWritten || isMovedToUtc(context, column)))
    const moved = known.filter((column) => !declarationOf(options, column.name) && isChanged(column))
    const isKept = ({ name }: ColumnLayout) =>
      request.fields?.some((field) => `${name}.`.startsWith(`${field}.`)) ?? true
    this.#conversions = [...declared.filter(isKept), ...moved].map((layout) => ({
      layout,
      path: layout.name.split('.'),
      column: columnFor(context, layout),
      isSeen: !layout.isGiven,
    }))
  }

  get isNeeded(): boolean {
    return this.#conversions.length > 0
  }

  /** Gives the records before a fault, and then throws. A cell is settled by the others of its batch. */
  *convert(records: unknown[]): Generator<unknown[]> {
    for (const conversion of this.#conversions) {
      for (const record of records) {
        const [owner, field] = placeOf(record, conversion)
        if (typeof owner?.[field] === 'string') conversion.column?.observe?.(owner[field], 0)
      }
    }
    const converted: unknown[] = []
    try {
      for (const record of records) if (this.#convertRecord(record, ++this.#count)) converted.push(record)
    } finally {
      if (converted.length > 0) yield converted
    }
  }

  end(): void {
    const { input, options, range } = this.request
    if (range && this.#conversions.some(({ column }) => column?.hasLearned))
      throw new Error(`${input.name} cannot be read in parts: its values settle a field`)
    if (range) return
    for (const { layout, isSeen } of this.#count > 0 ? this.#conversions : []) {
      if (!isSeen) options.onWarning?.(`${input.name}: no record has the declared field ${show(layout.name)}`)
    }
  }

  #convertRecord(record: unknown, number: number): boolean {
    let values: unknown[]
    try {
      values = this.#conversions.map((conversion) => this.#valueOf(record, conversion, number))
    } catch (error) {
      if (!(error instanceof ReadError) || error instanceof AmbiguityError) throw error
      // A later part of a file cannot tell the true number of a record.
      if (this.request.range?.start) throw error
      this.#input.reject(number, JSON.stringify(record, withBigIntsAsText), error)
      return false
    }
    for (const [index, conversion] of this.#conversions.entries()) {
      const [owner, field] = placeOf(record, conversion)
      if (owner && (Object.hasOwn(owner, field) || (values[index] !== undefined && !(field in owner))))
        owner[field] = values[index]
    }
    return true
  }

  #valueOf(record: unknown, conversion: Conversion, number: number): unknown {
    const { column, layout } = conversion
    const [owner, field] = placeOf(record, conversion)
    const isPresent = owner !== undefined && Object.hasOwn(owner, field)
    conversion.isSeen ||= isPresent
    const value = isPresent ? owner[field] : undefined
    if (typeof value === 'number' && (layout.type === 'number' || layout.type === 'money')) return value
    const text =
      typeof value === 'object' && value ? JSON.stringify(value, withBigIntsAsText) : String(value ?? '')
    if (this.#markers.has(text.trim())) return column ? column.readEmpty?.('', number) : ''
    return column ? column.read(text, number) : text
  }
}

const withBigIntsAsText = (_key: string, value: unknown) =>
  typeof value === 'bigint' ? String(value) : value

/** A name with dots is that of a field, or else a path to a nested one. */
function placeOf(
  record: unknown,
  { layout: { name }, path }: Conversion,
): [owner: Fields | undefined, field: string] {
  if (!isRecord(record)) return [undefined, name]
  if (path.length === 1 || Object.hasOwn(record, name)) return [record as Fields, name]
  let owner: unknown = record
  for (const field of path.slice(0, -1))
    owner = isRecord(owner) && Object.hasOwn(owner, field) && (owner as Fields)[field]
  return [isRecord(owner) ? (owner as Fields) : undefined, path.at(-1) as string]
}
