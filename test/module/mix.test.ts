import { matches } from 'facets-ts'
import {
  ancestors,
  compareModules,
  defineMethod,
  defineModule,
  extend,
  flag,
  include,
  includedModules,
  instanceMethods,
  isAncestor,
  meta,
  mix,
  ownerOf,
  prepend,
} from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { ancestorNames, isCollected, snapshot, trailClass, trailing, trailModule } from './support.js'

describe('mix', () => {
  test('carries private fields, accessors, symbols, statics and arguments through several modules', () => {
    const Counted = defineModule(
      'Counted',
      (Base) =>
        class extends Base {
          static made = 0
          static kind() {
            return `counted ${super.kind()}`
          }
          #count
          constructor(...args) {
            super(...args)
            this.#count = args.length
            new.target.made++
          }
          get count() {
            return this.#count
          }
          set count(count) {
            this.#count = count
          }
          *[Symbol.iterator]() {
            yield this.#count
          }
        },
    )
    const Doubled = defineModule(
      'Doubled',
      [Counted],
      (Base) =>
        class extends Base {
          #count = 'mine'
          get count() {
            return super.count * 2
          }
          set count(count) {
            super.count = count
          }
          *[Symbol.iterator]() {
            yield* super[Symbol.iterator]()
            yield this.#count
          }
        },
    )
    class Fruit {
      static kind() {
        return 'fruit'
      }
      constructor(name, colour) {
        this.label = `${colour} ${name}`
      }
    }
    const before = snapshot(Fruit)
    class Fig extends mix(Fruit, Doubled) {}
    class Plum extends mix(Fruit, Doubled) {}

    const fig = new Fig('fig', 'green')
    expect([fig.label, fig.count]).toEqual(['green fig', 4])
    fig.count = 5
    expect([fig.count, ...fig]).toEqual([10, 5, 'mine'])
    expect([Fig.kind(), Fig.made, Plum.made]).toEqual(['counted fruit', 1, 0])
    expect(snapshot(Fruit)).toEqual(before)
  })

  test('works on built-in bases', () => {
    const Counting = defineModule(
      'Counting',
      (Base) =>
        class extends Base {
          bump(key) {
            return this.set(key, (this.get(key) ?? 0) + 1)
          }
        },
    )
    expect(new (mix(Map, Counting))([['fig', 1]]).bump('fig').get('fig')).toBe(2)

    class Failure extends mix(Error, flag('retryable')) {}
    const failure = new Failure('no figs', { cause: 'frost' }).setRetryable()
    expect(failure).toBeInstanceOf(Error)
    expect([failure.message, failure.cause, failure.isRetryable()]).toEqual(['no figs', 'frost', true])
    expect(mix(Array, flag('sorted')).from([1, 2]).map(String).isSorted()).toBe(false)
  })

  test('takes no statics from Object', () => {
    expect(mix(Object, flag('open')).keys).toBeUndefined()
    expect(ancestors(class extends mix(Object) {})).toHaveLength(2)
  })

  test('makes one module of a body that returns several classes, or none', () => {
    const Twice = defineModule('Twice', (Base) => trailing('outer', trailing('inner', Base)))
    const Nothing = defineModule('Nothing', (Base) => Base)
    const Root = trailClass('Root')
    const Host = trailClass('Host', mix(Root, Twice, Nothing))
    expect(new Host().trail()).toEqual(['Host', 'outer', 'inner', 'Root'])
    expect(ancestorNames(Host)).toEqual(['Host', 'Nothing', 'Twice', 'Root', 'Object'])
    expect(new Root() instanceof Nothing).toBe(false)
  })

  test('calls the statics of a module on the host', () => {
    const Titled = defineModule(
      'Titled',
      (Base) =>
        class extends Base {
          static title() {
            return this.name
          }
        },
    )
    expect(class Book extends mix(Object, Titled) {}.title()).toBe('Book')
  })

  test('does not keep a host alive', async () => {
    const Open = flag('open')
    expect(await isCollected(new WeakRef(mix(Object, Open)))).toBe(true)
    expect(instanceMethods(Open)).toContain('isOpen')
  })
})

