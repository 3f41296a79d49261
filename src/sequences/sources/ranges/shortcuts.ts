import { PLAN } from '../../engine/chain.js'
import { type Plan, source } from '../../engine/plan.js'
import { Progression } from '../../engine/progression.js'
import { Seq } from '../../seq.js'
import { copyOf, type Interval } from './interval.js'
import { type Steps, sumOf } from './steps.js'

type Arguments = unknown[]
type Operation = keyof Seq<unknown> & string

/** Other operations that give nothing until they have read every element. */
// biome-ignore format: a list of names reads best in rows
const READING_ALL: Operation[] = [
  'count', 'join', 'maxBy', 'mean', 'minBy', 'minmaxBy', 'sample', 'shuffle', 'sort', 'sortBy', 'tally', 'toArray', 'toSet',
]

/**
 * The operations that a range answers from its bounds, or refuses because they would never end. They are hidden from
 * the declarations, so that a range shows the types and the docs of any `Seq`.
 *
 * No part of a range has a `#private` member, which could not be reached through a `Proxy`, as in Vue's state.
 */
export abstract class RangeShortcuts<T> extends Seq<T> {
  /** @internal */
  readonly interval: Interval
  /** @internal */
  readonly steps: Steps<T> | undefined

  /** @internal */
  constructor(plan: Plan, interval: Interval, steps: Steps<T> | undefined) {
    super(plan)
    this.interval = interval
    this.steps = steps
  }

  static {
    for (const operation of READING_ALL) {
      function value(this: RangeShortcuts<unknown>, ...args: Arguments): unknown {
        return readWhole(this, operation, args)
      }
      Object.defineProperty(RangeShortcuts.prototype, operation, {
        value,
        writable: true,
        configurable: true,
      })
    }
  }

  /** @internal */
  override includes(...args: Arguments): never {
    if (args.length === 1 && this.steps) return this.steps.has(args[0]) as never
    if (args.length === 1 && !this.interval.hasSteps) return this.interval.covers(args[0]) as never
    return readWhole(this, 'includes', args)
  }

  /** @internal */
  override excludes(...args: Arguments): never {
    return (args.length === 1 ? !this.includes(...args) : readWhole(this, 'excludes', args)) as never
  }

  /** @internal */
  override isEmpty(...args: Arguments): never {
    return this.interval.hasSteps ? run(this, 'isEmpty', args) : (this.interval.isEmpty as never)
  }

  /** @internal */
  override min(...args: Arguments): never {
    return extreme(this, 'min', this.interval.step > 0 ? 'begin' : 'end', args)
  }

  /** @internal */
  override max(...args: Arguments): never {
    return extreme(this, 'max', this.interval.step > 0 ? 'end' : 'begin', args)
  }

  /** @internal */
  override minmax(...args: Arguments): never {
    if (args.length > 0) return readWhole(this, 'minmax', args)
    requireBound(this, 'minmax', 'begin')
    requireBound(this, 'minmax', 'end')
    return [this.min(), this.max()] as never
  }

  /** @internal */
  override last(...args: Arguments): never {
    const count = countIn(args)
    if (!this.steps || count === undefined) return readWhole(this, 'last', args)
    if (count > 0) requireBound(this, 'last', 'end')
    const latest = seqOf('last', this.steps.backwards()).first(count)
    return (args[0] === undefined ? latest[0] : latest.reverse()) as never
  }

  /** @internal */
  override reverse(...args: Arguments): never {
    const steps = this.steps
    if (!steps || args.length > 0) return readWhole(this, 'reverse', args)
    requireBound(this, 'reverse', 'end')
    return seqOf(`${this[PLAN].name} → reverse`, { [Symbol.iterator]: () => steps.backwards() }) as never
  }

  /** @internal */
  override sum(...args: Arguments): never {
    const { input } = this[PLAN]
    const sum = args.length === 0 && input instanceof Progression ? sumOf(input) : undefined
    return (sum ?? readWhole(this, 'sum', args)) as never
  }

  /** @internal */
  override toJSON(): T[] {
    requireBound(this, 'toArray', 'end')
    return super.toJSON()
  }
}

function extreme<T>(
  range: RangeShortcuts<T>,
  operation: 'min' | 'max',
  side: 'begin' | 'end',
  args: Arguments,
): never {
  const { interval } = range
  const count = countIn(args)
  if (count === undefined) return readWhole(range, operation, args)
  if (count > 0) requireBound(range, operation, side)
  if (range.steps) return run(seqOf(operation, range.steps.outermost(count)), operation, args)
  const isBound = args.length === 0 && !(side === 'end' && interval.excludesEnd)
  if (isBound && (!interval.hasSteps || interval.isEndless))
    return (interval.isEmpty ? undefined : copyOf(interval[side])) as never
  return readWhole(range, operation, args)
}

/** Runs the operation as any `Seq` does, unless that would never end. */
function readWhole<T>(range: RangeShortcuts<T>, operation: Operation, args: Arguments): never {
  requireBound(range, operation, 'end')
  return run(range, operation, args)
}

function requireBound<T>(range: RangeShortcuts<T>, operation: string, side: 'begin' | 'end'): void {
  if (side === 'begin' ? range.interval.isBeginless : range.interval.isEndless)
    throw new RangeError(`${operation} needs a range that ${side}s, but got ${range[PLAN].name}`)
}

/** Runs the operation of a plain `Seq`, which also checks the arguments. */
function run(items: Iterable<unknown>, operation: Operation, args: Arguments): never {
  return (Seq.prototype[operation] as (...args: Arguments) => never).apply(items, args)
}

function seqOf<T>(name: string, items: Iterable<T>): Seq<T> {
  return new Seq(source(name, items))
}

/** How many elements the arguments ask for, or `undefined` if they are anything but a count, such as a comparator. */
function countIn(args: Arguments): number | undefined {
  const [count = 1] = args
  return args.length <= 1 && Number.isInteger(count) && (count as number) >= 0 ? (count as number) : undefined
}
