import { optionalKeyFor } from '../arguments/keys.js'
import { Chain, type Items, type Mode, planOf, type Settled, through, WRAP } from '../engine/chain.js'
import { requireEnd, type Step, UNLISTED } from '../engine/plan.js'
import { recipe, SKIP } from '../engine/stage.js'
import { alongside, chained, type Readable, readables } from '../stages/combining/appending.js'
import { OtherSide } from '../stages/combining/other-side.js'
import { distinct, keepingFirsts } from '../stages/keys/distinct.js'
import { KeySet } from '../stages/keys/key-set.js'
import { isOneOfMany, sharedByGroups } from '../stages/plans/sharing.js'
import type { AnyKey, MaybeNothing } from '../types/callbacks.js'
import type { ItemOf, Next } from '../types/signatures.js'

/**
 * Treating the elements as a set. Elements are compared with `equal` and keep their order. Each is passed on as soon as
 * it is read.
 */
export abstract class Sets<T, M extends Mode> extends Chain<T, M> {
  /**
   * Drops each element that equals an earlier one, or whose key equals that of an earlier one.
   *
   * @example
   * from([[1, 2], [1, 2], [3]]).uniq().toArray() // => [[1, 2], [3]]
   * from(['ant', 'asp', 'bee']).uniq((word) => word[0]).toArray() // => ['ant', 'bee']
   * @ruby `uniq`, `uniq_by`
   * @cost Holds each distinct key.
   */
  uniq<Bad extends MaybeNothing>(key?: AnyKey<T, Bad>): Next<T, M> {
    return distinct(this, 'uniq', optionalKeyFor(this, 'uniq', key, 'array'))
  }

  /**
   * Gives the distinct elements of this sequence and then of the others.
   *
   * @example
   * from([1, 2, 1]).union([2, 3]).toArray() // => [1, 2, 3]
   * @ruby `|`, `union`
   * @cost Holds each distinct element.
   */
  union<Others extends Items<unknown, M>[]>(
    ...others: Others
  ): Next<T | Settled<ItemOf<Others[number]>, M>, M> {
    return distinct(chained<Chain>(withRepeats(this), 'union', others.map(withRepeats)), UNLISTED)
  }

  /**
   * Gives the distinct elements that each of the others has too.
   *
   * @example
   * from([3, 1, 2, 1]).intersection([1, 3]).toArray() // => [3, 1]
   * @ruby `&`, `intersection`
   * @cost Holds each distinct element of the others.
   */
  intersection(other: Items<unknown, M>, ...others: Items<unknown, M>[]): Next<T, M> {
    return filteredByEach(this, 'intersection', [other, ...others], true)
  }

  /**
   * Drops the elements that any of the others has. Repeats among the remaining elements are kept.
   *
   * @example
   * from([1, 2, 1, 3]).difference([3]).toArray() // => [1, 2, 1]
   * from([1, 2, 3]).difference([1], [2]).toArray() // => [3]
   * @ruby `-`, `difference`
   * @cost Holds each distinct element of the others.
   */
  difference(...others: Items<unknown, M>[]): Next<T, M> {
    return filteredByEach(this, 'difference', others, false)
  }
}

/** A union of unions needs to drop the repeats only once. Each level would otherwise hold all the elements before it. */
function withRepeats<Source>(items: Source): Source {
  const last = planOf(items) as Step | undefined
  const isUnion = last?.recipe === keepingFirsts && last.name === UNLISTED && !last.block
  return isUnion ? ((items as Chain)[WRAP](last.previous) as Source) : items
}

/** Keeps the elements that are in each of the others, once each, or else those that are in none. */
function filteredByEach<Next>(chain: Chain, name: string, others: unknown[], keepsMembers: boolean): Next {
  const filter = (before: Chain, given: unknown, at: number): Chain => {
    if (at > 0 && given === undefined) return before
    const [other] = readables(chain, name, [given]) as [Readable]
    requireEnd(name, planOf(given))
    return through(before, name, filtering, undefined, { chain, other, keepsMembers })
  }
  return (others.length > 0 ? others : [[]]).reduce(filter, alongside(chain, others)) as Next
}

const filtering = /* @__PURE__ */ recipe({ promises: 'value' }, ({ name, operand }) => {
  const { chain, other, keepsMembers } = operand as { chain: Chain; other: Readable; keepsMembers: boolean }
  const shared = sharedByGroups(chain, () => ({ members: new KeySet(), isRead: false }))
  const { members } = shared
  const side = new OtherSide(chain, name, other)
  // A member that has been passed on is removed, unless other groups need it too.
  const passed = keepsMembers && isOneOfMany(chain) ? new KeySet() : undefined
  return {
    ask() {
      if (shared.isRead) return undefined
      shared.isRead = true
      return side.load((member) => members.add(member))
    },
    push(value) {
      if (passed) return members.has(value, false) && passed.add(value) ? value : SKIP
      return members.has(value, keepsMembers) === keepsMembers ? value : SKIP
    },
    abort: (abort) => side.abort(abort),
    close: () => side.close(),
  }
})
