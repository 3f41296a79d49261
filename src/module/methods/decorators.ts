import { requireFunction } from '../../support/errors.js'
import type { Method } from '../core/tables.js'
import type { Key } from '../core/types.js'
import { validator } from '../core/validation.js'
import { memoizing } from './memoize.js'
import { type Interceptor, type Wrapper, wrapping } from './wrapping.js'

type Accessor = { get: Method; set: Method }
type Context = { kind?: string; name: Key }

/** A decorator for a member of type `Value` in a class of `Self`. The compiler infers both where it is used. */
export type Decorator<Self, Value, MemberKind = 'method' | 'getter' | 'accessor'> = <Member>(
  member: Member,
  context: {
    kind: MemberKind
    access: { get?(object: Self): Value; set?(object: Self, value: Value): void }
  },
) => Member

/** A decorator that is kept in a variable has no member to infer a type from, so it fits any method. */
type Guessed<Value> = unknown extends Value ? (...args: unknown[]) => unknown : Value
type Tested<Value> = [Guessed<Value>] extends [(...args: infer Args) => unknown] ? Args : [value: Value]

/**
 * `memoize` as a standard decorator, for a method, a getter or an `accessor` field, static or private too.
 *
 * @example
 * class Report {
 *   runs = 0
 *   @memoized get total() { return ++this.runs }
 * }
 * const report = new Report()
 * report.total + report.total // => 2
 */
export function memoized<Member>(
  member: Member,
  context: { kind: 'method' | 'getter' | 'accessor'; name: Key },
): Member
export function memoized(member: unknown, context: Context): unknown {
  return decorate('memoized', member, context, memoizing)
}

/**
 * `wrapMethod` as a standard decorator, for a method, a getter or the reads of an `accessor` field.
 *
 * @example
 * class Till {
 *   @wrapped((original, net) => original(net) * 1.25)
 *   total(net: number) { return net }
 * }
 * new Till().total(8) // => 10
 */
export function wrapped<Self, Value>(wrapper: Wrapper<Self, Guessed<NoInfer<Value>>>): Decorator<Self, Value>
export function wrapped(wrapper: unknown): unknown {
  requireFunction('@wrapped', wrapper)
  return (member: unknown, context: Context) =>
    decorate('wrapped', member, context, wrapping(wrapper as Method))
}

/**
 * A standard decorator that throws a `TypeError` for a value that fails a test.
 *
 * The test is given a method's arguments, a getter's result, or each value for a setter or an `accessor` field. An
 * `accessor` may start as `undefined`. A value that fails is not assigned.
 *
 * @example
 * class Oven {
 *   @validated((degrees) => degrees <= 300) accessor heat = 20
 * }
 * new Oven().heat = 900 // throws TypeError
 */
export function validated<Self, Value>(
  test: (this: Self, ...values: Tested<NoInfer<Value>>) => unknown,
): Decorator<Self, Value, 'method' | 'getter' | 'setter' | 'accessor'>
export function validated(test: Method): unknown {
  requireFunction('@validated', test)
  return (member: unknown, context: Context) => {
    const validate = validator(context?.name, test)
    const checkingArguments = (original: Method) => validator(context.name, test, original)
    const checkingResult = (original: Method): Method =>
      function () {
        const result = original.call(this)
        validate.call(this, result)
        return result
      }
    if (context?.kind === 'setter') return checkingArguments(member as Method)
    if (context?.kind !== 'accessor') {
      const method = context?.kind === 'getter' ? checkingResult : checkingArguments
      return decorate('validated', member, context, { method })
    }
    return {
      set: checkingArguments((member as Accessor).set),
      init(value: unknown) {
        if (value !== undefined) validate.call(this, value)
        return value
      },
    }
  }
}

function decorate(decorator: string, member: unknown, context: Context, interceptor: Interceptor): unknown {
  if (context?.kind === undefined) {
    throw new TypeError(`@${decorator} is a standard decorator: turn experimentalDecorators off`)
  }
  const { kind, name } = context
  if (kind === 'method' || kind === 'getter') return interceptor.method(member as Method, name)
  if (kind !== 'accessor') {
    throw new TypeError(
      `@${decorator} needs a method, a getter or an accessor, but ${String(name)} is a ${kind}`,
    )
  }
  const { get, set } = member as Accessor
  return { get: interceptor.method(get, name), set: interceptor.setter?.(set, name) ?? set }
}
