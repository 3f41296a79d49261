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
    this.#release()
  }

  #release(): void {
    for (const [cells, use] of this.#waiting.splice(0)) use(cells)
  }
}

/** Says whether an object would list this field out of its place. */
function setCell(record: AnyRecord, name: string | undefined, value: unknown): boolean {
  if (name === undefined) return false
  setField(record, name, value)
  return isIndex(name)
}

/**
 * The fields of a missing side are `undefined`, which keeps their place. But the last side is not waited for, so which
 * fields it has would depend on the elements that came before. It gives none.
 */
export function recordOf(shape: RowShape, { size, places, values, owners }: Cells): AnyRecord {
  const record: AnyRecord = {}
  let sources: object[] | undefined
  let needsOrder = false
  let isPartial = false
  for (let at = 0; at < size; at++) {
    const place = places[at] as Place
    const { name, field } = place
    const owner = owners[at]
    if (owner && owner !== sources?.at(-1)) sources = sources ? [...sources, owner] : [owner]
    const isMissingSide = field === undefined && values[at] === undefined && shape.array.holdsRecord
    if (at === size - 1 && (isMissingSide || name === undefined)) isPartial = true
    else if (name !== undefined) needsOrder = setCell(record, name, values[at]) || needsOrder
    else for (const inner of place.below()) needsOrder = setCell(record, inner.name, undefined) || needsOrder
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
