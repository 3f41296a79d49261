import { requireFunction } from '../../support/errors.js'
import type { Test } from '../../values/matches.js'
import { keyFor, optionalKeyFor } from '../arguments/keys.js'
import { Chain, finish, type Mode, type Result, through } from '../engine/chain.js'
import { Collector } from '../engine/forecast.js'
import { UNLISTED } from '../engine/plan.js'
import { recipe } from '../engine/stage.js'
import { entriesOf, keyOf, valueOfEntry } from '../stages/basic/entry-checks.js'
import { grouped, grouping } from '../stages/basic/holding.js'
import { awaitingMap, syncSelect } from '../stages/basic/passing.js'
import { ascending } from '../stages/sorting/sorter.js'
import type {
  AnyKey,
  KeyOf,
  KeyValue,
  MaybeNames,
  MaybeNothing,
  MaybePromise,
  TestIn,
} from '../types/callbacks.js'
import type { Entry, Next, TypeGuard } from '../types/signatures.js'

/** Gathering the elements by a key. Keys compare by `equal`, so one may be an array or a plain object. */
export abstract class Grouping<T, M extends Mode> extends Chain<T, M> {
  /**
   * Gives `[key, elements]` for each distinct key, in the order first seen.
   *
   * @example
   * from([1, 2, 3, 7]).groupBy((n) => [n % 2, n > 5]).toArray() // => [[[1, false], [1, 3]], [[0, false], [2]], [[1, true], [7]]]
   * from([{ city: 'Oslo' }, { city: 'Oslo' }]).groupBy('city').keys().toArray() // => ['Oslo']
   * @ruby `group_by`
   * @cost Holds the whole input.
   */
  groupBy<
    K = unknown,
    Bad extends MaybeNothing = MaybeNothing,
    const Names extends MaybeNames<T> = MaybeNames<T>,
  >(key: KeyOf<T, K, Bad> | Names): Next<[key: KeyValue<T, K, Names>, group: T[]], M> {
    return grouped(this, 'groupBy', keyFor(this, 'groupBy', key, 'record'))
  }

  /**
   * Groups the values of the `[key, value]` pairs that the block gives.
   *
   * @example
   * from(['ant', 'asp', 'bee']).groupByAndMap((word) => [word[0], word.slice(1)]).toObject() // => { a: ['nt', 'sp'], b: ['ee'] }
   * @ruby `group_by_and_map`, `map_by`
   * @cost Holds the whole input.
   */
  groupByAndMap<K, V>(block: (value: T, index: number) => Entry<K, V>): Next<[key: K, group: V[]], M> {
    requireFunction('groupByAndMap', block)
    return through(entriesOf(this, 'groupByAndMap', block), UNLISTED, groupingValues)
  }

  /**
   * Groups the elements by key, and gives the groups as arrays without their keys. They come in the sorted order of the
   * keys.
   *
   * @example
   * from(['plum', 'fig', 'kiwi']).clusterBy((word) => word.length).toArray() // => [['fig'], ['plum', 'kiwi']]
   * @ruby `cluster_by`, `organize_by`
   * @cost Holds the whole input.
   */
  clusterBy<Bad extends MaybeNothing>(key: AnyKey<T, Bad>): Next<T[], M> {
    const sorted: Chain<Entry> = through(
      grouped<T>(this, 'clusterBy', keyFor(this, 'clusterBy', key, 'array')),
      UNLISTED,
      ascending.ofParts,
      keyOf,
    )
    return through(sorted, UNLISTED, awaitingMap, valueOfEntry)
  }

  /**
   * Gives the entries of `groupBy` that hold two elements or more. With no key, it groups equal elements.
   *
   * @example
   * from(['plum', 'fig', 'kiwi']).commonality((word) => word.length).toArray() // => [[4, ['plum', 'kiwi']]]
   * @ruby `commonality`, `collisions`
   * @cost Holds the whole input.
   */
  commonality(): Next<[key: T, group: T[]], M>
  commonality<
    K = unknown,
    Bad extends MaybeNothing = MaybeNothing,
    const Names extends MaybeNames<T> = MaybeNames<T>,
  >(key: KeyOf<T, K, Bad> | Names | undefined): Next<[key: KeyValue<T, K, Names>, group: T[]], M>
  commonality(key?: unknown): unknown {
    return through(
      grouped<T>(this, 'commonality', optionalKeyFor(this, 'commonality', key, 'record')),
      UNLISTED,
      syncSelect,
      ([, group]) => group.length > 1,
    )
  }

  /**
   * Gives an array of the elements that pass the test, and one of those that fail. If the test is a type guard, it
   * narrows the types of both.
   *
   * @example
   * range(0, 5).partition((n) => n % 2 === 0) // => [[0, 2, 4], [1, 3]]
   * @ruby `partition`
   * @cost Holds the whole input.
   */
  partition<U extends T>(test: TypeGuard<T, U>): Result<[passed: U[], failed: Exclude<T, U>[]], M>
  partition<Bad extends MaybePromise>(test: TestIn<'sync', T, Bad>): Result<[passed: T[], failed: T[]], M>
  partition(test: Test<T>): unknown {
    requireFunction('partition', test)
    return finish(this, 'partition', partitioning, test)
  }
}

const groupingValues = recipe<Entry>({ holds: 'elements' }, (context) => {
  const { push, end } = grouping(context)
  return { push: (entry, _, index) => push(entry[1], entry[0], index), end }
})

const partitioning = recipe({ holds: 'elements' }, ({ size }) => {
  const [passed, failed] = [new Collector(size), new Collector(size)]
  return {
    push: (value, passes, index) => (passes ? passed : failed).add(value, index),
    result: () => [passed.finish(), failed.finish()],
  }
})
