import {
  as,
  attr,
  clone,
  extend,
  flag,
  mix,
  populate,
  prepend,
  returning,
  setWith,
  undefMethod,
} from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { snapshot, trailClass, trailModule } from './support.js'

describe('as', () => {
  test("calls an ancestor's version, be it a class or a module", () => {
    const [Sweet, Front, Extra] = ['Sweet', 'Front', 'Extra'].map((name) => trailModule(name))
    const Fruit = trailClass('Fruit')
    const Fig = prepend(trailClass('Fig', mix(Fruit, Sweet)), Front)
    const fig = extend(new Fig(), Extra)
    expect([Extra, Front, Fig, Sweet, Fruit].map((ancestor) => as(fig, ancestor).trail()[0])).toEqual([
      'Extra',
      'Front',
      'Fig',
      'Sweet',
      'Fruit',
    ])
    expect(as(fig, Object).trail).toBeUndefined()
    expect(() => as(fig, Map)).toThrow('as: Map is not an ancestor of an instance of Fig')
  })

  test('reaches accessors, private state and fields', () => {
    class Crate {
      #size = 1
      label = 'a'
      get size() {
        return this.#size
      }
      set size(size) {
        this.#size = size
      }
    }
    const crate = new (class extends Crate {
      get size() {
        return 0
      }
      toString() {
        return 'crate'
      }
    })()
    Object.assign(as(crate, Crate), { size: 5, label: 'b' })
    expect([as(crate, Crate).size, crate.size, as(crate, Crate).label, crate.label]).toEqual([5, 0, 'b', 'b'])
    expect(as(crate, Object).toString()).toBe('[object Object]')
  })
})

describe('setWith and populate', () => {
  class Order extends mix(Object, attr('items')) {
    city = ''
    note
    get total() {
      return 1
    }
    save() {}
    hidden() {}
  }
  undefMethod(Order, 'hidden')

  test('take an object or entries', () => {
    for (const values of [
      { city: 'Oslo', items: 2, note: 'a' },
      new Map([
        ['city', 'Oslo'],
        ['items', 2],
        ['note', 'a'],
      ]),
    ]) {
      for (const assign of [setWith, populate]) {
        const { city, items, note } = assign(new Order(), values)
        expect([city, items, note]).toEqual(['Oslo', 2, 'a'])
      }
    }
  })

  test.each(['town', 'total', 'save', 'hidden', 'toString', 'constructor', '__proto__'])(
    'never assign %s',
    (name) => {
      const values = JSON.parse(`{"city": "Oslo", "${name}": {"polluted": true}}`)
      const before = snapshot(Order)
      const order = new Order()
      expect(() => setWith(order, values)).toThrow(
        `an instance of Order has no writable field or setter named ${name}`,
      )
      expect(order.city).toBe('')
      expect(Object.entries(populate(order, values))).toEqual([
        ['city', 'Oslo'],
        ['note', undefined],
      ])
      expect([Object.getPrototypeOf(order) === Order.prototype, order.polluted]).toEqual([true, undefined])
      expect(snapshot(Order)).toEqual(before)
    },
  )

  test("leave a function's prototype and a frozen object alone", () => {
    function Legacy() {}
    const { prototype } = Legacy
    expect(
      populate(Legacy, [
        ['prototype', {}],
        [['__proto__'], {}],
      ]).prototype,
    ).toBe(prototype)
    expect(() => setWith(Object.freeze({ city: '' }), { city: 'Oslo' })).toThrow('named city')
    expect(() => populate({}, ['ab'])).toThrow('populate needs entries of a name and a value, but got "ab"')
  })
})

test('returning gives the value, not the result', () => {
  expect(returning([], (list) => list.push('fig'))).toEqual(['fig'])
  expect(() => returning([], async () => {})).toThrow('returning cannot wait for a promise')
})

describe('clone', () => {
  test('is shallow, and keeps the prototype, extensions and accessors', () => {
    const door = extend(
      {
        keys: [],
        get count() {
          return this.keys.length
        },
      },
      flag('open'),
    ).setOpen()
    const copy = clone(door)
    expect([copy.keys === door.keys, copy.isOpen(), copy.toggleOpen().isOpen(), door.isOpen()]).toEqual([
      true,
      true,
      false,
      true,
    ])
    expect(Object.assign(copy, { keys: [1] }).count).toBe(1)
    expect([Object.isFrozen(clone(Object.freeze([1]))), clone(3), clone(null)]).toEqual([true, 3, null])
  })

  test.each([
    [[1, [2]]],
    [new (class Prices extends Map {})([[1, 2]])],
    [new Set([1])],
    [new Date(5)],
    [/a/g],
    [Uint8Array.of(1)],
    [new RangeError('no')],
  ])('copies %o', (original) => {
    expect(clone(original)).toStrictEqual(original)
    expect(clone(original)).not.toBe(original)
  })

  test('refuses what it cannot read', () => {
    expect(() => clone(new WeakMap())).toThrow('but got an instance of WeakMap')
  })
})
