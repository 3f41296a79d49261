// Steps and endings that test each element against a pattern.
import { isThenable } from '../../../support/kinds.js'
import { testFor } from '../../../values/matches.js'
import { type Chain, through } from '../../engine/chain.js'
import * as templates from '../../engine/compiler/templates.js'
import { UNLISTED } from '../../engine/plan.js'
import { type Recipe, recipe, SKIP } from '../../engine/stage.js'
import { fromCount } from './endings.js'
import { awaitingReject, taken } from './passing.js'

export function allMatch<Outcome>(chain: Chain, name: string, pattern: unknown[]): Outcome {
  return hasExactly(0, sifted(chain, name, awaitingReject, pattern))
}

/** The pattern comes as a list, because `undefined` is a pattern too. */
export function sifted(chain: Chain, name: string, sift: Recipe, pattern: unknown[]): Chain {
  return through(chain, name, sift, pattern.length > 0 ? testFor(pattern[0]) : judge)
}

/** The test when there is no pattern. A promise is returned as it is, for the driver to await or refuse. */
function judge(value: unknown): unknown {
  // Ruby's truthiness, written out: in `isTruthy`, V8 has seen values of every kind.
  if (typeof value !== 'object') return value !== false && value !== undefined
  return isThenable(value) ? value : value !== null
}

export function hasExactly<Outcome>(wanted: 0 | 1, chain: Chain): Outcome {
  return fromCount(
    taken(chain, UNLISTED, wanted + 1),
    wanted ? (count) => count === 1 : (count) => count === 0,
  )
}

const keepingIndexes = recipe({ template: templates.indexes }, () => ({
  push: (_, isMatch, index) => (isMatch ? index : SKIP),
}))

export function matchingIndexes<T, Next>(chain: Chain<T>, name: string, pattern: unknown): Next {
  return through(chain, name, keepingIndexes, testFor(pattern))
}
