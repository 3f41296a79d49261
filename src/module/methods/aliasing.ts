import { needs } from '../../support/errors.js'
import { checkOptions, yesOrNo } from '../../support/options.js'
import { capitalize } from '../core/names.js'
import { isObject, own } from '../core/prototypes.js'
import {
  add,
  type Change,
  type Edit,
  isAccessor,
  isMethod,
  lookUp,
  type Method,
  method,
  refusal,
  requireMethod,
  requireName,
} from '../core/tables.js'
import { linksOf, requireTarget, searchStartOf } from '../core/targets.js'
import type { InstanceOf, Key, Known, Member, MemberOf, Target, Widened } from '../core/types.js'
import { methodDefined, requireLink } from '../reflection/reflection.js'
import { unboundMember } from '../reflection/unbound.js'

type Members = Record<Key, unknown>
type Chained<
  K extends string,
  Link extends string,
  Feature extends string,
> = `${K}${Link}${Capitalize<Feature>}`
/** `unknown` if the target has the named method, and otherwise a type whose text explains the compile error. */
type HasFeature<T, Name> = Name extends keyof InstanceOf<T> ? unknown : { 'the target lacks': Name }

/**
 * Gives a method a second name, and returns the target with the wider type.
 *
 * The alias calls the method that an instance would call now, which may be a prepended module's. It does not follow
 * later overrides: use `redirectMethod` for that.
 *
 * @example
 * class Basket { count() { return 3 } }
 * new (aliasMethod(Basket, 'size', 'count'))().size() // => 3
 * @ruby `alias_method`
 */
export function aliasMethod<T extends Target, Alias extends Key, K extends Key>(
  target: T,
  alias: Alias,
  name: Known<T, K>,
): Widened<T, Member<Alias, MemberOf<T, K>>>
export function aliasMethod(target: Target, alias: Key, name: Key): unknown {
  const link = requireLink('aliasMethod', target, name)
  const prepended = isPrepended(target, link.table) ? unboundMember(target, link, name) : undefined
  add('aliasMethod', target, [alias], (table) => [[alias, prepended ?? lookUp(table, name)]], [name])
  return target
}

/**
 * Adds an accessor that forwards reads and writes to a field or accessor. It returns the target with the wider type.
 *
 * A class's fields cannot be seen before `new`, so only the compiler checks the name.
 *
 * @example
 * class Paint { colour = 'red' }
 * const paint = new (aliasAccessor(Paint, 'color', 'colour'))()
 * paint.color = 'blue'
 * paint.colour // => 'blue'
 * @ruby `alias_accessor`, `alias_reader`, `alias_writer`
 */
export function aliasAccessor<T extends Target, Alias extends Key, K extends Key>(
  target: T,
  alias: Alias,
  name: Known<T, K>,
): Widened<T, Member<Alias, K extends keyof InstanceOf<T> ? InstanceOf<T>[K] : unknown>>
export function aliasAccessor(target: Target, alias: Key, name: Key): unknown {
  requireTarget('aliasAccessor', target)
  requireName('aliasAccessor', name)
  if (alias === name) throw refusal('aliasAccessor', target, name, 'would lead to itself')
  add('aliasAccessor', target, [alias], () => [[alias, forwardingAccessor(name)]])
  return target
}

/**
 * Adds methods that call other methods by name, so that they use any later override of those. It returns the target
 * with the wider type.
 *
 * @example
 * class Greeter { hello() { return 'hello' } }
 * class Norwegian extends redirectMethod(Greeter, { hi: 'hello' }) { override hello() { return 'hei' } }
 * new Norwegian().hi() // => 'hei'
 * @ruby `redirect_method`, `redirect`
 */
export function redirectMethod<T extends Target, const Routes extends Record<Key, Key>>(
  target: T,
  routes: Routes & { [From in keyof Routes]: Known<T, Routes[From]> },
): Widened<T, { -readonly [From in keyof Routes]: MemberOf<T, Routes[From]> }>
export function redirectMethod(target: Target, routes: Record<Key, Key>): unknown {
  if (!isObject(routes)) throw needs('redirectMethod', 'an object of new and old names', routes)
  const names = Reflect.ownKeys(routes)
  const changes = names.map((from): Change => {
    const to = routes[from] as Key
    const member = own(requireLink('redirectMethod', target, to).table, to)
    let next = to
    for (const _ of names) {
      if (next === from) throw refusal('redirectMethod', target, from, 'would lead to itself')
      if (names.includes(next)) next = routes[next] as Key
    }
    return [from, isAccessor(member) ? forwardingAccessor(to) : forwardingMethod(to)]
  })
  add('redirectMethod', target, names, () => changes)
  return target
}

/**
 * Replaces a method with a version that adds a feature, and keeps the old version for that one to call.
 *
 * For `save` and `audit`, the old `save` is kept as `saveWithoutAudit`, and `save` becomes your `saveWithAudit`. A
 * second call with the same names does nothing, even on a subclass. With `createTarget`, a missing `save` counts as a
 * method that does nothing.
 *
 * @example
 * class Order {
 *   declare saveWithoutAudit: () => string
 *   save() { return 'saved' }
 *   saveWithAudit() { return `${this.saveWithoutAudit()} and audited` }
 * }
 * aliasMethodChain(Order, 'save', 'audit')
 * new Order().save() // => 'saved and audited'
 * @ruby `alias_method_chain`
 */
export function aliasMethodChain<T extends Target, K extends string, Feature extends string>(
  target: T,
  name: K,
  feature: Feature & (string extends K | Feature ? unknown : HasFeature<T, Chained<K, 'With', Feature>>),
  options?: { createTarget?: boolean },
): Widened<T, Member<K | Chained<K, 'Without', Feature>, MemberOf<T, Chained<K, 'With', Feature>>>>
export function aliasMethodChain(
  target: Target,
  name: string,
  feature: string,
  options: { createTarget?: boolean } = {},
): unknown {
  const operation = 'aliasMethodChain'
  checkOptions(operation, options, { createTarget: yesOrNo })
  for (const part of [name, feature]) {
    if (typeof part !== 'string' || part === '')
      throw needs(operation, 'a method and a feature by name', part)
  }
  const [including, excluding] = [`${name}With${capitalize(feature)}`, `${name}Without${capitalize(feature)}`]
  requireMethod(operation, target, including)
  if (methodDefined(target, excluding)) return target
  if (!options.createTarget) requireMethod(operation, target, name)
  const edit: Edit = (table) => {
    const plain = lookUp(table, name)
    return [
      [excluding, isMethod(plain) ? plain : method(() => {})],
      [name, lookUp(table, including)],
    ]
  }
  add(operation, target, [excluding, name], edit, [name, including])
  return target
}

/** Whether a search for a method reaches this table before the target's own. */
function isPrepended(target: Target, table: object): boolean {
  const links = linksOf(searchStartOf(target))
  return links.findIndex((link) => link.table === table) < links.findIndex((link) => link.owner === target)
}

function forwardingMethod(name: Key): PropertyDescriptor {
  return method(function (this: Members, ...args: unknown[]) {
    return (this[name] as Method)(...args)
  })
}

function forwardingAccessor(name: Key): PropertyDescriptor {
  return {
    enumerable: false,
    get(this: Members) {
      return this[name]
    },
    set(this: Members, value: unknown) {
      this[name] = value
    },
  }
}
