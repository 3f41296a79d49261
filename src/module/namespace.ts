import { needs } from '../support/errors.js'
import { anything, checkOptions } from '../support/options.js'
import { CLONE } from '../support/protocols.js'
import { defineModule } from './composition/define-module.js'
import { describe, requireClass } from './core/definition.js'
import { basename, dirname, joinName, partsOf } from './core/names.js'
import type { Class, Module } from './core/types.js'

interface Constant {
  readonly value: unknown
  /** Whether it is an empty module that was made only because a longer path was set. */
  readonly isImplied?: boolean
  /** Where `load` got it. */
  readonly url?: string
}

/** A registry of values by qualified name. `namespace` makes one. */
export class Namespace {
  // Not `#private`, which would be out of reach behind a `Proxy`.
  private readonly byName = new Map<string, Constant>()

  /**
   * Registers a value and returns it. A path that was set before is an error.
   *
   * Setting `A::B` when there is no `A` registers an empty module as `A`, which a later `set` may replace.
   *
   * @example
   * const plugins = namespace()
   * plugins.set('Formats::Json', JSON) // => JSON
   * plugins.set('Formats::Json', JSON) // throws Error
   * @ruby `const_set`
   */
  set<T>(path: string, value: T): T {
    this.store(this.vacant('set', path), { value })
    return value
  }

  /**
   * The value at a path. An unknown path is a `ReferenceError`.
   *
   * @example
   * namespace().get('constructor') // throws ReferenceError
   * @ruby `const_get`, `by_name`
   */
  get(path: string): unknown {
    return this.byName.get(this.known('get', path))?.value
  }

  /**
   * Whether a path has a value.
   *
   * @example
   * namespace().has('Object') // => false
   * @ruby `const_defined?`
   */
  has(path: string): boolean {
    return this.byName.has(normal('has', path))
  }

  /**
   * Removes a path and all inside it, and returns its value. An unknown path is a `ReferenceError`.
   *
   * @example
   * const limits = namespace()
   * limits.set('Cart::Items', 50)
   * limits.remove('Cart::Items') // => 50
   * @ruby `remove_const`
   */
  remove(path: string): unknown {
    const name = this.known('remove', path)
    const value = this.get(name)
    for (const other of this.byName.keys()) {
      if (other === name || other.startsWith(`${name}::`)) this.byName.delete(other)
    }
    return value
  }

  /**
   * The names directly inside a path, or at the top, in the order in which they were added.
   *
   * @example
   * const shop = namespace()
   * shop.create('Shop::Cart')
   * shop.constants() // => ['Shop']
   * shop.constants('Shop') // => ['Cart']
   * @ruby `constants`
   */
  constants(path = ''): string[] {
    const outer = path === '' ? '' : this.known('constants', path)
    return [...this.byName.keys()].filter((name) => dirname(name) === outer).map(basename)
  }

  /**
   * Registers and returns an empty module, or with `superclass` an empty class, whose `name` is the path.
   *
   * @example
   * const NotFound = namespace().create('Shop::NotFound', { superclass: Error })
   * NotFound.name // => 'Shop::NotFound'
   * new NotFound('no such fig') instanceof Error // => true
   * @ruby `Module.create`, `Class.create`
   */
  create<C extends Class>(path: string, options: { superclass: C }): C
  create(path: string, options?: { superclass?: undefined }): Module
  create(path: string, options: { superclass?: Class } = {}): unknown {
    checkOptions('create', options, { superclass: anything })
    const { superclass } = options
    const name = this.vacant('create', path)
    if (superclass === undefined) return this.set(name, emptyModule(name))
    const Created = class extends requireClass(`create ${name}`, superclass) {}
    return this.set(name, Object.defineProperty(Created, 'name', { value: name }))
  }

