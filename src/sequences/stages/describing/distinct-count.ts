import { isDate } from '../../../support/kinds.js'
import { hashCode, hashText, mixHash } from '../../../values/hash.js'
import { KeyIndex } from '../keys/key-index.js'

const MAX_EXACT = 10_000
/** The first bits of a hash choose a register. With this many, the standard error is 0.4%. */
const REGISTER_BITS = 16
const REGISTERS = 65_536

/** Counts distinct values in flat memory: exactly while they are few, and then by HyperLogLog. */
export class DistinctCount {
  #exact: KeyIndex | undefined = new KeyIndex()
  /** For the hashes that chose each register, the furthest place of the first 1 among their other bits. */
  #registers = new Uint8Array(0)

  add(value: unknown): void {
    const exact = this.#exact
    if (!exact) this.#note(value)
    else if (exact.numberOf(value) === MAX_EXACT) {
      this.#exact = undefined
      this.#registers = new Uint8Array(REGISTERS)
      for (const key of exact.keys) this.#note(key)
    }
  }

  /** `most` is the number of values, which an estimate must not exceed. */
  total(most: number): number {
    return this.#exact?.keys.length ?? Math.min(Math.max(Math.round(this.#estimate()), MAX_EXACT + 1), most)
  }

  #note(value: unknown): void {
    const hash = mixHash(steadyHash(value), 0)
    const register = hash >>> (32 - REGISTER_BITS)
    const place = Math.min(Math.clz32(hash << REGISTER_BITS), 32 - REGISTER_BITS) + 1
    if (place > (this.#registers[register] as number)) this.#registers[register] = place
  }

  /** Ertl's estimator, whose series for the empty registers keeps it unbiased at small counts. */
  #estimate(): number {
    let [sum, empty] = [0, 0]
    for (const place of this.#registers) {
      if (place === 0) empty++
      else sum += 2 ** -place
    }
    sum += empty
    for (let share = (empty / REGISTERS) ** 2, weight = 1; share > 0 && share < 1; share **= 2, weight *= 2)
      sum += REGISTERS * share * weight
    return REGISTERS ** 2 / (2 * Math.LN2 * sum)
  }
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

/** Unlike `hashCode`, it hashes text, numbers and dates alike in every process, so a file's estimates never vary. */
function steadyHash(value: unknown): number {
  if (typeof value === 'string' || typeof value === 'bigint') return hashText(String(value), 1)
  if (typeof value !== 'number' && !isDate(value)) return hashCode(value)
  bits.setFloat64(0, Number(value) + 0)
  return mixHash(mixHash(2, bits.getInt32(0)), bits.getInt32(4))
}
