import { PLAN } from '../../engine/chain.js'
import { type Plan, requireEnd, source } from '../../engine/plan.js'
import { Progression } from '../../engine/progression.js'
import { Seq } from '../../seq.js'
import { copyOf, type Interval } from './interval.js'
import { type Steps, sumOf } from './steps.js'

type Arguments = unknown[]
type Operation = keyof Seq<unknown> & string

/**
 * The operations that a range answers from its bounds. They are hidden from the declarations,
 * so that a range shows the types and the docs of any `Seq`.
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

  /** @internal */
  override includes(...args: Arguments): never {
    if (args.length === 1 && this.steps) return this.steps.has(args[0]) as never
    if (args.length === 1 && !this.interval.hasSteps) return this.interval.covers(args[0]) as never
    requireBound(this, 'includes', 'end')
    return run(this, 'includes', args)
  }

  /** @internal */
  override excludes(...args: Arguments): never {
    return (args.length === 1 ? !this.includes(...args) : run(this, 'excludes', args)) as never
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
    if (args.length > 0) return run(this, 'minmax', args)
    requireBound(this, 'minmax', 'begin')
    requireBound(this, 'minmax', 'end')
    return [this.min(), this.max()] as never
  }

  /** @internal */
  override last(...args: Arguments): never {
    const count = countIn(args)
    if (!this.steps || count === undefined) return run(this, 'last', args)
    if (count > 0) requireBound(this, 'last', 'end')
    const latest = seqOf('last', this.steps.backwards()).first(count)
    return (args[0] === undefined ? latest[0] : latest.reverse()) as never
  }

  /** @internal */
  override reverse(...args: Arguments): never {
    const steps = this.steps
    if (!steps || args.length > 0) return run(this, 'reverse', args)
    requireBound(this, 'reverse', 'end')
    return seqOf(`${this[PLAN].name} → reverse`, { [Symbol.iterator]: () => steps.backwards() }) as never
  }

  /** @internal */
  override sum(...args: Arguments): never {
    const { input } = this[PLAN]
    const sum = args.length === 0 && input instanceof Progression ? sumOf(input) : undefined
    return (sum ?? run(this, 'sum', args)) as never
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
  if (count === undefined) return run(range, operation, args)
  if (count > 0) requireBound(range, operation, side)
  if (range.steps) return run(seqOf(operation, range.steps.outermost(count)), operation, args)
  const isBound = args.length === 0 && !(side === 'end' && interval.excludesEnd)
  if (isBound && (!interval.hasSteps || interval.isEndless))
    return (interval.isEmpty ? undefined : copyOf(interval[side])) as never
  return run(range, operation, args)
}

function requireBound<T>(range: RangeShortcuts<T>, operation: string, side: 'begin' | 'end'): void {
  if (side === 'end') requireEnd(operation, range[PLAN])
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
