import { requireFunction } from '../../support/errors.js'
import { describe } from '../core/definition.js'
import { own, parentOf } from '../core/prototypes.js'
import { shared } from '../core/shared.js'
import {
  change,
  changeNow,
  type Edit,
  isAccessor,
  lookUp,
  type Method,
  method,
  namedAfter,
  requireMethod,
} from '../core/tables.js'
import type { InstanceOf, Key, Known, MemberOf, Target } from '../core/types.js'

type ParametersOf<Member> = [Member] extends [(...args: infer Args) => unknown] ? Args : []
type ResultOf<Member> = [Member] extends [(...args: never[]) => infer Result] ? Result : Member

/** A function around a method or a getter. It is given the original, bound to `this`, and then the arguments. */
export type Wrapper<Self, Member> = (
  this: Self,
  original: (...args: ParametersOf<Member>) => ResultOf<Member>,
  ...args: ParametersOf<Member>
) => ResultOf<Member>

/** Makes the functions that take the place of a member and call the original. A getter counts as a method. */
export interface Interceptor {
  method(original: Method, name: Key): Method
  setter?(original: Method, name: Key): Method
  /** Set when the function that `wrapMethod` returned has been called. */
  isUndone?: boolean
}

/** One interceptor around one member. */
interface Wrap {
  readonly key: Key
  readonly interceptor: Interceptor
  /** The table's own member under the wrap, or `undefined` if the wrap is around an inherited one. */
  readonly inner: PropertyDescriptor | undefined
}

/** Each wrap, by the function that it put in the table. */
const wraps = /* @__PURE__ */ shared('wraps', /* @__PURE__ */ new WeakMap<object, Wrap>())

/**
 * Puts a function around a method or a getter, and returns a function that undoes that.
 *
 * The wrapper is given the original, bound to `this`, and then the arguments. Wraps can be undone in any order,
 * which puts the original back. A wrap around an inherited method follows later changes to that method.
 *
 * @example
 * class Till { total(net: number) { return net } }
 * const undo = wrapMethod(Till, 'total', (original, net) => original(net) * 1.25)
 * new Till().total(8) // => 10
 * undo()
 * new Till().total(8) // => 8
 * @ruby `wrap_method`
 */
export function wrapMethod<T extends Target, K extends Key>(
  target: T,
  name: Known<T, K>,
  wrapper: Wrapper<InstanceOf<T>, MemberOf<T, K>>,
): () => void
export function wrapMethod(target: Target, name: Key, wrapper: unknown): () => void {
  requireFunction('wrapMethod', wrapper)
  const interceptor = wrapping(wrapper as Method)
  const stopWrapping = intercept('wrapMethod', target, [name], interceptor)
  return () => {
    interceptor.isUndone = true
    stopWrapping()
    changeNow('wrapMethod', target, (table) => {
      const member = own(table, name)
      const rest = withoutUndoneWraps(table, name, member)
      return rest === member ? [] : [[name, rest]]
    })
  }
}

export function wrapping(wrapper: Method): Interceptor {
  const interceptor: Interceptor = {
    method: (original) =>
      function (...args) {
        // An alias of the method may still call this function after the wrap has been undone.
        if (interceptor.isUndone) return original.apply(this, args)
        return wrapper.call(this, original.bind(this), ...args)
      },
  }
  return interceptor
}

/** Puts an interceptor around each named method. After the result is called, new hosts of a module do not get it. */
export function intercept(
  operation: string,
  target: Target,
  names: readonly Key[],
  interceptor: Interceptor,
): () => void {
  for (const name of names) requireMethod(operation, target, name)
  const edit: Edit = (table) =>
    names.map((name) => [name, intercepted(table, name, interceptor, own(table, name))])
  return change(operation, target, edit, names)
}

function intercepted(
  table: object,
  key: Key,
  interceptor: Interceptor,
  inner: Wrap['inner'],
): PropertyDescriptor {
  const found = inner ?? lookUp(parentOf(table), key)
  const isGetter = isAccessor(found)
  // The engine can inline an original that it is given directly, but not one that is looked up at each call.
  const original = inner?.get ?? inner?.value ?? (isGetter ? inheritedGetter : inheritedMethod)(table, key)
  const outer = interceptor.method(original, key)
  wraps.set(outer, { key, interceptor, inner })

  const enumerable = inner?.enumerable ?? false
  if (!isGetter) return { ...method(namedAfter(found?.value, outer)), enumerable }
  const setter = found?.set as Method | undefined
  return { enumerable, get: outer, set: (setter && interceptor.setter?.(setter, key)) ?? setter }
}

function inheritedGetter(table: object, key: Key): Method {
  return function () {
    return Reflect.get(parentOf(table), key, this)
  }
}

function inheritedMethod(table: object, key: Key): Method {
  const first: unknown = lookUp(parentOf(table), key)?.value
  return function (...args) {
    const current = (parentOf(table) as Record<Key, unknown>)[key]
    if (typeof current !== 'function')
      throw new TypeError(`${String(key)} of ${describe(this)} is wrapped around a method that is gone`)
    // It has seldom changed, and only the constant can be inlined.
    return current === first ? (first as Method).apply(this, args) : current.apply(this, args)
  }
}

/** The member without the wraps that have been undone. Those that had gone around them are made anew. */
function withoutUndoneWraps(table: object, key: Key, member: Wrap['inner']): Wrap['inner'] {
  const wrap = wraps.get(member?.value ?? member?.get)
  if (wrap?.key !== key) return member
  const inner = withoutUndoneWraps(table, key, wrap.inner)
  if (wrap.interceptor.isUndone) return inner
  return inner === wrap.inner ? member : intercepted(table, key, wrap.interceptor, inner)
}
