import { anything, checkOptions } from '../../support/options.js'
import { keyFor } from '../arguments/keys.js'
import { Chain, type Items, type Mode, type Settled } from '../engine/chain.js'
import type { Block } from '../engine/stage.js'
import { pairingAsOf } from '../stages/combining/as-of.js'
import { joined } from '../stages/combining/join.js'
import type {
  AnyKey,
  Anything,
  FieldName,
  KeyNames,
  MaybeNothing,
  MaybeUnordered,
  OrderOf,
} from '../types/callbacks.js'
import type { ItemOf, Next } from '../types/signatures.js'

/** The key of a row of the other side. */
type OtherKey<Row> = Block<Row> | KeyNames<Row>

type RowOf<Other, M extends Mode> = Settled<ItemOf<Other>, M>

/**
 * Matching each element with the rows of another iterable, by key. `other` is held in memory and this sequence is not,
 * so make `other` the smaller side. Results come in the order of this sequence. If an element has several matches, they
 * come in the order of `other`.
 *
 * `key` gives the key of an element, and `otherKey` that of a row. With no `otherKey`, `key` is used for both. Two
 * lists of names are matched part by part. Keys compare by value. A key that is `null` or `undefined`, or an array with such a part, matches nothing. Keys that differ
 * only in type, such as `7` and `'7'`, are a `TypeError`, as are two sides whose keys have no type in common. Both hold
 * for each part of an array or an object too.
 *
 * Inside a plan, `other` is read once for all the groups.
 */
