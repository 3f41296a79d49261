import { Enumerable, enumerable, from } from 'facets-ts'
import {
  ancestors,
  as,
  defineMethod,
  defineModule,
  extend,
  flag,
  include,
  includedModules,
  mix,
  ownerOf,
  prepend,
  removeMethod,
  rename,
  subtract,
  wrapMethod,
} from 'facets-ts/module'
import { describe, expect, test } from 'vitest'

const collections = {
  iterator: (Base) =>
    class Basket extends Base {
      *[Symbol.iterator]() {
        yield* ['plum', 'fig']
      }
    },
  each: (Base) =>
    class Basket extends Base {
      each(block) {
        ;['plum', 'fig'].forEach(block)
      }
    },
}

describe.each(Object.entries(collections))('a class with its own %s', (_, basket) => {
  test.each([
    ['mix below it', () => new (basket(mix(Object, Enumerable)))()],
    ['mix above it', () => new (mix(basket(Object), Enumerable))()],
    ['include', () => new (include(basket(Object), Enumerable))()],
    ['prepend', () => new (prepend(basket(Object), Enumerable))()],
    ['extend', () => extend(new (basket(Object))(), Enumerable)],
    [
      'another module',
      () =>
        new (basket(
          mix(
            Object,
            defineModule('Listed', [Enumerable], (Base) => Base),
          ),
        ))(),
    ],
  ])('gains the operations by %s', (_, make) => {
    const one = make()
    expect([one.sort().toArray(), [...one], JSON.stringify(one)]).toEqual([
      ['fig', 'plum'],
      ['plum', 'fig'],
      '["plum","fig"]',
    ])
    expect(one).toBeInstanceOf(Enumerable)
  })
})

test.each([
  ['enumerable', (Base) => new (enumerable(Base))()],
  ['mix', (Base) => new (mix(Base, Enumerable))()],
  ['include', (Base) => new (include(Base, Enumerable))()],
  ['prepend', (Base) => new (prepend(Base, Enumerable))()],
  ['extend', (Base) => extend(new Base(), Enumerable)],
])('a base keeps its own and its inherited members under %s', (_, make) => {
  class Stock extends Map {
    get first() {
      return 'own'
    }
    median() {
      return 'own'
    }
  }
  const stock = make(Stock).set('fig', 2)
  const seen = []
  stock.forEach((count, name) => void seen.push(count, name))
  expect([seen, stock.keys().next().value, stock.first, stock.median()]).toEqual([
    [2, 'fig'],
    'fig',
    'own',
    'own',
  ])
  expect([stock.sum(([, count]) => count), from(stock).first()]).toEqual([2, ['fig', 2]])
})

test('rename gives a base an operation whose name it has', () => {
  const stock = new (mix(Map, rename(Enumerable, { values: 'counts' })))([['fig', 2]])
  expect([stock.counts().sum(), stock.values().next().value]).toEqual([2, 2])
})

test('reflection knows Enumerable as a module', () => {
  class Basket extends collections.iterator(Object) {
    count() {
      return 'own'
    }
  }
  const old = new Basket()
  include(Basket, Enumerable, Enumerable)
  expect([old.count(), as(old, Enumerable).count()]).toEqual(['own', 2])
  expect([ancestors(Basket)[1], includedModules(Basket), ownerOf(Basket, 'map')]).toEqual([
    Enumerable,
    [Enumerable],
    Enumerable,
  ])
  expect('map' in new (mix(Object, subtract(Enumerable, ['map'])))()).toBe(false)
})

test('a subclass of Enumerable has it already, and is itself only a class', () => {
  class Bag extends Enumerable {}
  const before = ancestors(Bag)
  expect(ancestors(include(Bag, Enumerable))).toEqual(before)
  const values = [new Bag(), new (mix(Object, Enumerable))(), from([]), Bag, null, 'text']
  expect(values.map((value) => value instanceof Bag)).toEqual([true, false, false, false, false, false])
  expect(values.map((value) => value instanceof Enumerable)).toEqual([true, true, false, false, false, false])
  expect(() => mix(Object, Bag)).toThrow('needs a module, but got the class Bag')
})

test('a change to Enumerable reaches its subclasses and its hosts, once each', () => {
  const make = (Base) => new (collections.iterator(Base))()
  const objects = [make(Enumerable), make(mix(Object, Enumerable))]
  defineMethod(Enumerable, 'second', function () {
    return this.drop(1).first()
  })
  const undo = wrapMethod(Enumerable, 'count', (original) => original() * 10)
  include(Enumerable, flag('ripe'))
  objects.push(make(mix(Object, Enumerable)))
  for (const one of objects) expect([one.second(), one.count(), one.isRipe()]).toEqual(['fig', 20, false])
  undo()
  removeMethod(Enumerable, 'second')
  for (const one of objects) expect([one.second, one.count()]).toEqual([undefined, 2])
})
