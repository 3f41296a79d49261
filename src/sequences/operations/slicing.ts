import { requireCount, requireFunction } from '../../support/errors.js'
import { checkOptions, yesOrNo } from '../../support/options.js'
import type { Test } from '../../values/matches.js'
import { Chain, type Mode, through } from '../engine/chain.js'
import { recipe, SKIP } from '../engine/stage.js'
import { dropping, droppingWhile, taken, takingWhile } from '../stages/basic/passing.js'
import type { MaybePromise, TestIn } from '../types/callbacks.js'
import type { Inclusion, Next, TypeGuard } from '../types/signatures.js'

/** Taking a part from the start or the end. */
export abstract class Slicing<T, M extends Mode> extends Chain<T, M> {
  /**
   * Keeps the first `count` elements, and reads no further. `take(0)` never opens the source.
   *
   * @example
   * range(1).take(3).toArray() // => [1, 2, 3]
   * @ruby `take`
   */
  take(count: number): Next<T, M> {
    requireCount('take', count)
    return taken(this, 'take', count)
  }

  /**
   * Drops the first `count` elements.
   *
   * @example
   * from([1, 2, 3]).drop(2).toArray() // => [3]
   * @ruby `drop`
   * @cost Directly on an array, it does not read what it drops.
   */
  drop(count: number): Next<T, M> {
    requireCount('drop', count)
    return through(this, 'drop', dropping, undefined, count)
  }

  /**
   * Keeps the elements before the first that fails the test.
   *
   * @example
   * from([1, 2, 9, 1]).takeWhile((n) => n < 5).toArray() // => [1, 2]
   * @ruby `take_while`
   */
  takeWhile<U extends T>(test: TypeGuard<T, U>): Next<U, M>
  takeWhile<Bad extends MaybePromise>(test: TestIn<M, T, Bad>): Next<T, M>
  takeWhile(test: Test<T>): unknown {
    requireFunction('takeWhile', test)
    return through(this, 'takeWhile', takingWhile, test)
  }

  /**
   * Drops the elements before the first that fails the test.
   *
   * @example
   * from([1, 2, 9, 1]).dropWhile((n) => n < 5).toArray() // => [9, 1]
   * @ruby `drop_while`
   */
  dropWhile<Bad extends MaybePromise>(test: TestIn<M, T, Bad>): Next<T, M> {
    requireFunction('dropWhile', test)
    return through(this, 'dropWhile', droppingWhile, test)
  }

  /**
   * Like `takeWhile`, but with `{ inclusive: true }` it also keeps the first element that fails the test.
   *
   * @example
   * from([1, 2, 9, 1]).selectWhile((n) => n < 5, { inclusive: true }).toArray() // => [1, 2, 9]
   * @ruby `select_while`
   */
  selectWhile(test: Test<T>, options: Inclusion = {}): Next<T, M> {
    const isInclusive = inclusion('selectWhile', test, options) ?? false
    return upToVerdict(this, 'selectWhile', test, false, isInclusive)
  }

  /**
   * Keeps the elements up to and including the first that passes the test. `{ inclusive: false }` leaves that one out.
   *
   * @example
   * from([1, 2, 9, 1]).selectUntil((n) => n > 5).toArray() // => [1, 2, 9]
   * @ruby `select_until`
   */
  selectUntil(test: Test<T>, options: Inclusion = {}): Next<T, M> {
    const isInclusive = inclusion('selectUntil', test, options) ?? true
    return upToVerdict(this, 'selectUntil', test, true, isInclusive)
  }

  /**
   * Keeps the elements up to and including the last that passes the test. `{ inclusive: false }` leaves that one out.
   * If none passes, it keeps nothing.
   *
   * @example
   * from([1, 9, 2, 8, 3]).selectUntilLast((n) => n > 5).toArray() // => [1, 9, 2, 8]
   * @ruby `select_until_last`
   * @cost Holds the elements since the latest match.
   */
  selectUntilLast(test: Test<T>, options: Inclusion = {}): Next<T, M> {
    const isInclusive = inclusion('selectUntilLast', test, options) ?? true
    const releasing = recipe<T>({ opens: true, holds: 'elements' }, () => {
      const held: T[] = []
      return {
        push(value, passed) {
          held.push(value)
          return passed ? held.splice(0, isInclusive ? held.length : held.length - 1) : []
        },
      }
    })
    return through(this, 'selectUntilLast', releasing, test)
  }

  /**
   * Keeps the first element that passes the test, and all that follow it. `{ inclusive: false }` leaves that first one
   * out.
   *
   * @example
   * from([1, 9, 2]).selectFrom((n) => n > 5).toArray() // => [9, 2]
   * @ruby `select_from`
   */
  selectFrom(test: Test<T>, options: Inclusion = {}): Next<T, M> {
    const isInclusive = inclusion('selectFrom', test, options) ?? true
    return through(this, 'selectFrom', () => {
      let hasStarted = false
      return {
        ask: (value, index) => hasStarted || test(value, index),
        push(value, passed) {
          const isKept = hasStarted || (passed && isInclusive)
          hasStarted = Boolean(passed)
          return isKept ? value : SKIP
        },
      }
    })
  }
}

function inclusion(operation: string, test: unknown, options: Inclusion): boolean | undefined {
  requireFunction(operation, test)
  checkOptions(operation, options, { inclusive: yesOrNo })
  return options.inclusive
}

function upToVerdict<T, Next>(
  chain: Chain<T>,
  name: string,
  test: Test<T>,
  verdict: boolean,
  isInclusive: boolean,
): Next {
  return through(
    chain,
    name,
    recipe<T>({ canEnd: true }, ({ stop }) => ({
      ask: test,
      push(value, passed) {
        if (Boolean(passed) !== verdict) return value
        stop()
        return isInclusive ? value : SKIP
      },
    })),
  )
}
