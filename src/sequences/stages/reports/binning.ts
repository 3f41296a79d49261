// The steps of `histogram`: find the number of each value's bin, tally those, and fill the gaps.
import { needs, needsAt, refuseNaN } from '../../../support/errors.js'
import { isMissing } from '../../../support/kinds.js'
import { isNumeric } from '../../../values/compare.js'
import { type Chain, through } from '../../engine/chain.js'
import { UNLISTED } from '../../engine/plan.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'
import { tallied } from '../basic/holding.js'

const MAX_BINS = 1_000_000

/** Bins of one width, numbered from the one that starts at 0. It keeps track of the span of those in use. */
class Bins {
  first = Infinity
  last = -Infinity
  // The width as it is written in decimals, such as 1 / 10, because 3 * 0.1 is not 0.3.
  readonly #numerator: number
  readonly #denominator: number

  constructor(readonly width: number) {
    const [digits = '', exponent] = width.toExponential().replace('.', '').split('e')
    const decimals = digits.length - 1 - Number(exponent)
    // Greater powers of ten are not exact.
    const isDecimal = decimals > 0 && decimals <= 22
    this.#numerator = isDecimal ? Number(digits) : width
    this.#denominator = isDecimal ? Number(`1e${decimals}`) : 1
  }

  startOf(bin: number): number {
    const scaled = bin * this.#numerator
    return Number.isSafeInteger(scaled) ? scaled / this.#denominator : bin * this.width
  }

  binOf(value: number): number {
    // The division may have rounded across an edge. Adding 0 turns -0 into 0.
    const near = Math.floor(value / this.width)
    return near + (value < this.startOf(near) ? -1 : value >= this.startOf(near + 1) ? 1 : 0)
  }

  use(bin: number): void {
    if (bin >= this.first && bin <= this.last) return
    this.first = Math.min(this.first, bin)
    this.last = Math.max(this.last, bin)
    if (this.last - this.first < MAX_BINS) return
    throw new RangeError(
      `histogram would need more than a million bins of ${this.width} to go from ${this.startOf(this.first)} to ` +
        `${this.startOf(this.last)}: give a greater width, or select the values first`,
    )
  }
}

const findingBins = /* @__PURE__ */ recipe({ isElementwise: true }, ({ operand }) => {
  const bins = new Bins(operand as number)
  return {
    push(_, term, index) {
      if (isMissing(term)) return SKIP
      if (!isNumeric(term)) throw needsAt('histogram', 'numbers or bigints', term, index)
      refuseNaN('histogram', term)
      const value = Number(term)
      if (!Number.isFinite(value)) throw needsAt('histogram', 'finite numbers', term, index, RangeError)
      const bin = bins.binOf(value)
      if (!Number.isSafeInteger(bin))
        throw new RangeError(
          `histogram cannot tell bins of ${operand} apart near ${term}: give a greater width`,
        )
      // Too many bins are refused before their counts can fill the memory.
      bins.use(bin)
      return bin
    },
  }
})

const fillingGaps = /* @__PURE__ */ recipe<[bin: number, count: number]>({}, ({ operand }) => {
  const bins = new Bins(operand as number)
  const counts = new Map<number, number>()
  return {
    push([bin, count]) {
      bins.use(bin)
      counts.set(bin, count)
      return SKIP
    },
    *end() {
      for (let bin = bins.first; bin <= bins.last; bin++) yield [bins.startOf(bin), counts.get(bin) ?? 0]
    },
  }
})

export function binned<T, Next>(chain: Chain<T>, width: number, key: Block<T> | undefined): Next {
  if (!(Number.isFinite(width) && width > 0))
    throw needs(
      'histogram',
      'a width greater than 0',
      width,
      typeof width === 'number' ? RangeError : TypeError,
    )
  const numbers: Chain<number> = through<T, Chain<number>>(chain, 'histogram', findingBins, key, width)
  return through(
    tallied<number, Chain<[number, number]>>(numbers, UNLISTED),
    UNLISTED,
    fillingGaps,
    undefined,
    width,
  )
}
