import { needs, refuseNaN } from '../../support/errors.js'
import { checkOptions, isRecord, yesOrNo } from '../../support/options.js'
import { andThen, Chain, finish, type Mode, type Result } from '../engine/chain.js'
import {
  collectingNumbers,
  type Moments,
  measuringSpread,
  numbersOf,
  percentileIn,
} from '../stages/reports/distribution.js'
import type { Figure } from '../types/callbacks.js'
import type { SpreadOptions, Term } from '../types/signatures.js'

/**
 * Medians, percentiles and measures of spread. Each works on the elements, or on a figure of each, given by a function
 * or a field's name, and passes over `null` and `undefined`. With too few values the result is `undefined`. A `NaN` among
 * them is a `RangeError`, and so is the spread of an infinite value.
 */
export abstract class Statistics<T, M extends Mode> extends Chain<T, M> {
  /**
   * The middle value, or the point halfway between the two middle values.
   *
   * @example
   * from([7, 1, null, 2, 100]).median() // => 4.5
   * @ruby `median`
   * @cost Holds one number for each element.
   */
  median(this: Chain<Term, M>): Result<number | undefined, M>
  median(key: Figure<T>): Result<number | undefined, M>
  median(this: Chain, key?: unknown): unknown {
    return percentileOf(this, 'median', 50, key)
  }

  /**
   * The percentile of the values, for a `percent` from 0 to 100. So 0 gives the least value, 50 the median and 100 the
   * greatest.
   *
   * It is computed from all the values, and is not an estimate. If it falls between two values, it is interpolated
   * linearly, as by SQL's `percentile_cont`.
   *
   * @example
   * from([10, 20, 30, 40, 50]).percentile(90) // => 46
   * @ruby `percentile`
   * @cost Holds one number for each element.
   */
  percentile(this: Chain<Term, M>, percent: number): Result<number | undefined, M>
  percentile(percent: number, key: Figure<T>): Result<number | undefined, M>
  percentile(this: Chain, percent: number, key?: unknown): unknown {
    const isNumber = typeof percent === 'number'
    if (!(isNumber && percent >= 0 && percent <= 100))
      throw needs('percentile', 'a number from 0 to 100', percent, isNumber ? RangeError : TypeError)
    return percentileOf(this, 'percentile', percent, key)
  }

  /**
   * The sample variance, which needs at least two values. With `{ population: true }`, it is the population variance.
   *
   * It takes one pass, and stays accurate when the values are large and close together.
   *
   * @example
   * from([1, 3, 5, 7]).variance({ population: true }) // => 5
   * from(['a', 'abc']).variance((word) => word.length) // => 2
   * @ruby `variance`
   */
  variance(this: Chain<Term, M>, options?: SpreadOptions): Result<number | undefined, M>
  variance(key: Figure<T>, options?: SpreadOptions): Result<number | undefined, M>
  variance(this: Chain, key?: unknown, options?: unknown): unknown {
    return spreadOf(this, 'variance', Number, key, options)
  }

  /**
   * The square root of the `variance`, with the same arguments.
   *
   * @example
   * from([2, 4, 6]).standardDeviation() // => 2
   * @ruby `standard_deviation`, `stddev`, `sd`
   */
  standardDeviation(this: Chain<Term, M>, options?: SpreadOptions): Result<number | undefined, M>
  standardDeviation(key: Figure<T>, options?: SpreadOptions): Result<number | undefined, M>
  standardDeviation(this: Chain, key?: unknown, options?: unknown): unknown {
    return spreadOf(this, 'standardDeviation', Math.sqrt, key, options)
  }
}

function percentileOf(chain: Chain, name: string, percent: number, key: unknown): unknown {
  const collected = finish(numbersOf(chain, name, key), name, collectingNumbers)
  return andThen(chain, collected, (numbers: number[]) => percentileIn(name, numbers, percent))
}

function spreadOf(
  chain: Chain,
  name: string,
  convert: (variance: number) => number,
  key: unknown,
  options: unknown,
): unknown {
  if (isRecord(key) && options === undefined) return spreadOf(chain, name, convert, undefined, key)
  checkOptions(name, options ?? {}, { population: yesOrNo })
  const lostDegrees = (options as SpreadOptions | undefined)?.population ? 0 : 1
  return andThen(
    chain,
    finish(numbersOf(chain, name, key), name, measuringSpread),
    ({ count, squares }: Moments) => {
      refuseNaN(name, squares)
      return count > lostDegrees ? convert(squares / (count - lostDegrees)) : undefined
    },
  )
}
