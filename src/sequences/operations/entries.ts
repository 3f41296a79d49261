import { requireFunction } from '../../support/errors.js'
import { check, oneOf } from '../../support/options.js'
import { keyFor } from '../arguments/keys.js'
import { forEntries } from '../arguments/one-argument.js'
import { Chain, type Mode, through } from '../engine/chain.js'
import { recipe } from '../engine/stage.js'
import { entriesOf, keyOf, valueOfEntry } from '../stages/basic/entry-checks.js'
import { holding, overwriting } from '../stages/basic/holding.js'
import { awaitingMap } from '../stages/basic/passing.js'
import { type Hashified, type HashifyMode, hashifiers } from '../stages/nesting/hashify.js'
import type { KeyOf, KeyValue, MaybeNames, MaybeNothing } from '../types/callbacks.js'
import type { Entry, Next } from '../types/signatures.js'

/** Making and changing `[key, value]` entries, which take the place of Ruby's Hash in a chain. */
export abstract class Entries<T, M extends Mode> extends Chain<T, M> {
  /**
   * Maps the value of each entry.
   *
   * @example
   * from('banana').tally().mapValues((count) => count * 10).toObject() // => { b: 10, a: 30, n: 20 }
   * @ruby `transform_values`
   */
  mapValues<K, V, U>(
    this: Chain<Entry<K, V>, M>,
    block: (value: V, key: K) => U,
  ): Next<[key: K, value: U], M> {
    requireFunction('mapValues', block)
    const ask = forEntries(block)
    return through(entriesOf(this, 'mapValues'), 'mapValues', () => ({
      ask: (entry) => ask(entry[1] as V, entry[0] as K),
      push: (entry, value) => [entry[0], value],
    }))
  }

  /**
   * Maps the key of each entry. Every entry is kept, even if two of the new keys are equal.
   *
   * @example
   * from(Object.entries({ a: 1 })).mapKeys((key) => key.toUpperCase()).toObject() // => { A: 1 }
   * @ruby `transform_keys`
   */
  mapKeys<K, V, U>(this: Chain<Entry<K, V>, M>, block: (key: K, value: V) => U): Next<[key: U, value: V], M> {
    requireFunction('mapKeys', block)
    const ask = forEntries(block)
    return through(entriesOf(this, 'mapKeys'), 'mapKeys', () => ({
      ask: (entry) => ask(entry[0] as K, entry[1] as V),
      push: (entry, key) => [key, entry[1]],
    }))
  }

  /**
   * Gives the key of each entry.
   *
   * @example
   * from('banana').tally().keys().toArray() // => ['b', 'a', 'n']
   * @ruby `keys`
   */
  keys<K>(this: Chain<Entry<K>, M>): Next<K, M> {
    return through(entriesOf(this, 'keys'), 'keys', awaitingMap, keyOf)
  }

  /**
   * Gives the value of each entry.
   *
   * @example
   * from('banana').tally().values().toArray() // => [1, 3, 2]
   * @ruby `values`
   */
  values<V>(this: Chain<Entry<unknown, V>, M>): Next<V, M> {
    return through(entriesOf(this, 'values'), 'values', awaitingMap, valueOfEntry)
  }

  /**
   * Gives `[key, element]` for each distinct key. Keys come in the order first seen. If several elements have the same
   * key, the last is kept.
   *
   * @example
   * from(['plum', 'fig', 'kiwi']).keyBy((word) => word.length).toArray() // => [[4, 'kiwi'], [3, 'fig']]
   * @ruby `key_by`
   * @cost Holds an entry for each distinct key.
   */
  keyBy<
    K = unknown,
    Bad extends MaybeNothing = MaybeNothing,
    const Names extends MaybeNames<T> = MaybeNames<T>,
  >(key: KeyOf<T, K, Bad> | Names): Next<[key: KeyValue<T, K, Names>, value: T], M> {
    return through(this, 'keyBy', overwriting, keyFor(this, 'keyBy', key, 'record'))
  }

  /**
   * Gives `[element, value]` for each distinct element, where the block computes the value. Elements come in the order
   * first seen. For a repeated element, the last value is kept.
   *
   * @example
   * from(['plum', 'fig']).valueBy((word) => word.length).toObject() // => { plum: 4, fig: 3 }
   * @ruby `value_by`
   * @cost Holds an entry for each distinct element.
   */
  valueBy<V>(block: (value: T, index: number) => V): Next<[key: T, value: V], M> {
    requireFunction('valueBy', block)
    return through(this, 'valueBy', keepingAnswers, block)
  }

  /**
   * Makes `[key, value]` entries from a flat list or from arrays, in the way that `mode` names. Keys come in the order
   * first seen. If a key occurs twice, its last value is kept, except with `multi`.
   *
   * `splat` reads the elements as key, value, key, value, and `flat` does so after `flatten`. `assoc` reads each
   * element as an array, and makes its first item the key and an array of its other items the value. `multi` is like
   * `assoc`, but joins the values of equal keys. `auto`, the default, is `splat` if any element is not an array,
   * `multi` if any has more than 2 items, and otherwise reads each element as `[key, value]`.
   *
   * @example
   * from(['a', 1, 'b', 2]).hashify().toArray() // => [['a', 1], ['b', 2]]
   * from([['a', 1], ['a', 2]]).hashify('multi').toArray() // => [['a', [1, 2]]]
   * @ruby `hashify`, `to_h_auto`, `to_h_flat`, `to_h_splat`, `to_h_assoc`, `to_h_multi`
   * @cost Holds the whole input.
   */
  hashify<How extends HashifyMode = 'auto'>(mode: How = 'auto' as How): Next<Hashified<T, How>, M> {
    check('hashify', mode, oneOf(...Object.keys(hashifiers)))
    return through(this, 'hashify', holding(hashifiers[mode]))
  }
}

/** As `overwriting`, with the element for the key and the answer for its value. */
const keepingAnswers = recipe({ holds: 'keys' }, (context) => {
  const { push, end } = overwriting(context)
  return { push: (element, answer, index) => push(answer, element, index), end }
})
