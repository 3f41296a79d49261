import { requireFunction } from '../../support/errors.js'
import { isMissing } from '../../support/kinds.js'
import { equal } from '../../values/equal.js'
import { type Pattern, testFor } from '../../values/matches.js'
import { requireKey } from '../../values/unfit-keys.js'
import { keyFor } from '../arguments/keys.js'
import { Chain, type Mode, through } from '../engine/chain.js'
import { UNLISTED } from '../engine/plan.js'
import { type Recipe, recipe, SKIP, type Stage } from '../engine/stage.js'
import { awaitingMap } from '../stages/basic/passing.js'
import type { AnyKey, KeyOf, KeyValue, MaybeNames, MaybeNothing } from '../types/callbacks.js'
import type { Next } from '../types/signatures.js'

/** Cutting the sequence into arrays of neighbouring elements, called _runs_. Only one run is in memory at a time. */
export abstract class Chunking<T, M extends Mode> extends Chain<T, M> {
  /**
   * Gathers neighbouring elements that have equal keys, and gives `[key, elements]` for each such run. An element whose
   * key is `null` or `undefined` is dropped, and ends the run.
   *
   * @example
   * from([2, 4, 1, 6]).chunk((n) => n % 2).toArray() // => [[0, [2, 4]], [1, [1]], [0, [6]]]
   * @ruby `chunk`
   */
  chunk<
    K = unknown,
    Bad extends MaybeNothing = MaybeNothing,
    const Names extends MaybeNames<T> = MaybeNames<T>,
  >(key: KeyOf<T, K, Bad> | Names): Next<[key: NonNullable<KeyValue<T, K, Names>>, run: T[]], M> {
    return through(this, 'chunk', keyedRuns(isMissing), keyFor(this, 'chunk', key, 'record'))
  }

  /**
   * Gathers neighbouring elements that have equal keys into arrays. Unlike `chunk`, it treats `null` and `undefined` as
   * ordinary keys.
   *
   * @example
   * from(['ant', 'asp', 'bee']).cluster((word) => word[0]).toArray() // => [['ant', 'asp'], ['bee']]
   * @ruby `cluster`
   */
  cluster<Bad extends MaybeNothing>(key: AnyKey<T, Bad>): Next<T[], M> {
    const chunks: Chain<[unknown, T[]]> = through(
      this,
      'cluster',
      keyedRuns(),
      keyFor(this, 'cluster', key, 'array'),
    )
    return through(chunks, UNLISTED, awaitingMap, ([, run]) => run)
  }

  /**
   * Gathers elements into one array for as long as each pair of neighbours passes the test.
   *
   * @example
   * from([1, 2, 4, 5]).chunkWhile((a, b) => b === a + 1).toArray() // => [[1, 2], [4, 5]]
   * @ruby `chunk_while`
   */
  chunkWhile(test: (before: T, after: T) => unknown): Next<T[], M> {
    requireFunction('chunkWhile', test)
    return through(this, 'chunkWhile', cutsBetween(test, false))
  }

  /**
   * Starts a new array between each pair of neighbours that passes the test.
   *
   * @example
   * from([1, 2, 4, 5]).sliceWhen((a, b) => b > a + 1).toArray() // => [[1, 2], [4, 5]]
   * @ruby `slice_when`
   */
  sliceWhen(test: (before: T, after: T) => unknown): Next<T[], M> {
    requireFunction('sliceWhen', test)
    return through(this, 'sliceWhen', cutsBetween(test, true))
  }

  /**
   * Cuts the sequence into arrays, just before each element that matches the pattern.
   *
   * @example
   * from(['# a', 'x', '# b']).sliceBefore(/^#/).toArray() // => [['# a', 'x'], ['# b']]
   * @ruby `slice_before`, `divide`
   */
  sliceBefore(pattern: Pattern<T>): Next<T[], M> {
    return through(this, 'sliceBefore', cutsBefore, testFor(pattern))
  }

  /**
   * Cuts the sequence into arrays, just after each element that matches the pattern.
   *
   * @example
   * from(['a', 'b;', 'c']).sliceAfter(/;$/).toArray() // => [['a', 'b;'], ['c']]
   * @ruby `slice_after`
   */
  sliceAfter(pattern: Pattern<T>): Next<T[], M> {
    return through(this, 'sliceAfter', cutsAfter, testFor(pattern))
  }

  /**
   * Gives the arrays of elements between those that match the pattern, which are dropped. Empty arrays are kept, except
   * at the end.
   *
   * @example
   * from([1, 0, 0, 2, 0]).split(0).toArray() // => [[1], [], [2]]
   * @ruby `split`
   */
  split(pattern: Pattern<T>): Next<T[], M> {
    return through(this, 'split', splitting, testFor(pattern))
  }
}

function keyedRuns(isDropped?: (key: unknown) => boolean): Recipe {
  return () => {
    let current: [key: unknown, run: unknown[]] | undefined
    return {
      push(value, key) {
        const previous = current
        if (isDropped?.(key)) current = undefined
        else if (current && equal(current[0], key)) current[1].push(value)
        else {
          requireKey(key)
          current = [key, [value]]
        }
        return previous && previous !== current ? previous : SKIP
      },
      end: () => (current ? [current] : []),
    }
  }
}

/** The run that is being gathered. */
class Gathered {
  items: unknown[] = []

  finish(): unknown[] {
    const { items } = this
    this.items = []
    return items
  }

  readonly end = (): unknown[][] => (this.items.length > 0 ? [this.items] : [])
}

function cutsBefore(): Stage {
  const run = new Gathered()
  return {
    push(value, isCut, index) {
      const finished = isCut && index > 0 ? run.finish() : SKIP
      run.items.push(value)
      return finished
    },
    end: run.end,
  }
}

function cutsAfter(): Stage {
  const run = new Gathered()
  return {
    push(value, isCut) {
      run.items.push(value)
      return isCut ? run.finish() : SKIP
    },
    end: run.end,
  }
}

function cutsBetween<T>(test: (before: T, after: T) => unknown, verdict: boolean): Recipe<T> {
  return () => {
    const { push, end } = cutsBefore()
    let before: T
    return {
      ask: (value, index) => index > 0 && test(before, value),
      push(value, passed, index) {
        before = value
        return push(value, Boolean(passed) === verdict, index)
      },
      end,
    }
  }
}

const splitting = recipe({ opens: true }, () => {
  const piece = new Gathered()
  // Whether an empty piece stays is known only when an element follows it.
  let emptyCount = 0
  return {
    push(value, isSeparator) {
      if (isSeparator && piece.items.length > 0) return [piece.finish()]
      if (isSeparator) {
        emptyCount++
        return []
      }
      const empties = emptyCount > 0 ? Array.from({ length: emptyCount }, () => []) : []
      emptyCount = 0
      piece.items.push(value)
      return empties
    },
    end: piece.end,
  }
})
