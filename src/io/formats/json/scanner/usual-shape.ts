import { generated, mayGenerate } from '../../../reading/generating.js'
import type { FieldSet } from './field-set.js'
import type { Lead, Outline } from './leads.js'
import type { JsonTokens } from './tokens.js'

/** Fills `values` from the object at a position and gives its end, or gives a negative number for any other shape. */
type ShapeReader = (tokens: JsonTokens, values: unknown[], start: number) => number

const CLOSE_OBJECT = 0x7d
/** Fewer records do not repay a new function. */
const recordsBeforeCompiling = 2000
/** A miss wastes about as much as a hit saves, so the shape is dropped when misses lead by this many. */
const mostCredit = 100
/** V8 optimizes no function that is very long. */
const mostMembers = 100

/**
 * Most files have the same flat record on every line. Where code may be generated, such records are read by a function
 * that has a statement for each member, which takes a third less time than following the outline.
 */
export class UsualShape {
  /** The fields that its records have, a bit for each. */
  #present = 0
  #reader: ShapeReader | undefined
  #credit = 0
  #missed = 0
  #nextAttempt = recordsBeforeCompiling

  constructor(
    private readonly tokens: JsonTokens,
    private readonly outline: Outline,
    private readonly fields: FieldSet,
  ) {}

  /** Gives the record's end, or a negative number if it has another shape. */
  read(start: number): number {
    const end = this.#reader === undefined ? -1 : this.#reader(this.tokens, this.fields.values, start)
    if (end < 0) this.#miss(start)
    else if (this.#credit < mostCredit) this.#credit++
    return end
  }

  /** The record that was last read. */
  record(): object {
    return this.fields.make(this.#present)
  }

  #miss(start: number): void {
    if (--this.#credit < 0) this.#reader = undefined
    if (this.#reader || ++this.#missed < this.#nextAttempt) return
    this.#nextAttempt *= 2
    const leads = mayGenerate() && this.#flatLeadsAt(start)
    if (!leads) return
    this.#reader = readerOf(leads)
    this.#credit = mostCredit
    this.#present = leads.reduce((bits, { field }) => (field < 0 ? bits : bits | (1 << field)), 0)
  }

  #flatLeadsAt(start: number): Lead[] | undefined {
    const { tokens } = this
    const leads: Lead[] = []
    for (let at = start; at >= 0 && leads.length <= mostMembers; ) {
      if (leads.length > 0 && tokens.codes[tokens.skipSpace(at)] === CLOSE_OBJECT) return leads
      const lead = this.outline.leadAt(tokens, at, leads.at(-1))
      if (!lead?.isPlain) break
      leads.push(lead)
      at = tokens.skipScalar(at + lead.length)
    }
    return undefined
  }
}

/** A key reaches the code only as the numbers that its bytes spell. */
function readerOf(leads: Lead[]): ShapeReader | undefined {
  return generated(`return function readShape(tokens, values, start) {
    const { codes, words } = tokens
    let at = start
    ${leads.map(memberCode).join('\n')}
    at = tokens.skipSpace(at)
    return codes[at] === ${CLOSE_OBJECT} ? at + 1 : -1
  }`)
}

function memberCode(lead: Lead): string {
  const read = lead.length < 8 ? 'getInt32' : 'getFloat64'
  const differences = lead.pieces.map(([offset, value]) => `words.${read}(at + ${offset}, true) !== ${value}`)
  return `if (${differences.join(' || ')}) return -1
    start = at + ${lead.length}
    at = codes[start] === 0x22 ? tokens.skipString(start) : tokens.skipScalar(start)
    if (at < 0) return -1
    ${lead.field < 0 ? '' : `values[${lead.field}] = tokens.scalarAt(start, at)`}`
}
