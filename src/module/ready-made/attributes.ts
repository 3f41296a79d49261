import { needs } from '../../support/errors.js'
import { isReserved } from '../../support/members.js'
import { anything, checkOptions, yesOrNo } from '../../support/options.js'
import { defineModule } from '../composition/define-module.js'
import { describe } from '../core/definition.js'
import { type HiddenField, hiddenField } from '../core/hidden-fields.js'
import type { Method } from '../core/tables.js'
import type { AnyArguments, Key, Module } from '../core/types.js'
import { aFunction, validator } from '../core/validation.js'
import { titleFor } from './fields.js'
import { classField, copierOf, createdField, stateful } from './stateful.js'

/** The options of `attr`. */
export interface AttrOptions<T> {
  /** `false` leaves out the getter. */
  read?: boolean
  /** `false` leaves out the setter. `initializer` can still give the value. */
  write?: boolean
  /** A test of each value that is assigned. */
  validate?: (value: T) => unknown
  /** The value until one is assigned. Each instance gets its own copy of an array, a record, a map, a set or a date. */
  initial?: T
  /** Makes an instance's initial value when it is first read. It serves for an object that `initial` cannot copy. */
  create?: () => T
}

/** A method that reads a value when called with nothing, and sets it and returns `this` when called with one. */
export interface Fluent<T> {
  (): T
  <Self>(this: Self, value: T): Self
}

type Fields<Names, Values> = Names extends unknown
  ? { [I in keyof Names & `${number}` as Names[I] & Key]: Values[I & keyof Values] }
  : never

/**
 * A module whose constructor assigns its first arguments to fields, and passes the rest to the superclass.
 *
 * The values are `unknown` unless their types are given: `initializer<['x', 'y'], [number, number]>('x', 'y')`. A
 * setter of the same name receives the value. If an argument is `undefined` and the object already has that name, as
 * from an `attr`, nothing is assigned.
 *
 * @example
 * class Stock extends mix(Object, initializer<['fruit', 'kilos'], [string, number]>('fruit', 'kilos')) {}
 * new Stock('fig', 3).kilos // => 3
 * @ruby `initializer`
 */
export function initializer<
  Names extends Key[],
  Values extends { [I in keyof Names]: unknown } & unknown[] = { [I in keyof Names]: unknown },
>(...fields: Names): Module<Fields<Names, Values>, unknown, unknown, [...Values, ...AnyArguments]>
export function initializer(...fields: Key[]): unknown {
  return defineModule(
    titleFor('initializer', fields),
    (Base) =>
      class extends Base {
        constructor(...args: unknown[]) {
          super(...args.slice(fields.length))
          for (let index = 0; index < fields.length; index++)
            initialize(this, fields[index] as Key, args[index])
        }
      },
  )
}

function initialize(object: object, field: Key, value: unknown): void {
  if (!(field in object)) (object as Record<Key, unknown>)[field] = value
  // A getter without a setter refuses the assignment, and becomes a read-only field.
  else if (value !== undefined && !Reflect.set(object, field, value))
    Object.defineProperty(object, field, { value, enumerable: true })
}

/**
 * A module with one accessor. A value that `validate` refuses is a `TypeError`, and changes nothing.
 *
 * The value's type comes from the options, or is given: `attr<'city', string>('city')`. It is not an
 * enumerable property, so `JSON.stringify` leaves it out. It can be set on a sealed object.
 *
 * @example
 * class Oven extends mix(Object, attr('heat', { initial: 20, validate: (degrees) => degrees <= 300 })) {}
 * const oven = new Oven()
 * oven.heat = 900 // throws TypeError
 * oven.heat // => 20
 * @ruby `attr`, `attr_reader`, `attr_writer`, `attr_accessor`, `attr_validator`
 */
export function attr<Name extends Key, T>(
  name: Name,
  options: AttrOptions<T> & { write: false },
): Module<{ readonly [K in Name]: T }>
export function attr<Name extends Key, T>(
  name: Name,
  options: AttrOptions<T> & ({ initial: T } | { create: () => T }),
): Module<{ [K in Name]: T }>
export function attr<Name extends Key, T>(
  name: Name,
  options?: AttrOptions<T>,
): Module<{ [K in Name]: T | undefined }>
export function attr(name: Key, options: AttrOptions<unknown> = {}): unknown {
  const rules = { read: yesOrNo, write: yesOrNo, validate: aFunction, initial: anything, create: aFunction }
  checkOptions('attr', options, rules)
  if (options.create && options.initial !== undefined)
    throw new TypeError('attr takes initial or create, not both')
  const title = titleFor('attr', [name])
  const create = options.create ?? copierOf(options.initial, (part) => refuseSharing(title, part))
  const field = create ? createdField(title, create) : hiddenField(title, options.initial)
  return stateful(title, 'instance', () => accessor(name, field, options))
}

function refuseSharing(title: string, part: object): never {
  throw new TypeError(
    `${title} cannot copy ${describe(part)} for each instance: give create: () => … in place of initial`,
  )
}

/**
 * A module with one accessor on both the class and its instances. They and all subclasses share one value.
 *
 * Each class that has the module gets its own copy of an initial array, record, map, set or date.
 *
 * @example
 * class Shop extends mix(Object, classAttr('currency', 'EUR')) {}
 * class Kiosk extends Shop {}
 * new Kiosk().currency = 'NOK'
 * Shop.currency // => 'NOK'
 * @ruby `mattr`, `mattr_accessor`, `mattr_reader`, `mattr_writer`, `cattr`, `cattr_accessor`, `cattr_reader`,
 * `cattr_writer`
 */
export function classAttr<Name extends Key, T>(
  name: Name,
  initial: T,
): Module<{ [K in Name]: T }, unknown, { [K in Name]: T }>
export function classAttr<Name extends Key, T>(
  name: Name,
): Module<{ [K in Name]: T | undefined }, unknown, { [K in Name]: T | undefined }>
export function classAttr(name: Key, initial?: unknown): unknown {
  if (isReserved(Function, name)) throw needs('classAttr', 'a name that classes do not already have', name)
  const title = titleFor('classAttr', [name])
  const create = copierOf(initial)
  return stateful(title, 'class', () => accessor(name, classField(create ? create() : initial)))
}

/**
 * A module with one method that reads a value, or sets it and returns the object.
 *
 * @example
 * class Query extends mix(Object, fluentAttr<'limit', number>('limit')) {}
 * new Query().limit(10).limit() // => 10
 * @ruby `attr_setter`
 */
export function fluentAttr<Name extends Key, T>(name: Name): Module<{ [K in Name]: Fluent<T | undefined> }> {
  const title = titleFor('fluentAttr', [name])
  const field = hiddenField<unknown>(title, undefined)
  return stateful(
    title,
    'instance',
    () =>
      class {
        [name](...values: unknown[]): unknown {
          if (values.length === 0) return field.get(this)
          field.set(this, values[0])
          return this
        }
      },
  )
}

function accessor<T>(name: Key, field: HiddenField<T>, options: AttrOptions<T> = {}): { prototype: object } {
  const { read = true, write = true, validate } = options
  function get(this: object): T {
    return field.get(this)
  }
  function set(this: object, value: T): void {
    field.set(this, value)
  }
  const setter = validate ? validator(name, validate as Method, set as Method) : set
  return {
    prototype: Object.defineProperty({}, name, {
      get: read ? get : undefined,
      set: write ? setter : undefined,
    }),
  }
}
