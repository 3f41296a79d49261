import { fieldsOf } from '../../../support/field-order.js'
import { isRecord } from '../../../support/options.js'
import { originsOf, type SourceTable } from '../../../support/origin.js'
import type { OutputFormat } from '../../writing/format.js'
import { isPlainRecord, toJson } from '../../writing/json-text.js'
import type { RowOptions } from '../../writing/options.js'
import {
  type Fragment,
  fragmentOf,
  type OutputBuffer,
  QUOTE,
  specialCharacters,
} from '../../writing/output-buffer.js'
import { reshaping } from '../../writing/reshaping.js'

const COMMA = 0x2c
const OPENING_BRACE = 0x7b
const CLOSING_BRACE = 0x7d
const escaped = specialCharacters('"\\')

export const asJsonLines: OutputFormat = (output) => {
  const json = new JsonWriter(output)
  return {
    add(element) {
      json.write(element)
      output.endLine()
    },
  }
}

/** A lone record that was read as a whole document is written as one, and not in an array. */
const asJsonArray: OutputFormat = (output) => {
  const json = new JsonWriter(output)
  let count = 0
  let document: { text: string; table: SourceTable } | undefined
  return {
    add(element) {
      const origins = count++ === 0 && isRecord(element) ? originsOf(element) : []
      const table = origins.find(({ table }) => table.isDocument)?.table
      if (table) document = { text: toJson(element), table }
      else {
        if (document) output.text(`[\n  ${document.text}`)
        document = undefined
        output.text(count === 1 ? '[\n  ' : ',\n  ')
        json.write(element)
        output.endRow()
      }
    },
    end() {
      if (!document) output.line(count === 0 ? '[]' : '\n]')
      else output.line(document.table.isDocument ? document.text : `[\n  ${document.text}\n]`)
    },
  }
}

export const jsonLinesWriter = (options: RowOptions): OutputFormat => reshaping(options, asJsonLines)
export const jsonArrayWriter = (options: RowOptions): OutputFormat => reshaping(options, asJsonArray)

/** Writes what `toJson` gives, but quicker: a record's strings and numbers go straight into the buffer. */
export class JsonWriter {
  /** The first field that was seen at each position, and its name as JSON. Most records have the same ones. */
  readonly #usualFields: string[] = []
  readonly #usualNames: Fragment[] = []
  readonly #values: unknown[] = []

  constructor(private readonly output: OutputBuffer) {}

  write(value: unknown): void {
    if (isPlainRecord(value)) this.#record(value)
    else this.output.text(toJson(value))
  }

  #record(record: Record<string, unknown>): void {
    const { output } = this
    const fields = fieldsOf(record)
    readFields(record, fields, this.#values)
    let before = OPENING_BRACE
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as string
      const value = this.#values[index]
      if (index === this.#usualFields.length) this.#learn(field)
      if (value === undefined) continue
      const isSimple =
        typeof value === 'string' || Number.isFinite(value) || typeof value === 'boolean' || value === null
      const member = isSimple ? undefined : toJson({ [field]: value }).slice(1, -1)
      // JSON leaves out a function or a symbol.
      if (member === '') continue
      output.byte(before)
      before = COMMA
      if (member !== undefined) {
        output.text(member)
        continue
      }
      if (field === this.#usualFields[index]) output.fragment(this.#usualNames[index] as Fragment)
      else output.text(`${JSON.stringify(field)}:`)
      if (typeof value === 'number') output.number(value)
      else if (typeof value !== 'string') output.text(String(value))
      else if (!output.plainText(value, escaped, QUOTE)) output.text(JSON.stringify(value))
    }
    if (before === OPENING_BRACE) output.byte(before)
    output.byte(CLOSING_BRACE)
  }

  #learn(field: string): void {
    this.#usualFields.push(field)
    this.#usualNames.push(fragmentOf(`${JSON.stringify(field)}:`))
  }
}

/**
 * Puts the values of a record's fields at the start of `values`. V8 reads a field in a `for…in` loop several times
 * quicker than by a name from a list, so that loop serves for as long as the two agree.
 */
function readFields(record: object, fields: readonly string[], values: unknown[]): void {
  const cells = record as Record<string, unknown>
  let index = 0
  for (const field in cells) {
    if (index === fields.length || field !== fields[index]) break
    values[index++] = cells[field]
  }
  for (; index < fields.length; index++) {
    const field = fields[index] as string
    // A record that lacks a field named `constructor` must not give the one that every object inherits.
    values[index] = field in Object.prototype && !Object.hasOwn(cells, field) ? undefined : cells[field]
  }
}
