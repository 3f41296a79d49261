import { needs, requireFunction, show } from '../../support/errors.js'
import { refuseSecond } from '../arguments/one-argument.js'
import { source } from '../engine/plan.js'
import { Seq } from '../seq.js'
import { unwinding } from './unwinding.js'

/**
 * A sequence of the values that a function passes to `emit`. When the chain needs no more, `emit` throws to stop the
 * function, whose `finally` blocks run.
 *
 * The function cannot be paused. So `for…of`, `enumerator()`, `async()` and any operation that gets the sequence as an
 * argument first run the whole chain, and keep its output in memory. If the function never ends, add a `take`.
 *
 * @example
 * fromEach<number>((emit) => { for (let n = 1; ; n *= 2) emit(n) }).first(3) // => [1, 2, 4]
 * @ruby `Enumerator.new`
 */
export function fromEach<T>(each: (emit: (value: T) => void) => unknown): Seq<T>
export function fromEach<T>(
  each: (emit: (value: T) => void) => unknown,
  second?: unknown,
  third?: unknown,
): Seq<T> {
  refuseSecond('fromEach', each, second, third)
  requireFunction('fromEach', each)
  return new Seq(source('fromEach', unwinding('fromEach', each)))
}

type Methods<Host> = {
  [Name in keyof Host]: Host[Name] extends (...args: never) => unknown ? Name : never
}[keyof Host]

/** A method's parameters up to its callback. */
type Leading<Parameters> = Parameters extends []
  ? []
  : Parameters extends [(infer First)?, ...infer Rest]
    ? NonNullable<First> extends (...args: never) => unknown
      ? []
      : Parameters extends [unknown, ...unknown[]]
        ? [First, ...Leading<Rest>]
        : Rest extends Parameters
          ? Parameters
          : [First?, ...Leading<Rest>]
    : []

type Emitted<Method> = Method extends (...args: never) => Iterator<infer T>
  ? T
  : Method extends (...args: infer Parameters) => unknown
    ? FirstEmitted<Required<Parameters>>
    : never

type FirstEmitted<Parameters> = Parameters extends [infer First, ...infer Rest]
  ? First extends (value: infer T, ...rest: never) => unknown
    ? T
    : FirstEmitted<Rest>
  : unknown

/**
 * A sequence of the values that a method passes to its callback. It calls the method with `args` and then the callback.
 * If the method returns an iterator instead, the sequence reads that.
 *
 * Like `fromEach`, it keeps its output in memory when it is read one element at a time.
 *
 * @example
 * const shelf = { eachOver(least: number, emit: (n: number) => void) { for (const n of [1, 5, 9]) if (n > least) emit(n) } }
 * enumFor(shelf, 'eachOver', 2).toArray() // => [5, 9]
 * @ruby `enum_for`, `to_enum`, `Enumerable::Arguments`
 */
export function enumFor<Host, Name extends Methods<Host>>(
  object: Host,
  method: Name,
  ...args: Host[Name] extends (...args: infer Parameters) => unknown ? Leading<Parameters> : never
): Seq<Emitted<Host[Name]>> {
  if (typeof object?.[method] !== 'function') throw needs('enumFor', `a method of ${show(object)}`, method)
  const each = (emit: unknown): unknown => (object[method] as (...args: unknown[]) => unknown)(...args, emit)
  return new Seq(source('enumFor', unwinding('enumFor', each, true)))
}
