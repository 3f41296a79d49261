import { needs, requireFunction } from '../../support/errors.js'
import { applyAll, Definition, hookNames, isDefinition, requireModule } from '../core/definition.js'
import { linearize } from '../core/linearize.js'
import { isObject, own } from '../core/prototypes.js'
import { type Change, change, type Edit, mainTable, removing, requireName } from '../core/tables.js'
import type { AnyModule, InstanceOf, Joined, Key, Known, Module } from '../core/types.js'
import { instanceMethods, methodDefined, ownerOf, requireLink } from '../reflection/reflection.js'
import { callHooks } from './mix.js'

/** A module's type with its members replaced. */
type WithMembers<M, Members> =
  M extends Module<unknown, infer Needs, infer Statics, infer Args>
    ? Module<Members, Needs, Statics, Args>
    : never
type Subtracted<M, K extends PropertyKey> = WithMembers<
  M,
  string extends K ? Partial<InstanceOf<M>> : Omit<InstanceOf<M>, K>
>
type Renamed<M, Names> = WithMembers<
  M,
  { [K in keyof InstanceOf<M> as K extends keyof Names ? Names[K] & Key : K]: InstanceOf<M>[K] }
>

/**
 * The names of the methods that two modules both have. A method that both get from one module does not count.
 *
 * @example
 * conflicts(flag('muted'), guard('muted')) // => ['isMuted', 'setMuted', 'toggleMuted']
 * @ruby `conflict?`, `method_clash`
 */
export function conflicts(a: AnyModule, b: AnyModule): Key[] {
  requireModule('conflicts', a)
  requireModule('conflicts', b)
  return instanceMethods(a).filter((name) => methodDefined(b, name) && ownerOf(a, name) !== ownerOf(b, name))
}

/**
 * A module that includes two others. If they have `conflicts`, it throws: `subtract` or `rename` those first.
 *
 * @example
 * instantiate(combine(flag('open'), flag('locked'))).setOpen().isLocked() // => false
 * combine(flag('open'), flag('open')) // throws TypeError
 * @ruby `+`
 */
export function combine<A extends AnyModule, B extends AnyModule>(a: A, b: B): Joined<[A, B]>
export function combine(a: AnyModule, b: AnyModule): unknown {
  const parts = [requireModule('combine', a), requireModule('combine', b)]
  const shared = conflicts(a, b)
  if (shared.length > 0) throw new TypeError(`combine: ${a.name} and ${b.name} both define ${list(shared)}`)
  return new Definition(`${a.name} + ${b.name}`, linearize([], parts), (Base) => Base)
}

/**
 * A copy of a module without the named methods, or without those that another module has.
 *
 * A host then uses the version that it inherits, if it has one. The copy is not an `instanceof` the original.
 *
 * @example
 * instanceMethods(subtract(flag('open'), ['toggleOpen'])) // => ['isOpen', 'setOpen']
 * instanceMethods(subtract(guard('muted'), flag('muted'))) // => ['whileMuted']
 * @ruby `-`
 */
export function subtract<A extends AnyModule, B extends AnyModule>(
  a: A,
  b: B,
): Subtracted<A, keyof InstanceOf<B>>
export function subtract<A extends AnyModule, K extends Key>(
  a: A,
  names: readonly Known<A, K>[],
): Subtracted<A, K>
export function subtract(a: AnyModule, unwanted: AnyModule | readonly Key[]): unknown {
  requireModule('subtract', a)
  const other = Array.isArray(unwanted) ? undefined : requireModule(`subtract from ${a.name}`, unwanted)
  const names = other
    ? instanceMethods(unwanted as AnyModule).filter((name) => methodDefined(a, name))
    : [...(unwanted as Key[])]
  const result = mergedCopy('subtract', a, names, `${a.name} - ${other?.name ?? `[${list(names)}]`}`)
  change('subtract', result, removing(names))
  return result
}

/**
 * A copy of a module in which some methods have other names.
 *
 * The module's own calls of `this.old()` are not rewritten, so they reach whatever the host has under that name. A
 * new name must not be that of another of the module's methods. The copy is not an `instanceof` the original.
 *
 * @example
 * instantiate(rename(flag('open'), { setOpen: 'open' })).open().isOpen() // => true
 * @ruby `*`
 */
export function rename<A extends AnyModule, const Names extends Record<Key, Key>>(
  a: A,
  names: Names & { [K in keyof Names]: K extends Known<A, K> ? unknown : never },
): Renamed<A, Names>
export function rename(a: AnyModule, names: Record<Key, Key>): unknown {
  requireModule('rename', a)
  if (!isObject(names)) throw needs('rename', 'an object of old and new names', names)
  const pairs = Reflect.ownKeys(names).map((old) => [old, names[old] as Key] as const)
  const [olds, news] = [pairs.map(([old]) => old), pairs.map(([, name]) => name)]
  for (const name of news) requireName('rename', name)
  const result = mergedCopy('rename', a, olds, `${a.name} * [${list(news)}]`)

  const clash = news.find(
    (name, index) => news.indexOf(name) < index || (methodDefined(a, name) && !olds.includes(name)),
  )
  if (clash !== undefined)
    throw new TypeError(`rename: ${a.name} would have two methods named ${String(clash)}`)
  // `Enumerable` leaves out of a layer the names that the host has. Its methods are the same in every layer.
  const sample = Object.getOwnPropertyDescriptors(mainTable('rename', result))
  const edit: Edit = (table) => [
    ...removing(olds)(table),
    ...pairs.map(([old, name]): Change => [name, own(table, old) ?? sample[old as string]]),
  ]
  change('rename', result, edit, olds)
  return result
}

/**
 * A copy of a module, which `edit` changes with the method tools. The original stays as it was.
 *
 * If `edit` returns the copy, as the tools that add a method do, the result has its wider type.
 *
 * @example
 * const Open = flag('open')
 * const Ajar = revise(Open, (copy) => aliasMethod(copy, 'isAjar', 'isOpen'))
 * instantiate(Ajar).setOpen().isAjar() // => true
 * methodDefined(Open, 'isAjar') // => false
 * @ruby `revise`, `integrate`
 */
export function revise<A extends AnyModule, Result>(
  a: A,
  edit: (copy: A) => Result,
): Result extends AnyModule ? Result : A
export function revise(a: AnyModule, edit: (copy: unknown) => unknown): unknown {
  const copy = requireModule('revise', a).copy(`revise(${a.name})`)
  requireFunction('revise', edit)
  const result = edit(copy)
  return isDefinition(result) ? result : copy
}

/**
 * A copy of a module from which the named methods can be removed. Some may belong to its ancestors, which must not
 * change, so each ancestor up to the last that defines one is copied too, and becomes a part of the new body.
 */
function mergedCopy(operation: string, module: AnyModule, names: readonly Key[], name: string): AnyModule {
  for (const method of names) requireLink(operation, module, method)
  const definition = requireModule(operation, module)
  const { ancestors } = definition
  const defines = (ancestor: Definition) => {
    const table = mainTable(operation, ancestor as unknown as AnyModule)
    return ancestor === definition || names.some((method) => own(table, method))
  }
  const merged = ancestors.slice(0, ancestors.findLastIndex(defines) + 1).map((part) => part.copy())
  const hooks = Object.fromEntries(
    hookNames.map((hook) => [hook, (host: object) => callHooks(hook, merged, host)]),
  )
  const rest = ancestors.slice(merged.length)
  return new Definition(name, rest, (Base) => applyAll(Base, merged)[0]?.Class, hooks) as unknown as AnyModule
}

function list(names: readonly Key[]): string {
  return names.map(String).join(', ')
}
