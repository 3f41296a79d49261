// Gives the records of a format that has types of its own, as JSON and Parquet do, what the layout asks of them.

import { show } from '../../support/errors.js'
import { isRecord } from '../../support/options.js'
import { Input } from '../bytes/input.js'
import { type ColumnLayout, isFaultOfRow, isNumericType } from '../columns/column.js'
import type { Parser } from '../columns/parsing.js'
import type { Layout } from './layout.js'
import type { ReadRequest } from './request.js'

type Fields = Record<string, unknown>

interface Conversion {
  column: ColumnLayout
  /** The fields that lead to the record which has the value, and then the value's own. */
  path: string[]
  parse: Parser
  isSeen: boolean
}

const needsConverting = ({ isGiven, isConverted, isAbsent, inFolder }: ColumnLayout) =>
  (isGiven || isConverted) && !isAbsent && inFolder === undefined

/** Reads the values of the declared columns as if they were cells of text. */
export class RecordConverter {
  readonly #conversions: Conversion[]
  readonly #input: Input
  #count = 0

  constructor(
    { columns }: Layout,
    private readonly request: ReadRequest,
  ) {
    const { name, options, spell } = request.input
    const input = Object.assign(new Input(name, options, spell), { unit: 'record' })
    const isKept = ({ name }: ColumnLayout) =>
      request.fields?.some((field) => `${name}.`.startsWith(`${field}.`)) ?? true
    this.#input = input
    this.#conversions = columns
      .filter((column) => needsConverting(column) && isKept(column))
      .map((column) => ({
        column,
        path: column.name.split('.'),
        parse: { ...request, input }.parserFor(column),
        isSeen: false,
      }))
  }

  get isIdle(): boolean {
    return this.#conversions.length === 0
  }

  /** Gives `false` if the record is rejected. */
  convert(record: unknown): boolean {
    const number = ++this.#count
    let values: unknown[]
    try {
      values = this.#conversions.map((conversion) => convertedValue(record, conversion, number))
    } catch (error) {
      // A later part of a file cannot tell the true number of a record.
      if (!isFaultOfRow(error) || this.request.range?.start) throw error
      this.#input.reject(number, asText(record), error)
      return false
    }
    for (const [index, conversion] of this.#conversions.entries()) {
      const [owner, field] = placeOf(record, conversion)
      if (owner && (Object.hasOwn(owner, field) || (values[index] !== undefined && !(field in owner))))
        owner[field] = values[index]
    }
    return true
  }

  end(): void {
    const { input, options, range } = this.request
    if (this.#count === 0 || range) return
    for (const { column, isSeen } of this.#conversions) {
      if (!isSeen) options.onWarning?.(`${input.name}: no record has the declared field ${show(column.name)}`)
    }
  }
}

function convertedValue(record: unknown, conversion: Conversion, number: number): unknown {
  const [owner, field] = placeOf(record, conversion)
  const isPresent = owner !== undefined && Object.hasOwn(owner, field)
  conversion.isSeen ||= isPresent
  const value = isPresent ? owner[field] : undefined
  if (typeof value === 'number' && isNumericType(conversion.column.type)) return value
  return conversion.parse(typeof value === 'object' && value ? asText(value) : String(value ?? ''), number)
}

const asText = (value: unknown) =>
  JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? String(part) : part))

/** A name with dots is that of a field, or else a path to a nested one. */
function placeOf(
  record: unknown,
  { column: { name }, path }: Conversion,
): [owner: Fields | undefined, field: string] {
  if (!isRecord(record)) return [undefined, name]
  if (path.length === 1 || Object.hasOwn(record, name)) return [record as Fields, name]
  let owner: unknown = record
  for (const field of path.slice(0, -1))
    owner = isRecord(owner) && Object.hasOwn(owner, field) && (owner as Fields)[field]
  return [isRecord(owner) ? (owner as Fields) : undefined, path.at(-1) as string]
}
