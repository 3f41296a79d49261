// Gives the records of a format that has types of its own, as JSON and Parquet do, what the layout asks of them.

import { show } from '../../support/errors.js'
import { setField } from '../../support/fields.js'
import { isRecord } from '../../support/options.js'
import type { DataSource } from '../bytes/data-source.js'
import { Input, ReadError } from '../bytes/input.js'
import { mapBatches, type Work } from '../bytes/work.js'
import { type ColumnLayout, DoubtError, isNumeric } from '../columns/column.js'
import type { Parser } from '../columns/parsing.js'
import type { FileFormat } from './format.js'
import type { Layout } from './layout.js'
import { type ReadRequest, wantedBy } from './request.js'

type Fields = Record<string, unknown>

/** The values that are the same in all the records of a file: of its folders, its name, and the columns that it lacks. */
export function constantsOf({ columns }: Layout, request: ReadRequest): Map<string, unknown> {
  const { input, options } = request
  const wants = wantedBy(request)
  const constants = new Map<string, unknown>()
  for (const column of columns.filter(({ name }) => wants(name))) {
    if (column.isAbsent) constants.set(column.name, undefined)
    else if (column.inFolder !== undefined)
      constants.set(column.name, request.parserFor(column)(column.inFolder, 1))
  }
  if (options.fileColumn === undefined) return constants
  if (columns.some(({ name }) => name === options.fileColumn))
    throw cannotAdd(request, 'its records have that field already')
  return constants.set(options.fileColumn, input.name)
}

const cannotAdd = ({ input, options }: ReadRequest, problem: string) =>
  new TypeError(
    `${input.name}: ${input.spell('fileColumn', options.fileColumn)} cannot add a field, since ${problem}`,
  )

/** The records of one source, by its layout. */
export function* recordsOf(
  source: DataSource,
  format: FileFormat,
  layout: Layout,
  request: ReadRequest,
): Work {
  // A table of text converts its cells, and adds its constants, as it makes each record.
  if (layout.separator !== undefined) return yield* format.open(source, layout, request)
  const constants = constantsOf(layout, request)
  const converter = new Converter(layout, request)
  const records = format.open(source, layout, request)
  if (constants.size === 0 && converter.isIdle) return yield* records
  yield* mapBatches(records, function* (batch) {
    const done: unknown[] = []
    try {
      for (const record of batch)
        if (converter.convert(record)) done.push(completed(record, constants, request))
    } finally {
      if (done.length > 0) yield done
    }
  })
  converter.end()
}

function completed(record: unknown, constants: Map<string, unknown>, request: ReadRequest): unknown {
  for (const [name, value] of constants) {
    if (isRecord(record) && !Object.hasOwn(record, name)) setField(record as Fields, name, value)
    else if (name === request.options.fileColumn)
      throw cannotAdd(
        request,
        isRecord(record) ? 'its records have that field already' : `${show(record)} is no record`,
      )
  }
  return record
}

interface Conversion {
  column: ColumnLayout
  /** The fields that lead to the record which has the value, and then the value's own. */
  path: string[]
  parse: Parser
  isSeen: boolean
}

/** Reads the values of the declared columns as if they were cells of text. */
class Converter {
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
      .filter(
        (column) =>
          (column.isGiven || column.isConverted) &&
          !column.isAbsent &&
          column.inFolder === undefined &&
          isKept(column),
      )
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
      if (!(error instanceof ReadError) || error instanceof DoubtError || this.request.range?.start)
        throw error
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
    for (const { column, isSeen } of this.#count > 0 && !range ? this.#conversions : []) {
      if (!isSeen) options.onWarning?.(`${input.name}: no record has the declared field ${show(column.name)}`)
    }
  }
}

function convertedValue(record: unknown, conversion: Conversion, number: number): unknown {
  const [owner, field] = placeOf(record, conversion)
  const isPresent = owner !== undefined && Object.hasOwn(owner, field)
  conversion.isSeen ||= isPresent
  const value = isPresent ? owner[field] : undefined
  if (typeof value === 'number' && isNumeric(conversion.column.type)) return value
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
