// Copies of the cells that a writer holds back, since a source may change an object and give it again.
import { type Cells, keptCells } from '../../sequences/stages/rows/shape.js'
import { fieldsOf, setFieldOrder } from '../../support/field-order.js'
import { isPlainRecord } from './json-text.js'

const roomBytes = 32 * 2 ** 20
const valueBytes = 16
const deepest = 100

export class Snapshots {
  #room = roomBytes

  /** If it is, the last cells may not be copies, so they must be written at once. */
  get isFull(): boolean {
    return this.#room < 0
  }

  of(cells: Cells): Cells {
    const kept = keptCells(cells)
    kept.values = kept.values.map((value) => this.#copy(value, 0))
    return kept
  }

  /** Only plain data is copied, since a copy of anything else may be written in another way. */
  #copy(value: unknown, depth: number): unknown {
    this.#room -= valueBytes + (typeof value === 'string' ? value.length : 0)
    if (typeof value !== 'object' || value === null || depth > deepest || this.isFull) return value
    if (value.constructor === Date) return new Date(value as Date)
    if ('toJSON' in value) return value
    if (ArrayBuffer.isView(value)) this.#room -= value.byteLength
    const copyOf = (part: unknown) => this.#copy(part, depth + 1)
    if (Array.isArray(value)) return Array.from(value, copyOf)
    if (value instanceof Set) return new Set(Array.from(value, copyOf))
    if (value instanceof Map) return new Map(Array.from(value, ([key, part]) => [key, copyOf(part)]))
    if (!isPlainRecord(value)) return value
    const fields = fieldsOf(value)
    const copy = Object.fromEntries(fields.map((field) => [field, copyOf(value[field])]))
    setFieldOrder(copy, fields)
    return copy
  }
}
