import type { JsonReading } from '../reading.js'
import { pick } from '../selection.js'
import { FieldSet, fitsFieldSet } from './field-set.js'
import { type Lead, Outline } from './leads.js'
import { JsonTokens } from './tokens.js'

// These are not imported, since V8 reads an imported constant anew each time.
const COMMA = 0x2c
const OPEN_ARRAY = 0x5b
const CLOSE_ARRAY = 0x5d
const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d
const UNUSUAL = -1

const deepest = 200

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
  }

  load(text: string, ascii: Uint8Array | undefined): void {
    this.tokens.load(text, ascii)
    this.#inexactKeptAt = -1
  }

  /** Sets `value`. */
  read(start: number): number {
    const fields = this.#fields
    const end = this.#readValue(start, this.#outline, fields)
    if (this.tokens.inexactAt >= start) {
      const { bigIntegers } = this.reading
      if (bigIntegers !== 'round' && (bigIntegers !== 'text' || this.#inexactKeptAt >= start)) return UNUSUAL
    }
    if (fields === undefined && end >= 0) this.value = pick(this.value, this.reading.selection)
    return end
  }

  skip(start: number): number {
    return this.#skipValue(start, this.#skipped, 0)
  }

  #readValue(start: number, outline: Outline, fields: FieldSet | undefined): number {
    const { tokens } = this
    const code = tokens.codes[start]
    if (fields !== undefined && code === OPEN_OBJECT) return this.#object(start, outline, fields, 0)
    const end = this.#skipValue(start, outline, 0)
    if (end < 0) return end
    if (tokens.inexactAt >= start) this.#inexactKeptAt = start
    const isScalar = code !== OPEN_OBJECT && code !== OPEN_ARRAY
    this.value = isScalar ? tokens.scalarAt(start, end) : JSON.parse(tokens.text.slice(start, end))
    return end
  }

  #skipValue(start: number, outline: Outline, depth: number): number {
    const code = this.tokens.codes[start]
    if (code !== OPEN_OBJECT && code !== OPEN_ARRAY) return this.tokens.skipScalar(start)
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
    let expected = outline.firsts
    let at = start
    while (codes[at] !== CLOSE_OBJECT) {
      let lead: Lead | undefined
      for (let index = 0; index < expected.length && lead === undefined; index++) {
        if ((expected[index] as Lead).isAt(tokens, at)) lead = expected[index]
      }
      if (lead === undefined) {
        const next = tokens.skipSpace(at === start ? at + 1 : at)
        if (codes[next] === CLOSE_OBJECT) {
          at = next
          break
        }
        lead = outline.learn(tokens, at, at === start ? OPEN_OBJECT : COMMA, expected)
        if (lead === undefined) return UNUSUAL
      }
      expected = lead.followers
      const field = fields === undefined ? -1 : lead.field
      const valueStart = tokens.skipSpace(at + lead.length)
      const code = codes[valueStart]
      if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
        lead.inner ??= outline.below(lead)
        at =
          field < 0
            ? this.#skipValue(valueStart, lead.inner, depth + 1)
            : this.#readValue(valueStart, lead.inner, fields?.inner[field])
        if (at < 0) return at
        if (field >= 0) (fields as FieldSet).values[field] = this.value
      } else {
        at = tokens.skipScalar(valueStart)
        if (at < 0) return at
        if (field >= 0) {
          if (tokens.inexactAt === valueStart) this.#inexactKeptAt = valueStart
          ;(fields as FieldSet).values[field] = tokens.scalarAt(valueStart, at)
        }
      }
      if (field >= 0) present |= 1 << field
    }
    if (fields !== undefined) this.value = fields.make(present)
    return at + 1
  }
}
