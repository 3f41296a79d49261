import { CLONE, COVERS } from '../../../support/protocols.js'
import { hashText } from '../../../values/hash.js'
import type { Pattern } from '../../../values/matches.js'
import { planOfRange } from './bounds.js'
import { copyOf, type Interval } from './interval.js'
import { RangeShortcuts } from './shortcuts.js'
import type { Steps } from './steps.js'

/**
 * The `Seq` that `range` and `upto` give. As a pattern, it matches whatever lies between its bounds. As a key, it is
 * compared by value.
 *
 * It answers `count`, `includes`, `min`, `max`, `minmax`, `last` and `reverse` from its bounds, and `sum` too for whole
 * numbers. It throws a `RangeError` if the answer needs a bound that is open. The type parameter `Open` adds
 * `undefined` to the types of `begin` and `end`, for a range of strings or dates that may have an open bound.
 *
 * @example
 * from([1, 5, 9]).grep(upto(4, 6)).toArray() // => [5]
 * upto(1, 1e15).last(2) // => [1e15 - 1, 1e15]
 * range(1).max() // throws RangeError
 * @ruby `Range`
 */
export class Range<
  T extends number | string | Date = number,
  Open extends undefined = never,
> extends RangeShortcuts<T> {
  /**
   * The bound at which it starts. If that bound is open, it is infinite for a range of numbers, and otherwise
   * `undefined`.
   *
   * @example
   * range(2, 5).begin // => 2
   * @ruby `begin`
   */
  readonly begin: T | Open
  /**
   * The bound at which it ends, whether or not that is included. If that bound is open, it is infinite for a range of
   * numbers, and otherwise `undefined`.
   *
   * @example
   * range(2, 5).end // => 5
   * @ruby `end`
   */
  readonly end: T | Open

  /** @internal */
  constructor(name: string, interval: Interval, items: Iterable<T> | undefined, steps?: Steps<T>) {
    super(planOfRange(name, interval, items), interval, steps)
    this.begin = copyOf(interval.begin) as T
    this.end = copyOf(interval.end) as T
  }

  /**
   * Like any `count`, but a range knows its size without counting. With an open bound, that is `Infinity`.
   *
   * @example
   * upto(1, 1e15).count() // => 1e15
   * @ruby `count`, `size`
   */
  override count(...patterns: Pattern<T>[]): number {
    const { steps, interval } = this
    const size = steps?.size ?? (interval.isBeginless || interval.isEndless ? Infinity : undefined)
    return patterns.length === 0 && size !== undefined ? size : super.count(...patterns)
  }

  /**
   * Whether a value, or all of another range, lies between the bounds. The value need not be one of the elements.
   *
   * @example
   * range(0, 10, 2).covers(2.5) // => true
   * range(0, 10).covers(10) // => false
   * upto(1, 9).covers(upto(2, 3)) // => true
   * @ruby `cover?`
   * @cost Constant time.
   */
  covers(value: unknown): boolean {
    return isRange(value) ? this.interval.coversAll(value.interval) : this.interval.covers(value)
  }

  /**
   * Whether the other is a range with the same bounds and step, which includes or excludes its end as this does.
   *
   * @example
   * equal(upto(1, 5), upto(1, 5)) // => true
   * upto(1, 5).equals(range(1, 6)) // => false
   */
  equals(other: unknown): boolean {
    return isRange(other) && other.interval.identity === this.interval.identity
  }

  /**
   * A hash that agrees with `equals`, so that ranges are keys by value.
   *
   * @example
   * new ValueSet([upto(1, 5), upto(1, 5)]).size // => 1
   */
  hashCode(): number {
    return hashText(this.interval.identity, 0)
  }

  /** @internal */
  [COVERS](value: unknown): boolean {
    return this.interval.covers(value)
  }

  /** @internal */
  [CLONE](): this {
    return this
  }
}

/** Unlike `instanceof`, it knows the ranges of another copy of the package. */
function isRange(value: unknown): value is Range {
  return typeof value === 'object' && value !== null && COVERS in value
}
