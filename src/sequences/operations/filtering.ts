import { requireFunction, requireInteger } from '../../support/errors.js'
import { isMissing } from '../../support/kinds.js'
import { checkOptions, yesOrNo } from '../../support/options.js'
import { equal } from '../../values/equal.js'
import { type Pattern, type Test, testFor } from '../../values/matches.js'
import { ValueSet } from '../../values/value-set.js'
import { Chain, type Mode, through } from '../engine/chain.js'
import { type Block, type Recipe, recipe, SKIP } from '../engine/stage.js'
import { matchingIndexes } from '../stages/basic/matching.js'
import { awaitingReject, awaitingSelect, syncMap, syncReject, syncSelect } from '../stages/basic/passing.js'
import type { MaybePromise, TestIn } from '../types/callbacks.js'
import type { Matched, Narrowing, Next, TypeGuard, Unmatched } from '../types/signatures.js'

/** What JavaScript's `Boolean` turns down, as far as a type can say. */
type Falsy = null | undefined | false | 0 | 0n | ''

/** Keeping some elements and dropping the others. */
export abstract class Filtering<T, M extends Mode> extends Chain<T, M> {
  /**
   * Keeps the elements that pass the test. If the test is a type guard or `Boolean`, it narrows their type.
   *
   * @example
   * from([1, 2, 3, 4]).select((n) => n % 2 === 0).toArray() // => [2, 4]
   * @ruby `select`, `find_all`, `select_with_index`
   */
  select<U extends T>(test: TypeGuard<T, U>): Next<U, M>
  select(test: BooleanConstructor): Next<Exclude<T, Falsy>, M>
  select<Bad extends MaybePromise>(test: TestIn<M, T, Bad>): Next<T, M>
  select(test: Test<T>): unknown {
    requireFunction('select', test)
    return through(this, 'select', awaitingSelect, test)
  }

  /**
   * The JavaScript name for `select`.
   *
   * @example
   * from(['a', '', 'b']).filter((word) => word !== '').toArray() // => ['a', 'b']
   * @ruby `filter`
   */
  filter<U extends T>(test: TypeGuard<T, U>): Next<U, M>
  filter(test: BooleanConstructor): Next<Exclude<T, Falsy>, M>
  filter<Bad extends MaybePromise>(test: TestIn<M, T, Bad>): Next<T, M>
  filter(test: Test<T>): unknown {
    requireFunction('filter', test)
    return through(this, 'filter', awaitingSelect, test)
  }

  /**
   * Drops the elements that pass the test. If the test is a type guard, it narrows the type of those that are left.
   *
   * @example
   * from([1, 2, 3, 4]).reject((n) => n % 2 === 0).toArray() // => [1, 3]
   * @ruby `reject`
   */
  reject<U extends T>(test: TypeGuard<T, U>): Next<[T] extends [U] ? T : Exclude<T, U>, M>
  reject<Bad extends MaybePromise>(test: TestIn<M, T, Bad>): Next<T, M>
  reject(test: Test<T>): unknown {
    requireFunction('reject', test)
    return through(this, 'reject', awaitingReject, test)
  }

  /**
   * Keeps the elements that match the pattern, and maps them if there is a block.
   *
   * A pattern that is a class, a module, a `RegExp` or a type guard narrows their type. The index that the block gets
   * counts only the elements that match.
   *
   * @example
   * from(['ant', 'bee', 7]).grep(/^a/).toArray() // => ['ant']
   * from(['ant', 'bee', 7]).grep(Number, (n) => n + 1).toArray() // => [8]
   * @ruby `grep`
   */
  grep<U extends T, V = U>(pattern: TypeGuard<T, U>, block?: Block<U, V>): Next<V, M>
  grep<P extends Narrowing, V = Matched<T, P>>(pattern: P, block?: Block<Matched<T, P>, V>): Next<V, M>
  grep<V = T>(pattern: Pattern<T>, block?: Block<T, V>): Next<V, M>
  grep(pattern: unknown, block?: Block): unknown {
    return sifted(this, 'grep', syncSelect, pattern, block)
  }

  /**
   * Drops the elements that match the pattern, and maps the others if there is a block.
   *
   * @example
   * from(['ant', 'bee', 7]).grepV(String).toArray() // => [7]
   * @ruby `grep_v`
   */
  grepV<U extends T, V = Exclude<T, U>>(pattern: TypeGuard<T, U>, block?: Block<Exclude<T, U>, V>): Next<V, M>
  grepV<P extends Narrowing, V = Unmatched<T, P>>(pattern: P, block?: Block<Unmatched<T, P>, V>): Next<V, M>
  grepV<V = T>(pattern: Pattern<T>, block?: Block<T, V>): Next<V, M>
  grepV(pattern: unknown, block?: Block): unknown {
    return sifted(this, 'grepV', syncReject, pattern, block)
  }

  /**
   * Gives the indexes of the elements that match.
   *
   * @example
   * from(['ant', 'bee', 'asp']).grepIndexes(/^a/).toArray() // => [0, 2]
   * @ruby `grep_indexes`
   */
  grepIndexes(pattern: Pattern<T>): Next<number, M> {
    return matchingIndexes(this, 'grepIndexes', pattern)
  }

