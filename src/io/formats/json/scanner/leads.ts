import { copyOf } from '../../../bytes/text.js'
import type { FieldSet } from './field-set.js'
import { OUTSIDE_ASCII } from './labels.js'
import { type JsonTokens, padding } from './tokens.js'

const QUOTE = 0x22
const COMMA = 0x2c
const COLON = 0x3a
const OPEN_OBJECT = 0x7b
/** Objects that are used as maps have no end of keys. */
const mostLeads = 4096
const mostFollowers = 8

/**
 * The text that leads up to a value in an object, such as `{"id":` or `, "name": `. It is checked when it is first
 * seen. From then on it is recognized by comparing its bytes, eight at a time as doubles: ASCII spells no NaN.
 */
export class Lead {
  /** The leads that have come next in the same object. */
  readonly followers: Lead[] = []
  /** What has been seen of the objects in its value. */
  inner: Outline | undefined
  readonly length: number = 0
  // A field that starts as `undefined` would hold its number in a box.
  /** The first and the last bytes, which may overlap: eight of each, or four if the lead is shorter than eight. */
  readonly #head: number = 0.5
  readonly #tail: number = 0.5
  readonly #middle: number[] = []
  /** The bytes do not tell one character outside ASCII from another. */
  readonly #isAscii: boolean = true

  /** `field` is its number in the object's `FieldSet`, or -1. */
  constructor(
    readonly text: string,
    readonly field: number,
    { codes, words }: JsonTokens,
    at: number,
  ) {
    const { length } = text
    this.length = length
    this.#head = length < 8 ? words.getInt32(at, true) : words.getFloat64(at, true)
    this.#tail = length < 8 ? words.getInt32(at + length - 4, true) : words.getFloat64(at + length - 8, true)
    for (let offset = 8; offset < length - 8; offset += 8)
      this.#middle.push(words.getFloat64(at + offset, true))
    this.#isAscii = !codes.subarray(at, at + length).includes(OUTSIDE_ASCII)
  }

  /** Whether its `pieces` alone tell it from any other text, and may be read anywhere in one. */
  get isPlain(): boolean {
    return this.#isAscii && this.length < padding
  }

  /** The offset and the value of each piece that `isAt` compares. */
  get pieces(): [offset: number, value: number][] {
    const middle = this.#middle.map((value, index): [number, number] => [8 * index + 8, value])
    return [[0, this.#head], ...middle, [this.length - (this.length < 8 ? 4 : 8), this.#tail]]
  }

  isAt(tokens: JsonTokens, at: number): boolean {
    const { words } = tokens
    const { length } = this
    if (length < 8) {
      if (words.getInt32(at, true) !== this.#head || words.getInt32(at + length - 4, true) !== this.#tail)
        return false
    } else if (
      words.getFloat64(at, true) !== this.#head ||
      words.getFloat64(at + length - 8, true) !== this.#tail
    ) {
      return false
    }
    return (length <= 16 && this.#isAscii) || this.#isRestAt(tokens, at)
  }

  #isRestAt({ text, words }: JsonTokens, at: number): boolean {
    const middle = this.#middle
    for (let index = 0; index < middle.length; index++) {
      if (words.getFloat64(at + 8 * index + 8, true) !== middle[index]) return false
    }
    return this.#isAscii || text.startsWith(this.text, at)
  }
}

/** The leads that have been seen in the objects at one place in the records. */
export class Outline {
  /** Those that have opened an object. */
  readonly #firsts: Lead[] = []
  readonly #leads = new Map<string, Lead>()

  /** An outline and those below it share one `room`. */
  constructor(
    private readonly fields: FieldSet | undefined,
    private readonly room = { leads: mostLeads },
  ) {}

  /** The outline of the objects in a lead's value. */
  below(lead: Lead): Outline {
    lead.inner ??= new Outline(this.fields?.inner[lead.field], this.room)
    return lead.inner
  }

  /**
   * The lead at a position, if a good one is there. `previous` is the one before it in the object. A lead is checked
   * and noted if it is none of those that have come in its place before.
   */
  leadAt(tokens: JsonTokens, at: number, previous: Lead | undefined): Lead | undefined {
    const expected = previous === undefined ? this.#firsts : previous.followers
    for (let index = 0; index < expected.length; index++) {
      const lead = expected[index] as Lead
      if (lead.isAt(tokens, at)) return lead
    }
    return this.#learn(tokens, at, previous === undefined ? OPEN_OBJECT : COMMA, expected)
  }

  #learn(tokens: JsonTokens, start: number, opener: number, expected: Lead[]): Lead | undefined {
    const { codes, text } = tokens
    const openerAt = tokens.skipSpace(start)
    if (codes[openerAt] !== opener) return undefined
    const keyStart = tokens.skipSpace(openerAt + 1)
    const keyEnd = codes[keyStart] === QUOTE ? tokens.skipString(keyStart) : -1
    const colonAt = keyEnd < 0 ? keyStart : tokens.skipSpace(keyEnd)
    if (keyEnd < 0 || codes[colonAt] !== COLON) return undefined
    const leadText = text.slice(start, tokens.skipSpace(colonAt + 1))
    let lead = this.#leads.get(leadText)
    if (!lead) {
      const field = this.fields?.names.indexOf(tokens.scalarAt(keyStart, keyEnd) as string) ?? -1
      lead = new Lead(copyOf(leadText), field, tokens, start)
      if (this.room.leads === 0 || lead.length >= padding) return lead
      this.room.leads--
      this.#leads.set(lead.text, lead)
    }
    if (expected.length < mostFollowers) expected.push(lead)
    return lead
  }
}
