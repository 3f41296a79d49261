import { needs } from '../../support/errors.js'
import { looksLikeClass } from '../../support/kinds.js'
import { describe } from '../core/definition.js'
import { isObject } from '../core/prototypes.js'
import { shared } from '../core/shared.js'
import { type Method, namedAfter } from '../core/tables.js'
import type { Callable, Key, Known, Meta, Target } from '../core/types.js'
import { FORGOTTEN, type Forgetful, noteForgetting, timesForgotten } from './forgetting.js'
import { Memo } from './memo.js'
import { type Interceptor, intercept } from './wrapping.js'

/** What one object remembers for one method. */
class Results extends Memo {
  /** The object's `FORGOTTEN` property when these results were last checked. While it is the same, they are valid. */
  note: unknown

  constructor(readonly timesForgotten: number) {
    super()
  }
}

type Store = WeakMap<object, Results>

/** For each object, the stores that hold results for it, with the name of the method that each serves. */
const storesOf = /* @__PURE__ */ shared('memos', /* @__PURE__ */ new WeakMap<object, Map<Store, Key>>())

export const memoizing: Interceptor = {
  method(original, name) {
    const store: Store = new WeakMap()
    return function (...args) {
      let results = store.get(this as object)
      if (!results || results.note !== (this as Forgetful)[FORGOTTEN]) {
        if (!isObject(this)) return original.apply(this, args)
        results = currentResults(store, this, name)
      }
      let memo: Memo = results
      for (let index = 0; index < args.length; index++) memo = memo.after(args[index])
      return memo.isKnown ? memo.result : memo.keep(name, original.apply(this, args))
    }
  },
  setter: (original, name) =>
    function (value) {
      original.call(this, value)
      drop(this as object, name)
    },
}

/** The object's results in a store, which start empty if it has none or has forgotten them. */
function currentResults(store: Store, object: Forgetful, name: Key): Results {
  const times = timesForgotten(object, name)
  let results = store.get(object)
  if (results?.timesForgotten !== times) {
    results = new Results(times)
    store.set(object, results)
    storesOf.set(object, (storesOf.get(object) ?? new Map()).set(store, name))
  }
  results.note = object[FORGOTTEN]
  return results
}

/** What each memoized function remembers. */
const roots = /* @__PURE__ */ shared('functions', /* @__PURE__ */ new WeakMap<object, { memo: Memo }>())

function memoizedFunction(fn: Method): Method {
  const root = { memo: new Memo() }
  const name = fn.name || 'the function'
  const mostArguments = seesOnlyParameters(fn) ? fn.length : Infinity
  function memoized(this: unknown, ...args: unknown[]): unknown {
    // `fn` may be in use as a method, so its `this` counts too.
    let memo = this === undefined ? root.memo : root.memo.afterObject(root).afterObject(Object(this))
    for (let index = 0; index < args.length && index < mostArguments; index++) memo = memo.after(args[index])
    return memo.isKnown ? memo.result : memo.keep(name, fn.apply(this, args))
  }
  roots.set(memoized, root)
  return Object.assign(namedAfter(fn, memoized), fn)
}

/**
 * Whether a function has no default, no rest parameter and no `arguments`. Further arguments, such as the index that
 * `map` passes, then cannot affect its result. When in doubt, this says no.
 */
function seesOnlyParameters(fn: Method): boolean {
  const source = Function.prototype.toString.call(fn)
  return /^[\w$\s]*(=>|\([\w$\s,:[\]{}]*\))/.test(source) && !/\barguments\b|\[native code]/.test(source)
}

/**
 * Gives a function that remembers its results, or makes a target's methods and getters remember theirs.
 *
 * Arguments that are `equal` give the same result, and each instance has results of its own. `undefined` is remembered
 * too, but a throw or a rejected `Promise` is not. Setting an accessor forgets its result. A result that can be read
 * only once, such as a generator or a readable stream, is a `TypeError`.
 *
 * @example
 * const priceOf = memoize((order: { kilos: number }) => ({ euros: order.kilos * 3 }))
 * priceOf({ kilos: 2 }) === priceOf({ kilos: 2 }) // => true
 *
 * class Series { fibonacci(n: number): number { return n < 2 ? n : this.fibonacci(n - 1) + this.fibonacci(n - 2) } }
 * memoize(Series, 'fibonacci')
 * new Series().fibonacci(70) // => 190392490709135
 * @ruby `memoize`
 * @cost A function or an instance keeps a copy of every list of arguments, and its result, until `forget`.
 */
export function memoize<F extends Callable>(fn: F): F
export function memoize<T extends Target, K extends Key>(target: T, ...names: Known<T, K>[]): void
export function memoize(target: unknown, ...names: Key[]): unknown {
  if (names.some((name) => typeof name === 'function'))
    throw new TypeError('memoize takes no function for the key: it compares all the arguments by value')
  if (names.length > 0) return void intercept('memoize', target as Target, names, memoizing)
  if (typeof target === 'function' && !looksLikeClass(target)) return memoizedFunction(target as Method)
  throw new TypeError(
    `memoize needs a function, or a target and the name of a method, but got ${describe(target)}`,
  )
}

/**
 * Drops the results of a memoized function, or those that an object remembers for one memoized method or for all.
 *
 * For static methods, give the class. The object and any `Proxy` of it forget together, unless the object is sealed or frozen.
 *
 * @example
 * class Ticket { count = 0; next() { return ++this.count } }
 * memoize(Ticket, 'next')
 * const ticket = new Ticket()
 * ticket.next() // => 1
 * ticket.next() // => 1
 * forget(ticket, 'next')
 * ticket.next() // => 2
 */
export function forget<T extends object, K extends Key>(
  object: T,
  name?: Known<Meta<T>, K> | `#${string}`,
): void
export function forget(object: object, name?: Key): void {
  if (!isObject(object)) throw needs('forget', 'an object', object)
  if (name !== undefined && !(name in object) && !String(name).startsWith('#')) {
    throw new TypeError(`forget: ${describe(object)} has no method ${String(name)}`)
  }
  const root = roots.get(object)
  if (root) root.memo = new Memo()
  else drop(object, name)
}

function drop(object: object, name?: Key): void {
  for (const [store, served] of storesOf.get(object) ?? []) {
    if (name === undefined || name === served) store.delete(object)
  }
  if (isObject(object)) noteForgetting(object, name)
}