export abstract class Joining<T, M extends Mode> extends Chain<T, M> {
  /**
   * Gives `[element, match]` for each row of `other` that has the same key as the element.
   *
   * @example
   * const prices = [{ name: 'fig', price: 3 }, { name: 'kiwi', price: 1 }]
   * from(['fig', 'plum']).innerJoin(prices, (name) => name, (row) => row.name).toArray() // => [['fig', { name: 'fig', price: 3 }]]
   * @cost Holds `other`.
   */
  innerJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T, Bad>,
    otherKey: OtherKey<RowOf<Other, M>>,
  ): Next<[element: T, match: RowOf<Other, M>], M>
  innerJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T | RowOf<Other, M>, Bad>,
  ): Next<[element: T, match: RowOf<Other, M>], M>
  innerJoin(other: unknown, key: unknown, otherKey = key): unknown {
    return joined(this, 'innerJoin', other, key, otherKey, pairs)
  }

  /**
   * Like `innerJoin`, but an element with no match is kept, as `[element, undefined]`.
   *
   * @example
   * const prices = [{ name: 'fig', price: 3 }, { name: 'kiwi', price: 1 }]
   * from(['fig', 'plum']).leftJoin(prices, (name) => name, (row) => row.name).toArray() // => [['fig', { name: 'fig', price: 3 }], ['plum', undefined]]
   * @cost Holds `other`.
   */
  leftJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T, Bad>,
    otherKey: OtherKey<RowOf<Other, M>>,
  ): Next<[element: T, match: RowOf<Other, M> | undefined], M>
  leftJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T | RowOf<Other, M>, Bad>,
  ): Next<[element: T, match: RowOf<Other, M> | undefined], M>
  leftJoin(other: unknown, key: unknown, otherKey = key): unknown {
    return joined(this, 'leftJoin', other, key, otherKey, pairsOrAlone)
  }

  /**
   * Like `leftJoin`, and then gives `[undefined, row]` for each row of `other` that no element matched.
   *
   * @example
   * const prices = [{ name: 'fig', price: 3 }, { name: 'kiwi', price: 1 }]
   * from(['fig', 'plum']).fullJoin(prices, (name) => name, (row) => row.name).toArray() // => [['fig', { name: 'fig', price: 3 }], ['plum', undefined], [undefined, { name: 'kiwi', price: 1 }]]
   * @cost Holds `other`.
   */
  fullJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T, Bad>,
    otherKey: OtherKey<RowOf<Other, M>>,
  ): Next<[element: T | undefined, match: RowOf<Other, M> | undefined], M>
  fullJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T | RowOf<Other, M>, Bad>,
  ): Next<[element: T | undefined, match: RowOf<Other, M> | undefined], M>
  fullJoin(other: unknown, key: unknown, otherKey = key): unknown {
    return joined(this, 'fullJoin', other, key, otherKey, pairsOrAlone, true)
  }

  /**
   * Keeps the elements that have a match in `other`. Each comes once, however many matches it has.
   *
   * @example
   * const prices = [{ name: 'fig', price: 3 }, { name: 'kiwi', price: 1 }]
   * from(['fig', 'plum']).semiJoin(prices, (name) => name, (row) => row.name).toArray() // => ['fig']
   * @cost Holds `other`.
   */
  semiJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T, Bad>,
    otherKey: OtherKey<RowOf<Other, M>>,
  ): Next<T, M>
  semiJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T | RowOf<Other, M>, Bad>,
  ): Next<T, M>
  semiJoin(other: unknown, key: unknown, otherKey = key): unknown {
    return joined(this, 'semiJoin', other, key, otherKey, (element, matches) => (matches ? [element] : []))
  }

  /**
   * Keeps the elements that have no match in `other`.
   *
   * @example
   * const prices = [{ name: 'fig', price: 3 }, { name: 'kiwi', price: 1 }]
   * from(['fig', 'plum']).antiJoin(prices, (name) => name, (row) => row.name).toArray() // => ['plum']
   * @cost Holds `other`.
   */
  antiJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T, Bad>,
    otherKey: OtherKey<RowOf<Other, M>>,
  ): Next<T, M>
  antiJoin<Other extends Items<unknown, M>, Bad extends MaybeNothing = MaybeNothing>(
    other: Other,
    key: AnyKey<T | RowOf<Other, M>, Bad>,
  ): Next<T, M>
  antiJoin(other: unknown, key: unknown, otherKey = key): unknown {
    return joined(this, 'antiJoin', other, key, otherKey, (element, matches) => (matches ? [] : [element]))
  }

  /**
   * Gives `[element, match]`, where the match is the last row of `other` whose key is at or before the element's, or
   * `undefined`. It is SQL's `ASOF LEFT JOIN`. `by` is a key that must be equal too. Both keys are used for both sides.
   *
   * Neither side needs to be sorted. Of rows that tie, the one that comes last in `other` is the match. Dates and ISO text
   * are compared as times, and it is a `TypeError` if only some have a zone. A missing key or `NaN` matches nothing.
   *
   * @example
   * const rates = [{ day: '2024-03-01', rate: 11.4 }, { day: '2024-03-08', rate: 11.6 }]
   * from([{ day: '2024-03-05' }]).asofJoin(rates, 'day').only() // => [{ day: '2024-03-05' }, { day: '2024-03-01', rate: 11.4 }]
   * @cost Holds `other`. O(log n) for each element.
   */
  asofJoin<Other extends Items<unknown, M>, Bad extends MaybeUnordered, BadBy extends MaybeNothing>(
    other: Other,
    key: OrderOf<T | RowOf<Other, M>, Anything, Bad> | FieldName<T | RowOf<Other, M>>,
    options?: { by?: AnyKey<T | RowOf<Other, M>, BadBy> | undefined },
  ): Next<[element: T, match: RowOf<Other, M> | undefined], M>
  asofJoin(other: unknown, key: unknown, options: { by?: unknown } = {}): unknown {
    const pairing = pairingAsOf(
      keyFor(this, 'asofJoin', key, 'value'),
      keyFor(undefined, 'asofJoin', key, 'value'),
    )
    checkOptions('asofJoin', options, { by: anything })
    const { by = () => 0 } = options
    return joined(this, 'asofJoin', other, by, by, pairing)
  }
}

function pairs(element: unknown, matches: unknown[] = []): unknown[] {
  return matches.length === 1 ? [[element, matches[0]]] : matches.map((match) => [element, match])
}

function pairsOrAlone(element: unknown, matches: unknown[] = [undefined]): unknown[] {
  return pairs(element, matches)
}
