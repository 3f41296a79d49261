// The stages behind medians, percentiles and measures of spread.
import { needsAt, refuseNaN } from '../../../support/errors.js'
import { isMissing } from '../../../support/kinds.js'
import { optionalKeyFor } from '../../arguments/keys.js'
import { type Chain, through } from '../../engine/chain.js'
import * as templates from '../../engine/compiler/templates.js'
import { type Block, recipe, SKIP } from '../../engine/stage.js'

const readingNumbers = recipe({ template: templates.numeric, isElementwise: true }, ({ operand }) => ({
  push: (_, term, index) =>
    typeof term === 'number' ? term : ((operand as Block<unknown>)(term, index) ?? SKIP),
}))

/** The values that are not missing, as numbers. */
export function numbersOf(chain: Chain, name: string, key: unknown): Chain<number> {
  const figure = optionalKeyFor(chain, name, key, 'value')
  return through(chain, name, readingNumbers, figure, (term: unknown, index: number) => {
    if (typeof term === 'bigint') return Number(term)
    if (isMissing(term)) return undefined
    throw needsAt(name, 'numbers or bigints', term, index)
  })
}

/** Unlike the elements that `toArray` collects, these are known to be numbers, which any thread can hand over. */
export const collectingNumbers = recipe<number>({ template: templates.toArray, holds: 'elements' }, () => {
  const numbers: number[] = []
  return { push: (number) => numbers.push(number), result: () => numbers }
})

/**
 * The state of Welford's method. It works on distances from the first value, the `origin`, which are small where the
 * values are large and close.
 */
export interface Moments {
  count: number
  origin: number
  /** The mean distance. */
  mean: number
  /** The sum of the squared deviations from the mean. */
  squares: number
}

export const measuringSpread = recipe<number>({ template: templates.spread }, () => {
  const moments: Moments = { count: 0, origin: 0, mean: 0, squares: 0 }
  return {
    push(value) {
      if (moments.count === 0) moments.origin = value
      const distance = value - moments.origin
      const shift = distance - moments.mean
      moments.mean += shift / ++moments.count
      moments.squares += shift * (distance - moments.mean)
    },
    result: () => moments,
  }
})

/** The percentile of some numbers, interpolated linearly between the two that it falls between. */
export function percentileIn(name: string, numbers: number[], percent: number): number | undefined {
  if (numbers.length === 0) return undefined
  const sorted = new Float64Array(numbers).sort()
  // NaN sorts last.
  refuseNaN(name, sorted.at(-1))

  // The position is counted in whole parts, because 0.29 and 1.1 are not exact, and their multiples miss the mark.
  const [parts, whole] = asFraction(percent)
  const position = (sorted.length - 1) * parts
  const beyond = position % whole
  const at = Math.round((position - beyond) / whole)
  const below = sorted[at] as number
  const above = sorted[at + 1] ?? below
  if (beyond === 0 || below === above) return below
  const between = (below * (whole - beyond) + above * beyond) / whole
  // Halves are exact, and the weights must come first where the products are too large for a number.
  if (beyond * 2 === whole || !Number.isFinite(between))
    return below * (1 - beyond / whole) + above * (beyond / whole)
  return Math.min(Math.max(between, below), above)
}

/** A percentage as a fraction of whole numbers, if it has few decimals. */
function asFraction(percent: number): [parts: number, whole: number] {
  for (let scale = 1; scale <= 1e6; scale *= 10) {
    const parts = Math.round(percent * scale)
    if (parts / scale === percent) return [parts, 100 * scale]
  }
  return [percent, 100]
}
