import type { JsonReading } from '../request.js'
import { pick } from '../selection.js'
import { FieldSet, fitsFieldSet } from './field-set.js'
import { type Lead, Outline } from './leads.js'
import { JsonTokens } from './tokens.js'
import { UsualShape } from './usual-shape.js'

// These are not imported, since V8 reads an imported constant anew each time.
const COMMA = 0x2c
const OPEN_ARRAY = 0x5b
const CLOSE_ARRAY = 0x5d
const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d
const UNUSUAL = -1

const deepest = 200

const opensContainer = (code: number | undefined) => code === OPEN_OBJECT || code === OPEN_ARRAY

/**
 * The fast path from text to values. It checks all of a value, and builds only the selected fields. It never reports a
 * fault: for a value that is bad, cut short or out of the ordinary it gives a negative position, in place of the end.
 */
export class JsonScanner {
  readonly tokens: JsonTokens
  /** The value that `read` last read. */
  value: unknown
  readonly #fields: FieldSet | undefined
  readonly #outline: Outline
  readonly #usual: UsualShape | undefined
  readonly #skipped = new Outline(undefined)
  /** The last start of a kept value that has a number whose whole part would change. */
  #inexactKeptAt = -1

  constructor(
    private readonly reading: JsonReading,
    spansLines: boolean,
  ) {
    const { selection } = reading
    this.tokens = new JsonTokens(spansLines)
    this.#fields = selection && fitsFieldSet(selection) ? new FieldSet(selection) : undefined
    this.#outline = new Outline(this.#fields)
    this.#usual = this.#fields && new UsualShape(this.tokens, this.#outline, this.#fields)
  }

  load(text: string, bytes: Uint8Array): void {
    this.tokens.load(text, bytes)
    this.#inexactKeptAt = -1
  }

  /** Sets `value`. */
  read(start: number): number {
    const usual = this.#usual
    const end = usual === undefined ? UNUSUAL : usual.read(start)
    if (end < 0 || this.tokens.inexactAt >= start) return this.#readAnyShape(start)
    this.value = (usual as UsualShape).record()
    return end
  }

  skip(start: number): number {
    return this.#skipValue(start, this.#skipped, 0)
  }

  #readAnyShape(start: number): number {
    const fields = this.#fields
    const end = this.#readValue(start, this.#outline, fields)
    if (this.tokens.inexactAt >= start) {
      const { bigIntegers } = this.reading
      if (bigIntegers !== 'round' && (bigIntegers !== 'text' || this.#inexactKeptAt >= start)) return UNUSUAL
    }
    if (fields === undefined && end >= 0) this.value = pick(this.value, this.reading.selection)
    return end
  }

  #readValue(start: number, outline: Outline, fields: FieldSet | undefined): number {
    const { tokens } = this
    const code = tokens.codes[start]
    if (fields !== undefined && code === OPEN_OBJECT) return this.#object(start, outline, fields, 0)
    if (!opensContainer(code)) return this.#readScalar(start)
    const end = this.#skipValue(start, outline, 0)
    if (tokens.inexactAt >= start) this.#inexactKeptAt = start
    if (end >= 0) this.value = JSON.parse(tokens.text.slice(start, end))
    return end
  }

  #readScalar(start: number): number {
    const { tokens } = this
    const end = tokens.skipScalar(start)
    if (tokens.inexactAt === start) this.#inexactKeptAt = start
    if (end >= 0) this.value = tokens.scalarAt(start, end)
    return end
  }

  #skipValue(start: number, outline: Outline, depth: number): number {
    const code = this.tokens.codes[start]
    if (!opensContainer(code)) return this.tokens.skipScalar(start)
    if (depth >= deepest) return UNUSUAL
    return code === OPEN_ARRAY
      ? this.#array(start, outline, depth)
      : this.#object(start, outline, undefined, depth)
  }

  #array(start: number, outline: Outline, depth: number): number {
    const { tokens } = this
    const { codes } = tokens
    let at = tokens.skipSpace(start + 1)
    if (codes[at] === CLOSE_ARRAY) return at + 1
    while (true) {
      at = this.#skipValue(at, outline, depth + 1)
      if (at < 0) return at
      at = tokens.skipSpace(at)
      if (codes[at] !== COMMA) return codes[at] === CLOSE_ARRAY ? at + 1 : UNUSUAL
      at = tokens.skipSpace(at + 1)
    }
  }

  /** With `fields`, it sets `value`. */
  #object(start: number, outline: Outline, fields: FieldSet | undefined, depth: number): number {
    const { tokens } = this
    const { codes } = tokens
    let present = 0
    let at = start
    let lead: Lead | undefined
    while (codes[at] !== CLOSE_OBJECT) {
      lead = outline.leadAt(tokens, at, lead)
      if (lead === undefined) {
        at = tokens.skipSpace(at === start ? at + 1 : at)
        if (codes[at] === CLOSE_OBJECT) break
        return UNUSUAL
      }
      const { field } = lead
      const valueStart = tokens.skipSpace(at + lead.length)
      const isScalar = !opensContainer(codes[valueStart])
      if (fields === undefined || field < 0) {
        at = isScalar
          ? tokens.skipScalar(valueStart)
          : this.#skipValue(valueStart, outline.below(lead), depth + 1)
      } else {
        at = isScalar
          ? this.#readScalar(valueStart)
          : this.#readValue(valueStart, outline.below(lead), fields.inner[field])
        fields.values[field] = this.value
        present |= 1 << field
      }
      if (at < 0) return at
    }
    if (fields !== undefined) this.value = fields.make(present)
    return at + 1
  }
}
