import type { JsonReading } from '../reading.js'
import { pick } from '../selection.js'
import { FieldSet, fitsFieldSet } from './field-set.js'
import { JsonTokens } from './tokens.js'

const QUOTE = 0x22
const COMMA = 0x2c
const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d
const UNUSUAL = -1

/**
 * The fast path from text to values. It checks all of a value, and builds only the selected fields. It never reports a
 * fault: a value that is bad, cut short or out of the ordinary is left to the plain path.
 */
export class JsonScanner {
  readonly tokens: JsonTokens
  /** The value that `read` last read. */
  value: unknown
  readonly #fields: FieldSet | undefined
  /** The last start of a kept value that has a number whose whole part would change. */
  #inexactKeptAt = -1

  constructor(
    private readonly reading: JsonReading,
    spansLines: boolean,
  ) {
    const { selection } = reading
    this.tokens = new JsonTokens(spansLines)
    this.#fields = selection && fitsFieldSet(selection) ? new FieldSet(selection) : undefined
  }

  load(text: string, ascii: Uint8Array | undefined): void {
    this.tokens.load(text, ascii)
    this.#inexactKeptAt = -1
  }

  /** Sets `value`, and gives the position after it. That is negative if the value is left to the plain path. */
  read(start: number): number {
    const { tokens } = this
    const { bigIntegers, selection } = this.reading
    const end = this.#readValue(start, this.#fields)
    if (tokens.inexactAt >= start && bigIntegers !== 'round') {
      if (bigIntegers !== 'text' || this.#inexactKeptAt >= start) return UNUSUAL
    }
    if (end >= 0) this.value = this.#fields ? tokens.value : pick(tokens.value, selection)
    return end
  }

  #readValue(start: number, fields: FieldSet | undefined): number {
    const { tokens } = this
    if (fields !== undefined && tokens.codes[start] === OPEN_OBJECT) return this.#readObject(start, fields)
    const end = tokens.read(start)
    if (tokens.inexactAt >= start) this.#inexactKeptAt = start
    return end
  }

  #readObject(start: number, fields: FieldSet): number {
    const { tokens } = this
    const { codes } = tokens
    let present = 0
    let at = tokens.skipSpace(start + 1)
    for (let hasMore = codes[at] !== CLOSE_OBJECT; hasMore; ) {
      const keyEnd = codes[at] === QUOTE ? tokens.skipString(at) : UNUSUAL
      if (keyEnd < 0) return UNUSUAL
      const field = fields.find(tokens, at, keyEnd)
      at = tokens.skipColon(keyEnd)
      if (at < 0) return UNUSUAL
      if (field < 0) at = tokens.skip(at, 0)
      else {
        at = this.#readValue(at, fields.inner[field])
        fields.values[field] = tokens.value
        present |= 1 << field
      }
      if (at < 0) return UNUSUAL
      at = tokens.skipSpace(at)
      hasMore = codes[at] === COMMA
      if (hasMore) at = tokens.skipSpace(at + 1)
    }
    if (codes[at] !== CLOSE_OBJECT) return UNUSUAL
    tokens.value = fields.make(present)
    return at + 1
  }
}
