// Rows as flat records, for `asRecords` and for the formats that have no columns.
import { isIndex, noteMissingSide, setFieldOrder } from '../../../support/field-order.js'
import { setField } from '../../../support/fields.js'
import { inheritOrigins } from '../../../support/origin.js'
import { recipe } from '../../engine/stage.js'
import { type AnyRecord, hasFields } from './kinds.js'
import type { Place } from './places.js'
import { type Cells, keptCells, mostWaiting, RowShape } from './shape.js'

/** Hands on each element's cells, in order, as soon as they have names. */
export class NamedCells {
  readonly #waiting: [Cells, (cells: Cells) => void][] = []

  constructor(private readonly shape: RowShape) {}

  add(element: unknown, use: (cells: Cells) => void): void {
    const cells = this.shape.cellsOf(element)
    if (this.shape.gap === 'inner' && !this.shape.isSettled) {
      if (this.#waiting.push([keptCells(cells), use]) === mostWaiting) this.end()
      return
    }
    this.shape.isPublic = true
    if (this.#waiting.length > 0) this.#release()
    use(cells)
  }

  end(): void {
    this.shape.settle()
    this.shape.isPublic = true
    this.#release()
  }

  #release(): void {
    for (const [cells, use] of this.#waiting.splice(0)) use(cells)
  }
}

/** A side that is missing gives no fields, since which it would have depends on the elements that came before. */
export function recordOf(shape: RowShape, { size, places, values, owners }: Cells): AnyRecord {
  const record: AnyRecord = {}
  let sources: object[] | undefined
  let needsOrder = false
  let isPartial = false
  for (let at = 0; at < size; at++) {
    const { name, field } = places[at] as Place
    const owner = owners[at]
    if (owner && owner !== sources?.at(-1)) sources = sources ? [...sources, owner] : [owner]
    const isSide = field === undefined && (name === undefined || shape.array.holdsRecord)
    if (isSide && (name === undefined || values[at] === undefined)) isPartial = true
    else if (name !== undefined) {
      setField(record, name, values[at])
      needsOrder ||= isIndex(name)
    }
  }
  if (needsOrder) setFieldOrder(record, shape.names)
  if (isPartial) noteMissingSide(record)
  if (sources) inheritOrigins(record, sources)
  return record
}

export const flatteningRows = /* @__PURE__ */ recipe({ opens: true }, () => {
  const shape = new RowShape()
  const named = new NamedCells(shape)
  let ready: unknown[] = []
  // An empty array that is pushed to takes room for many, and nearly always there is one.
  const give = (record: unknown): void => {
    if (ready.length > 0) ready.push(record)
    else ready = [record]
  }
  const giveCells = (cells: Cells): void => give(recordOf(shape, cells))
  return {
    push(element) {
      ready = []
      named.add(element, hasFields(element) ? () => give(element) : giveCells)
      return ready
    },
    end() {
      ready = []
      named.end()
      return ready
    },
  }
})