  /**
   * Gives the elements that match, each with its index.
   *
   * @example
   * from(['ant', 'bee', 'asp']).grepWithIndex(/^a/).toArray() // => [['ant', 0], ['asp', 2]]
   * @ruby `grep_with_index`
   */
  grepWithIndex(pattern: Pattern<T>): Next<[value: T, index: number], M> {
    return through(this, 'grepWithIndex', keepingWithIndex, testFor(pattern))
  }

  /**
   * For each element that matches, gives the one `offset` places after it, or before it if `offset` is negative. Past
   * either end that is `undefined`, unless `wrap` is set, which continues from the other end.
   *
   * @example
   * from(['--out', 'a.txt', '-v']).grepPlusOffset('--out', 1).toArray() // => ['a.txt']
   * from([1, 2, 3]).grepPlusOffset(1, -1, { wrap: true }).toArray() // => [3]
   * @ruby `grep_plus_offset`
   * @cost Holds what it gives, and with `wrap` the whole input.
   */
  grepPlusOffset(
    pattern: Pattern<T>,
    offset: number,
    options: { wrap?: boolean } = {},
  ): Next<T | undefined, M> {
    requireInteger('grepPlusOffset', offset)
    checkOptions('grepPlusOffset', options, { wrap: yesOrNo })
    const { wrap } = options
    return through(this, 'grepPlusOffset', offsetting(offset, wrap), testFor(pattern))
  }

  /**
   * Drops `null` and `undefined`.
   *
   * @example
   * from([0, null, '', undefined]).compact().toArray() // => [0, '']
   * @ruby `compact`
   */
  compact(): Next<NonNullable<T>, M> {
    return through(this, 'compact', syncReject, isMissing)
  }

  /**
   * Drops the elements that equal any of the arguments. With no arguments, it drops `null` and `undefined`.
   *
   * To compare a key of each element instead, pass a function that gives the key as the last argument. It must declare
   * a parameter, and no other argument may be a function. An element that is itself a function is compared directly,
   * and is not passed to it.
   *
   * @example
   * from(['a', 'n/a', '-']).purge('n/a', '-').toArray() // => ['a']
   * upto(1, 6).purge(0, (n) => n % 2).toArray() // => [1, 3, 5]
   * @ruby `purge`, `compact_map(trash)`, `reject_values`
   */
  purge(): Next<NonNullable<T>, M>
  purge(...trash: (T | null | undefined)[]): Next<T, M>
  purge(...trashAndKey: [...trash: unknown[], key: (value: T, index: number) => unknown]): Next<T, M>
  purge(...trash: unknown[]): unknown {
    const key = trash.find((given) => typeof given === 'function') as Block<T> | undefined
    const hasKey = key?.length && key === trash.at(-1)
    const isTrash = trash.length > (hasKey ? 1 : 0) ? testFor(new ValueSet(trash)) : isMissing
    if (!hasKey) return through(this, 'purge', syncReject, isTrash)
    return through(this, 'purge', () => ({
      ask: (value, index) => (typeof value === 'function' ? value : key(value, index)),
      push: (value, answer, index) => (value === key || isTrash(answer, index) ? SKIP : value),
    }))
  }

  /**
   * Drops each element that equals the one just before it. Given values, it drops only repeats of those.
   *
   * @example
   * from('mississippi').squeeze().join() // => 'misisipi'
   * from('mississippi').squeeze('p').join() // => 'mississipi'
   * @ruby `squeeze`
   */
  squeeze(...only: T[]): Next<T, M> {
    const squeezed = only.length > 0 ? new ValueSet(only) : undefined
    return through(this, 'squeeze', () => {
      let previous: T
      return {
        push(value, _, index) {
          const isRepeat = index > 0 && equal(previous, value)
          previous = value
          return isRepeat && (squeezed?.has(value) ?? true) ? SKIP : value
        },
      }
    })
  }

  /**
   * Keeps the elements at indexes 0, `n`, `2n` and so on.
   *
   * @example
   * from('abcdefg').everyNth(3).join() // => 'adg'
   * @ruby `every(n)`
   */
  everyNth(n: number): Next<T, M> {
    requireInteger('everyNth', n, 1)
    return through(this, 'everyNth', syncSelect, (_, index) => index % n === 0)
  }
}

function offsetting(offset: number, wraps = false): Recipe {
  // Unless it wraps, no element is wanted that lies further back than the offset.
  const span = wraps ? Infinity : Math.max(-offset, 0) + 1
  return recipe({ holds: 'elements' }, () => {
    const recent: unknown[] = []
    /** The index of each element to give, and then the element. */
    const outputs: unknown[] = []
    let [place, found] = [0, 0]
    return {
      push(value, isMatch, index) {
        recent[place++] = value
        if (place === span) place = 0
        if (isMatch) outputs.push(index + offset)
        if (!wraps && found < outputs.length && (outputs[found] as number) <= index)
          outputs[found++] = recent[place]
        return SKIP
      },
      end: () =>
        wraps
          ? outputs.map((target) => recent.at((target as number) % recent.length))
          : outputs.fill(undefined, found),
    }
  })
}

const keepingWithIndex = recipe({}, () => ({
  push: (value, isMatch, index) => (isMatch ? [value, index] : SKIP),
}))

function sifted(chain: Chain, name: string, sift: Recipe, pattern: unknown, block?: Block): Chain {
  const kept: Chain = through(chain, name, sift, testFor(pattern))
  if (block === undefined) return kept
  requireFunction(name, block)
  return through(kept, name, syncMap, block as Block<unknown>)
}