  /**
   * Imports a file, registers its exports as the path and each export inside the path, and gives the exports.
   *
   * Loading the same URL to the same path again changes nothing. A relative URL is refused: resolve it with
   * `new URL('./plugin.js', import.meta.url)`. The file's code runs, so load only what you trust.
   *
   * @example
   * const plugins = namespace()
   * await plugins.load('Tax', 'data:text/javascript,export const rate = 0.25')
   * plugins.get('Tax::rate') // => 0.25
   * @ruby `module_load`, `module_require`
   */
  async load(path: string, url: string | { readonly href: string }): Promise<Record<string, unknown>> {
    const href = typeof url === 'string' ? url : url?.href
    if (typeof href !== 'string' || href.startsWith('.')) throw needs('load', 'an absolute URL', url)
    const name = normal('load', path)
    const isLoaded = () => this.byName.get(name)?.url === href
    if (!isLoaded()) this.vacant('load', name)

    const exports: Record<string, unknown> = await import(/* @vite-ignore */ /* webpackIgnore: true */ href)
    if (isLoaded()) return exports
    this.vacant('load', name)
    const inner = Object.keys(exports).map(
      (key) => [this.vacant('load', `${name}::${key}`), exports[key]] as const,
    )
    this.store(name, { value: exports, url: href })
    for (const [innerName, value] of inner) this.store(innerName, { value })
    return exports
  }

  /**
   * The first path at which a value is registered, or `undefined`.
   *
   * @example
   * const shop = namespace()
   * shop.nameOf(shop.set('Shop::Cart', class {})) // => 'Shop::Cart'
   * @ruby `name`
   * @cost Linear in the number of names.
   */
  nameOf(value: unknown): string | undefined {
    for (const [name, constant] of this.byName) if (Object.is(constant.value, value)) return name
    return undefined
  }

  /**
   * The values along a registered value's path, from the outermost to itself.
   *
   * @example
   * const shop = namespace()
   * const Item = shop.create('Shop::Cart::Item')
   * shop.nesting(Item) // => [shop.get('Shop'), shop.get('Shop::Cart'), Item]
   * @ruby `nesting`
   */
  nesting(value: unknown): unknown[] {
    return [...this.outer('nesting', value).reverse(), value]
  }

  /**
   * What is registered at each level above a value, nearest first.
   *
   * @example
   * const shop = namespace()
   * shop.parents(shop.create('Shop::Cart::Item')) // => [shop.get('Shop::Cart'), shop.get('Shop')]
   * @ruby `parents`, `housing`
   */
  parents(value: unknown): unknown[] {
    return this.outer('parents', value)
  }

  /**
   * What is registered one level above a value, such as `Shop` for `Shop::Cart`, or `undefined` at the top level.
   *
   * @example
   * const shop = namespace()
   * shop.modspace(shop.create('Shop::Cart')) // => shop.get('Shop')
   * @ruby `modspace`, `namespace_module`, `home`
   */
  modspace(value: unknown): unknown {
    return this.outer('modspace', value)[0]
  }

  /** @internal */
  [CLONE](): Namespace {
    const copy = new Namespace()
    for (const [name, constant] of this.byName) copy.byName.set(name, constant)
    return copy
  }

  private outer(operation: string, value: unknown): unknown[] {
    const name = this.nameOf(value)
    if (name === undefined)
      throw new ReferenceError(`${operation}: ${describe(value)} is not in this namespace`)
    const values = []
    for (let outer = dirname(name); outer; outer = dirname(outer)) values.push(this.get(outer))
    return values
  }

  private known(operation: string, path: string): string {
    const name = normal(operation, path)
    if (!this.byName.has(name)) throw new ReferenceError(`${operation}: ${name} is not in this namespace`)
    return name
  }

  private vacant(operation: string, path: string): string {
    const name = normal(operation, path)
    const taken = this.byName.get(name)
    if (taken && !taken.isImplied)
      throw new Error(`${operation}: ${name} is already ${describe(taken.value)}`)
    return name
  }

  private store(name: string, constant: Constant): void {
    const outer = dirname(name)
    if (outer && !this.byName.has(outer)) this.store(outer, { value: emptyModule(outer), isImplied: true })
    this.byName.set(name, constant)
  }
}

/**
 * An empty registry of values by qualified name, for plug-ins and for finding a class by its name.
 *
 * A lookup finds only what was registered, and never a global, a value's property, `constructor` or `__proto__`.
 *
 * @example
 * const shop = namespace()
 * shop.set('Shop::Prices', Map)
 * shop.get('Shop::Prices') // => Map
 * shop.has('Shop::Prices::prototype') // => false
 */
export function namespace(): Namespace {
  return new Namespace()
}

function normal(operation: string, path: string): string {
  const name = joinName(...partsOf(operation, path))
  if (name === '') throw needs(operation, 'a name', path)
  return name
}

function emptyModule(name: string): Module {
  return defineModule(name, (Base) => class extends Base {})
}
