import { equal } from '../../values/equal.js'
import { equalTo } from '../../values/matches.js'
import { Chain, type Mode, type Result, through } from '../engine/chain.js'
import * as templates from '../engine/compiler/templates.js'
import { UNLISTED } from '../engine/plan.js'
import { recipe, SKIP } from '../engine/stage.js'
import { membershipAtHand } from '../stages/basic/at-hand.js'
import { fromCount } from '../stages/basic/endings.js'
import { allMatch, hasExactly, sifted } from '../stages/basic/matching.js'
import { awaitingSelect, syncSelect, taken } from '../stages/basic/passing.js'
import type { MaybePromise, PatternIn } from '../types/callbacks.js'

/**
 * Questions with a yes or no answer, which stop reading as soon as it is known. If you give no pattern, every element
 * matches except `null`, `undefined` and `false`.
 */
export abstract class Questions<T, M extends Mode> extends Chain<T, M> {
  /**
   * Whether every element matches. It is true if there are no elements.
   *
   * @example
   * from([2, 4]).all((n) => n % 2 === 0) // => true
   * from([0, '', null]).all() // => false
   * @ruby `all?`
   */
  all<Bad extends MaybePromise>(...pattern: [pattern?: PatternIn<M, T, Bad>]): Result<boolean, M> {
    return allMatch(this, 'all', pattern)
  }

  /**
   * Whether some element matches.
   *
   * @example
   * from(['fig', 'plum']).any(/^p/) // => true
   * @ruby `any?`, `incase?`
   */
  any<Bad extends MaybePromise>(...pattern: [pattern?: PatternIn<M, T, Bad>]): Result<boolean, M> {
    return hasAny(sifted(this, 'any', awaitingSelect, pattern), 'any')
  }

  /**
   * The JavaScript name for `any`.
   *
   * @example
   * range(1).some((n) => n > 99) // => true
   */
  some<Bad extends MaybePromise>(...pattern: [pattern?: PatternIn<M, T, Bad>]): Result<boolean, M> {
    return hasAny(sifted(this, 'some', awaitingSelect, pattern), 'some')
  }

  /**
   * Whether no element matches.
   *
   * @example
   * from([1, 2]).none(String) // => true
   * @ruby `none?`
   */
  none<Bad extends MaybePromise>(...pattern: [pattern?: PatternIn<'sync', T, Bad>]): Result<boolean, M> {
    return hasExactly(0, sifted(this, 'none', syncSelect, pattern))
  }

  /**
   * Whether exactly one element matches.
   *
   * @example
   * from([1, 5, 9]).one(upto(4, 6)) // => true
   * @ruby `one?`
   */
  one<Bad extends MaybePromise>(...pattern: [pattern?: PatternIn<'sync', T, Bad>]): Result<boolean, M> {
    return hasExactly(1, sifted(this, 'one', syncSelect, pattern))
  }

  /**
   * Whether some element is `equal` to the value.
   *
   * @example
   * from([[1, 2], [3]]).includes([3]) // => true
   * @ruby `include?`, `member?`
   * @cost Directly on a `Set`, it looks the value up. It reads the members only for a structure that is not found so.
   */
  includes(value: T): Result<boolean, M> {
    return (membershipAtHand(this, value) ?? hasAny(equalsIn(this, value), 'includes')) as never
  }

  /**
   * Whether no element is `equal` to the value.
   *
   * @example
   * from([1, 2]).excludes(3) // => true
   * @ruby `exclude?`
   */
  excludes(value: T): Result<boolean, M> {
    const isMember = membershipAtHand(this, value)
    return isMember === undefined ? hasExactly(0, equalsIn(this, value)) : (!isMember as never)
  }

  /**
   * Whether there are no elements. It reads one at most.
   *
   * @example
   * range(1).isEmpty() // => false
   * @ruby `empty?`
   */
  isEmpty(): Result<boolean, M> {
    return hasExactly(0, this)
  }

  /**
   * Whether there is exactly one element. It reads two at most.
   *
   * @example
   * from([null]).hasOnlyOne() // => true
   * @ruby `only?`
   */
  hasOnlyOne(): Result<boolean, M> {
    return hasExactly(1, this)
  }

  /**
   * Whether all the elements are `equal`. It is true if there are no elements.
   *
   * @example
   * from([[1], [1]]).allSame() // => true
   * @ruby `all_same?`
   */
  allSame(): Result<boolean, M> {
    return hasExactly(0, through(this, 'allSame', unlikeFirst, equal) as Chain)
  }
}

function equalsIn(chain: Chain, wanted: unknown): Chain {
  return through(chain, UNLISTED, syncSelect, equalTo(wanted))
}

function hasAny<Outcome>(chain: Chain, name: string): Outcome {
  return fromCount(taken(chain, name, 1), (count) => count > 0)
}

const unlikeFirst = recipe({ template: templates.unlikeFirst }, () => {
  let first: unknown
  return {
    ask: (value, index) => index === 0 || equal(first, value),
    push(value, isEqual, index) {
      if (index === 0) first = value
      return isEqual ? SKIP : value
    },
  }
})