describe('hooks', () => {
  const hooked = (log, name, ...includes) =>
    defineModule(
      name,
      includes,
      (Base) => class extends Base {},
      Object.fromEntries(
        ['included', 'prepended', 'extended'].map((hook) => [
          hook,
          (target) => log.push([name, hook, target]),
        ]),
      ),
    )

  test.each([
    ['included', (module) => mix(Object, module)],
    ['included', (module) => include(include(class {}, module), module)],
    ['prepended', (module) => prepend(prepend(class {}, module), module)],
    ['extended', (module) => extend(extend({}, module), module)],
  ])('%s is called once for each module gained, farthest first', (hook, add) => {
    const log = []
    const target = add(hooked(log, 'Outer', hooked(log, 'Inner')))
    expect(log.map(([name, kind, given]) => [name, kind, given === target])).toEqual([
      ['Inner', hook, true],
      ['Outer', hook, true],
    ])
  })

  test('under mix can change the superclass without touching the base', () => {
    const Finder = defineModule(
      'Finder',
      (Base) =>
        class extends Base {
          find() {
            return this.name
          }
        },
    )
    const Stored = defineModule('Stored', (Base) => Base, {
      included(target) {
        extend(target, Finder)
        defineMethod(target, 'save', () => 'saved')
      },
    })
    class Record {
      constructor(id) {
        this.id = id
      }
    }
    class Order extends mix(Record, Stored) {}
    expect([Order.find(), new Order(7).save(), new Order(7).id]).toEqual(['Order', 'saved', 7])
    expect(ownerOf(Order, 'save')).toBe(Order)
    expect([Record.find, Record.prototype.save]).toEqual([undefined, undefined])
  })
})

describe('ancestry', () => {
  const Sweet = trailModule('Sweet')
  const Ripe = trailModule('Ripe', Sweet)
  const Fig = trailClass('Fig', mix(Object, Ripe))

  test('instanceof, and so matches, knows instances only', () => {
    const values = [new Fig(), Fig, {}, Object.create(null), 1, null, undefined]
    expect(values.map((value) => matches(Sweet, value))).toEqual([
      true,
      false,
      false,
      false,
      false,
      false,
      false,
    ])
  })

  test('lists ancestors and modules', () => {
    expect(ancestorNames(Ripe)).toEqual(['Ripe', 'Sweet'])
    expect(includedModules(Fig).map(({ name }) => name)).toEqual(['Ripe', 'Sweet'])
    expect(includedModules(Ripe).map(({ name }) => name)).toEqual(['Sweet'])
    expect(ancestorNames(meta(extend(new Fig(), flag('dry')))).slice(0, 3)).toEqual([
      'meta(an instance of Fig)',
      'flag(dry)',
      'Fig',
    ])
    expect(ancestorNames(meta(Fig))).toEqual(['meta(Fig)', 'meta(Ripe)', 'meta(Sweet)', 'Function', 'Object'])
  })

  test('orders by descent', () => {
    expect([isAncestor(Sweet, Fig), isAncestor(Fig, Sweet), isAncestor(Fig, Fig)]).toEqual([
      true,
      false,
      true,
    ])
    expect([Sweet, Ripe, Fig, Map].map((other) => compareModules(Ripe, other))).toEqual([-1, 0, 1, undefined])
  })
})

test.each([
  [() => mix(Map, function flag() {}), 'needs a module, but got the function flag'],
  [() => mix(Map, Set), 'mix into the class Map needs a module, but got the class Set'],
  [() => mix(flag('open')), 'mix needs a class, but got the module flag(open)'],
  [() => mix(() => {}), 'mix needs a class, but got a function'],
  [
    () =>
      mix(
        Object,
        defineModule('Stray', () => class {}),
      ),
    'The body of Stray needs to return a class that extends its argument, but got the class',
  ],
  [() => defineModule((Base) => Base), 'defineModule needs a name, but got a function'],
  [
    () => defineModule('Ripe', [undefined], (Base) => Base),
    'defineModule Ripe needs a module, but got undefined',
  ],
  [() => defineModule('Ripe', {}), 'defineModule Ripe needs a function, but got an object'],
  [
    () => defineModule('Ripe', class {}),
    'defineModule Ripe needs a body such as (Base) => class extends Base {}',
  ],
  [() => defineModule('Ripe', (Base) => Base, { include() {} }), 'has no option include'],
  [() => ancestors({}), 'ancestors needs a class, a module or meta(object), but got an object'],
  [() => meta(1), 'meta needs an object, a class or a module, but got 1'],
])('misuse is explained: %#', (misuse, message) => {
  expect(misuse).toThrow(message)
})
