import {
  combine,
  conflicts,
  defineMethod,
  defineModule,
  flag,
  include,
  instanceFunctions,
  instanceMethods,
  instantiate,
  methodSpace,
  mix,
  moduleFunctions,
  prepend,
  removeMethod,
  rename,
  revise,
  subtract,
  wrapMethod,
} from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { ancestorNames, trailClass, trailModule } from './support.js'

const counter = () =>
  defineModule(
    'Counter',
    (Base) =>
      class extends Base {
        static start = 0
        #count = 0
        next() {
          return ++this.#count
        }
        get count() {
          return this.#count
        }
      },
  )
const Sweet = trailModule('Sweet')
const Ripe = trailModule('Ripe', Sweet)
const Fruit = trailClass('Fruit')

describe('combine', () => {
  test('includes both', () => {
    const Counter = counter()
    const one = instantiate(combine(Counter, Ripe))
    expect([one.next(), one.trail(), one instanceof Counter, one instanceof Sweet]).toEqual([
      1,
      ['Ripe', 'Sweet'],
      true,
      true,
    ])
  })

  test('refuses a clash, but not a shared ancestor', () => {
    expect(conflicts(counter(), counter())).toEqual(['next', 'count'])
    expect(() => combine(Ripe, trailModule('Sour'))).toThrow('combine: Ripe and Sour both define trail')
    const [Left, Right] = ['Left', 'Right'].map((name) => defineModule(name, [Sweet], (Base) => Base))
    expect(instantiate(combine(Left, Right)).trail()).toEqual(['Sweet'])
  })
})

describe('subtract', () => {
  test("uncovers the host's method, whichever ancestor of the module had it", () => {
    expect(new (mix(Fruit, subtract(Ripe, ['trail'])))().trail()).toEqual(['Fruit'])
    expect(instanceMethods(subtract(Ripe, Sweet))).toEqual([])
    expect(instantiate(Ripe).trail()).toEqual(['Ripe', 'Sweet'])
  })

  test('keeps state, statics, hooks and the ancestors that it need not touch', () => {
    const hosts = []
    const Outer = defineModule('Outer', [Sweet, counter()], (Base) => Base, {
      included: (host) => hosts.push(host),
    })
    const Host = mix(Object, subtract(Outer, ['count']))
    expect([new Host().next(), 'count' in new Host(), Host.start, hosts]).toEqual([1, false, 0, [Host]])
    expect(ancestorNames(Host)).toEqual(['Outer - [count]', 'Sweet', 'Object'])
  })
})

describe('rename', () => {
  test('settles a clash, and keeps super working under the old name', () => {
    const one = instantiate(combine(trailModule('Sour'), rename(Ripe, { trail: 'path' })))
    expect([one.trail(), one.path()]).toEqual([['Sour'], ['Ripe', 'Sweet', 'Sour']])
  })

  test('can swap names, and move an accessor to a symbol', () => {
    const swapped = instantiate(rename(counter(), { next: 'count', count: 'next' }))
    expect([swapped.count(), swapped.next]).toEqual([1, 1])
    const key = Symbol('count')
    expect(instantiate(rename(counter(), { count: key }))[key]).toBe(0)
  })

  test.each([include, prepend])('gives a module fit for %o', (add) => {
    const Host = add(class {}, rename(flag('open'), { setOpen: 'open' }))
    expect([new Host().open().isOpen(), 'setOpen' in new Host()]).toEqual([true, false])
  })
})

test('a copy and its original do not change each other', () => {
  const Counter = defineMethod(counter(), 'early', () => 'early')
  const Revised = revise(Counter, (copy) => {
    wrapMethod(copy, 'next', (original) => original() * 10)
    removeMethod(copy, 'count')
  })
  const Smaller = subtract(Counter, ['count'])
  defineMethod(Counter, 'late', () => 'late')
  expect([instantiate(Revised).next(), instantiate(Counter).next()]).toEqual([10, 1])
  expect([Revised, Smaller, Counter].map((module) => instanceMethods(module).join())).toEqual([
    'next,early',
    'next,early',
    'next,count,early,late',
  ])
})

describe('methodSpace', () => {
  test('holds the methods, bound to the host, and keeps them off it', () => {
    const Counter = counter()
    const host = new (mix(Fruit, methodSpace('inside', combine(Counter, Sweet))))()
    const { inside } = host
    const { next } = inside
    expect([next(), host.inside.count, host.inside.trail(), host.trail()]).toEqual([
      1,
      1,
      ['Sweet', 'Fruit'],
      ['Fruit'],
    ])
    expect([host.next, host instanceof Counter, host.inside === inside]).toEqual([undefined, false, true])
    defineMethod(Counter, 'self', function () {
      return this
    })
    expect(host.inside.self()).toBe(host)
  })

  test('can be included in place', () => {
    const door = new (include(class {}, methodSpace('lock', flag('open'))))()
    expect([door.lock.setOpen() === door, door.lock.isOpen()]).toEqual([true, true])
  })
})

test('methods become functions, and functions methods', () => {
  const functions = moduleFunctions(counter())
  const { next } = functions
  expect([next(), next(), Object.keys(functions)]).toEqual([1, 2, ['next']])
  const Sizing = instanceFunctions('Sizing', { isLarger: (map, size) => map.size > size })
  expect(new (mix(Map, Sizing))([[1, 1]]).isLarger(0)).toBe(true)
})

test.each([
  [() => combine(Sweet, Map), 'combine needs a module, but got the class Map'],
  [() => subtract(Sweet, ['taste']), 'subtract: Sweet#taste is not a method'],
  [() => subtract(Sweet, 'trail'), 'subtract from Sweet needs a module, but got "trail"'],
  [() => rename(Sweet, { taste: 'flavour' }), 'rename: Sweet#taste is not a method'],
  [() => rename(counter(), { next: 'count' }), 'rename: Counter would have two methods named count'],
  [() => rename(counter(), { next: 'a', count: 'a' }), 'two methods named a'],
  [() => rename(Sweet, { trail: 5 }), 'rename needs a name, but got 5'],
  [() => revise(Sweet), 'revise needs a function'],
  [() => instantiate(Map), 'instantiate needs a module, but got the class Map'],
  [() => instanceFunctions('Sizing', { size: 1 }), 'Sizing#size needs a function, but got 1'],
])('misuse is explained: %#', (misuse, message) => {
  expect(misuse).toThrow(message)
})
