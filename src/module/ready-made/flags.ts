import { needs, requireFunction } from '../../support/errors.js'
import { isThenable } from '../../support/kinds.js'
import { type HiddenField, hiddenField } from '../core/hidden-fields.js'
import { capitalize } from '../core/names.js'
import type { Module } from '../core/types.js'
import { titleFor } from './fields.js'
import { classField, type Scope, stateful } from './stateful.js'

/** The methods of `flag(name)`. */
export type Flag<Name extends string> = { [K in `is${Capitalize<Name>}`]: () => boolean } & {
  [K in `set${Capitalize<Name>}`]: <Self>(this: Self, value?: boolean) => Self
} & { [K in `toggle${Capitalize<Name>}`]: <Self>(this: Self) => Self }

/** The methods of `guard(name)`. */
export type Guard<Name extends string> = Flag<Name> & {
  [K in `while${Capitalize<Name>}`]: <Result>(
    fn: () => Result,
    value?: boolean,
  ) => Result extends PromiseLike<infer Value> ? Promise<Value> : Result
}

/**
 * A module with a boolean that starts as `false`: `flag('open')` gives `isOpen`, `setOpen` and `toggleOpen`.
 *
 * `setOpen(value = true)` and `toggleOpen()` return the object.
 *
 * @example
 * class Door extends mix(Object, flag('open')) {}
 * new Door().setOpen().isOpen() // => true
 * @ruby `attr_tester`, `attr_toggler`, `bool_attr_accessor`, `bool_attr_reader`, `bool_attr_setter`
 */
export function flag<Name extends string>(name: Name): Module<Flag<Name>> {
  return define('flag', 'instance', name)
}

/**
 * A `flag` with one more method: `guard('muted')` also gives `whileMuted(fn, value = true)`.
 *
 * `whileMuted` gives the flag that value until `fn` returns or throws, or until its promise settles, and returns the
 * result of `fn`. Calls may nest or overlap, and the flag has the value of the newest one that is unfinished. A
 * `setMuted` during a call lasts only until that call ends.
 *
 * @example
 * class Radio extends mix(Object, guard('muted')) {}
 * const radio = new Radio()
 * radio.whileMuted(() => radio.isMuted()) // => true
 * radio.isMuted() // => false
 * @ruby `guard_method`
 */
export function guard<Name extends string>(name: Name): Module<Guard<Name>> {
  return define('guard', 'instance', name, { isGuard: true })
}

/**
 * A `flag` on both the class and its instances. They and all subclasses share one value.
 *
 * @example
 * class Job extends mix(Object, classFlag('verbose')) {}
 * Job.setVerbose()
 * new Job().isVerbose() // => true
 * @ruby `mbool_attr_accessor`, `mbool_attr_reader`
 */
export function classFlag<Name extends string>(name: Name): Module<Flag<Name>, unknown, Flag<Name>> {
  return define('classFlag', 'class', name)
}

/**
 * A `guard` on both the class and its instances. They and all subclasses share one value.
 *
 * @example
 * class Mailer extends mix(Object, classGuard('offline')) {}
 * Mailer.whileOffline(() => new Mailer().isOffline()) // => true
 * @ruby `mguard_method`
 */
export function classGuard<Name extends string>(name: Name): Module<Guard<Name>, unknown, Guard<Name>> {
  return define('classGuard', 'class', name, { isGuard: true })
}

/** The value that one unfinished call of `while…` gives the flag. */
interface Override {
  readonly call: number
  readonly value: boolean
}

let callCount = 0

function define(operation: string, scope: Scope, name: string, { isGuard = false } = {}) {
  if (typeof name !== 'string') throw needs(operation, 'a name', name)
  const [title, Name] = [titleFor(operation, [name]), capitalize(name)]
  const flagOfEach = hiddenField(title, false)
  const overridesOfEach = hiddenField<readonly Override[]>(title, [], { isTemporary: true })
  return stateful(title, scope, () => {
    const [flag, overrides] =
      scope === 'class'
        ? [classField(false), classField<readonly Override[]>([])]
        : [flagOfEach, overridesOfEach]
    return isGuard ? guardMethods(Name, flag, overrides) : flagMethods(Name, flag)
  })
}

function flagMethods(Name: string, flag: HiddenField<boolean>): { prototype: object } {
  return class {
    [`is${Name}`](): boolean {
      return flag.get(this)
    }
    [`set${Name}`](value = true): this {
      flag.set(this, Boolean(value))
      return this
    }
    [`toggle${Name}`](): this {
      flag.set(this, !flag.get(this))
      return this
    }
  }
}

/** `overrides` lists the unfinished calls, oldest first. It is replaced and never changed, so that Vue notices. */
function guardMethods(
  Name: string,
  flag: HiddenField<boolean>,
  overrides: HiddenField<readonly Override[]>,
): { prototype: object } {
  const { prototype } = flagMethods(Name, {
    get: (self) => overrides.get(self).at(-1)?.value ?? flag.get(self),
    set(self, value) {
      const list = overrides.get(self)
      const newest = list.at(-1)
      if (newest) overrides.set(self, [...list.slice(0, -1), { call: newest.call, value }])
      else flag.set(self, value)
    },
  })

  function during(this: object, fn: () => unknown, value = true): unknown {
    requireFunction(`while${Name}`, fn)
    const call = callCount++
    overrides.set(this, [...overrides.get(this), { call, value: Boolean(value) }])
    const release = () =>
      overrides.set(
        this,
        overrides.get(this).filter((override) => override.call !== call),
      )
    let result: unknown
    try {
      result = fn()
    } finally {
      if (!isThenable(result)) release()
    }
    return isThenable(result) ? Promise.resolve(result).finally(release) : result
  }
  return { prototype: Object.defineProperty(prototype, `while${Name}`, { value: during, writable: true }) }
}
