import { requireFunction } from '../../support/errors.js'
import { anything, checkOptions } from '../../support/options.js'
import { describe } from '../core/definition.js'
import { own, parentOf } from '../core/prototypes.js'
import {
  add,
  type Change,
  change,
  type Edit,
  isMethod,
  lookUp,
  mainTable,
  method,
  refusal,
  removing,
  requireMethod,
  requireName,
} from '../core/tables.js'
import type { InstanceOf, Key, Known, Member, MemberOf, Target, Widened } from '../core/types.js'

type Replacement<Self, Old> = Old extends (...args: infer Args) => infer Result
  ? (this: Self, ...args: Args) => Result
  : never

/**
 * Adds or replaces a method, and returns the target with the wider type.
 *
 * The method is not enumerable, like one declared in a class. Like every tool that adds a method, it then calls the
 * target's static `methodAdded(name)`, if there is one.
 *
 * @example
 * class Square { side = 3 }
 * const WithArea = defineMethod(Square, 'area', function () { return this.side ** 2 })
 * new WithArea().area() // => 9
 * @ruby `define_method`, `class_def`, `module_def`, `class_eval`, `module_eval`, `method_added`
 */
export function defineMethod<T extends Target, K extends Key, Args extends unknown[], Result>(
  target: T,
  name: K,
  fn: (this: InstanceOf<T>, ...args: Args) => Result,
): Widened<T, Member<K, (...args: Args) => Result>>
export function defineMethod(target: Target, name: Key, fn: unknown): unknown {
  requireFunction('defineMethod', fn)
  add('defineMethod', target, [name], () => [[name, method(fn)]])
  return target
}

/**
 * Replaces a method that exists, and with `keepAs` keeps the old one under that name.
 *
 * A `keepAs` that names one of the target's own methods is refused. It returns the target with the wider type.
 *
 * @example
 * class Price { label() { return '3' } }
 * const Kept = redefineMethod(Price, 'label', () => 'free', { keepAs: 'oldLabel' })
 * new Kept().label() // => 'free'
 * new Kept().oldLabel() // => '3'
 * @ruby `redefine_method`, `redef`
 */
export function redefineMethod<T extends Target, K extends Key, Kept extends Key = never>(
  target: T,
  name: Known<T, K>,
  fn: Replacement<InstanceOf<T> & Member<Kept, MemberOf<T, K>>, MemberOf<T, K>>,
  options?: { keepAs?: Kept },
): Widened<T, Member<Kept, MemberOf<T, K>>>
export function redefineMethod(
  target: Target,
  name: Key,
  fn: unknown,
  options: { keepAs?: Key } = {},
): unknown {
  requireMethod('redefineMethod', target, name)
  requireFunction('redefineMethod', fn)
  checkOptions('redefineMethod', options, { keepAs: anything })
  const kept = options.keepAs === undefined ? [] : [options.keepAs]
  for (const keepAs of kept) requireVacant('redefineMethod', target, keepAs, name)
  const edit: Edit = (table) => [...kept.map((key): Change => [key, lookUp(table, name)]), [name, method(fn)]]
  add('redefineMethod', target, [...kept, name], edit, kept.length > 0 ? [name] : [])
  return target
}

/**
 * Moves a method to a new name, and hides the old name if it is inherited too.
 *
 * A new name that is one of the target's own methods is refused. It returns the target with the wider type.
 *
 * @example
 * class Lamp { on() { return 'lit' } }
 * new (renameMethod(Lamp, 'on', 'light'))().light() // => 'lit'
 * methodDefined(Lamp, 'on') // => false
 * @ruby `rename_method`
 */
export function renameMethod<T extends Target, K extends Key, New extends Key>(
  target: T,
  name: Known<T, K>,
  newName: New,
): Widened<T, Member<New, MemberOf<T, K>>>
export function renameMethod(target: Target, name: Key, newName: Key): unknown {
  requireMethod('renameMethod', target, name)
  requireVacant('renameMethod', target, newName, name)
  const isInherited = isMethod(lookUp(parentOf(mainTable('renameMethod', target)), name))
  const edit: Edit = (table) => [
    [newName, lookUp(table, name)],
    [name, isInherited ? method(undefined) : undefined],
  ]
  add('renameMethod', target, [newName], edit, [name])
  return target
}

/**
 * Removes some of a target's own methods, so that inherited methods of the same names are used again.
 *
 * It also undoes an `undefMethod`. If one of the names is refused, no method is removed.
 *
 * @example
 * class Fruit { name() { return 'fruit' } }
 * class Fig extends Fruit { override name() { return 'fig' } }
 * removeMethod(Fig, 'name')
 * new Fig().name() // => 'fruit'
 * @ruby `remove_method`, `remove`
 */
export function removeMethod<T extends Target, K extends Key>(target: T, ...names: Known<T, K>[]): void
export function removeMethod(target: Target, ...names: Key[]): void {
  const table = mainTable('removeMethod', target)
  for (const name of names) {
    const member = own(table, name)
    if (!member || member.value !== undefined) requireMethod('removeMethod', target, name)
    if (!member) throw refusal('removeMethod', target, name, 'is inherited: undefMethod can hide it')
  }
  change('removeMethod', target, removing(names))
}

/**
 * Hides methods, inherited or not, so that they read as `undefined` on the target's instances.
 *
 * If one of the names is not a method, none is hidden.
 *
 * @example
 * class Log extends Array<string> {}
 * undefMethod(Log, 'pop')
 * new Log().pop() // throws TypeError
 * @ruby `undef_method`, `nodef`
 */
export function undefMethod<T extends Target, K extends Key>(target: T, ...names: Known<T, K>[]): void
export function undefMethod(target: Target, ...names: Key[]): void {
  for (const name of names) requireMethod('undefMethod', target, name)
  change('undefMethod', target, () => names.map((name) => [name, method(undefined)]))
}

/**
 * Defines methods that a subclass must override. A call throws a `TypeError` that names the class and the method.
 *
 * @example
 * class Shape { declare area: () => number }
 * abstractMethod(Shape, 'area')
 * new Shape().area() // throws TypeError
 * @ruby `abstract`
 */
export function abstractMethod(target: Target, ...names: Key[]): void {
  const unimplemented = (name: Key) =>
    function (this: unknown): never {
      throw refusal(
        'abstractMethod',
        target,
        name,
        `is abstract, and ${describe(this)} does not implement it`,
      )
    }
  add('abstractMethod', target, names, () => names.map((name) => [name, method(unimplemented(name))]))
}

/** Throws if moving the method `kept` to this name would overwrite one of the target's own methods. */
function requireVacant(operation: string, target: Target, name: Key, kept: Key): void {
  requireName(operation, name)
  if (name === kept || isMethod(own(mainTable(operation, target), name))) {
    throw refusal(operation, target, name, `is taken, so ${String(kept)} cannot move there`)
  }
}
