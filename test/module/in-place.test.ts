import {
  defineMethod,
  defineModule,
  extend,
  flag,
  include,
  instanceMethods,
  meta,
  mix,
  ownerOf,
  prepend,
  removeMethod,
  wrapMethod,
} from 'facets-ts/module'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ancestorNames, trailClass, trailModule } from './support.js'

const Sweet = trailModule('Sweet')

test.each([
  [include, ['Fig', 'Fruit', 'Sweet']],
  [prepend, ['Fig', 'Sweet', 'Fruit']],
])('%o reaches existing instances and subclasses', (add, trail) => {
  class Fruit extends Object {
    #name
    constructor(name) {
      super()
      this.#name = name
    }
    trail() {
      return [this.#name, ...(super.trail?.() ?? [])]
    }
  }
  const Fig = trailClass('Fig', Fruit)
  const fig = new Fig('Fruit')
  const WithStatic = defineModule(
    'WithStatic',
    (Base) =>
      class extends Base {
        static kind() {
          return this.name
        }
      },
  )
  expect(add(Fruit, Sweet, WithStatic)).toBe(Fruit)
  expect([fig.trail(), new Fig('Fruit').trail()]).toEqual([trail, trail])
  expect([fig instanceof Sweet, Fig instanceof Sweet, Fig.kind()]).toEqual([true, false, 'Fig'])
  expect([Fruit.name, fig.constructor.name, Object.keys(Fruit.prototype)]).toEqual(['Fruit', 'Fig', []])
})

test('include and prepend keep the constructor of a built-in base, and work on function classes', () => {
  class Prices extends Map {}
  prepend(include(Prices, flag('open')), flag('shut'))
  expect(new Prices([['fig', 3]]).setOpen().setShut().get('fig')).toBe(3)
  expect('isOpen' in Map.prototype).toBe(false)

  const Fruit = trailClass('Fruit')
  function Fig() {}
  Object.setPrototypeOf(Fig.prototype, Fruit.prototype)
  expect(new (include(Fig, Sweet))().trail()).toEqual(['Sweet', 'Fruit'])
})

describe('prepend', () => {
  test('goes around accessors, symbols and statics', () => {
    class Price {
      static unit() {
        return 'cent'
      }
      #cents = 1
      get cents() {
        return this.#cents
      }
      set cents(cents) {
        this.#cents = cents
      }
      [Symbol.toPrimitive]() {
        return this.cents
      }
    }
    prepend(
      Price,
      defineModule(
        'Rounded',
        (Base) =>
          class extends Base {
            static unit() {
              return `whole ${super.unit()}`
            }
            get cents() {
              return super.cents
            }
            set cents(cents) {
              super.cents = Math.round(cents)
            }
            [Symbol.toPrimitive]() {
              return -super[Symbol.toPrimitive]()
            }
          },
      ),
    )
    const price = Object.assign(new Price(), { cents: 2.6 })
    expect([+price, Price.unit()]).toEqual([-3, 'whole cent'])
  })

  test('stays in front of later changes to the class', () => {
    const Fruit = trailClass('Fruit')
    const undo = wrapMethod(Fruit, 'trail', (original) => ['wrap', ...original()])
    include(prepend(Fruit, Sweet), trailModule('Ripe'))
    expect(new Fruit().trail()).toEqual(['Sweet', 'wrap', 'Fruit', 'Ripe'])
    undo()
    expect(new Fruit().trail()).toEqual(['Sweet', 'Fruit', 'Ripe'])
    defineMethod(Fruit, 'trail', () => ['new'])
    expect(new Fruit().trail()).toEqual(['Sweet', 'new'])
    removeMethod(Fruit, 'trail')
    expect(new Fruit().trail()).toEqual(['Sweet', 'Ripe'])
    expect([ownerOf(Fruit, 'trail').name, instanceMethods(Fruit, { inherited: false })]).toEqual([
      'Sweet',
      [],
    ])
  })

  test('keeps up with what is assigned to the class afterwards', () => {
    class Fruit {
      static count = 1
    }
    prepend(Fruit, flag('ripe'))
    Fruit.prototype.trail = () => ['assigned']
    Fruit.count = 2
    expect(instanceMethods(Fruit, { inherited: false })).toEqual(['trail'])
    prepend(
      Fruit,
      Sweet,
      defineModule(
        'Counting',
        (Base) =>
          class extends Base {
            static next() {
              return super.count + 1
            }
          },
      ),
    )
    expect([new Fruit().trail(), Fruit.next()]).toEqual([['Sweet', 'assigned'], 3])
  })

  test('skips only what the class itself has prepended', () => {
    const Fig = trailClass('Fig', mix(prepend(trailClass('Fruit'), Sweet)))
    expect(new (prepend(Fig, Sweet, Sweet))().trail()).toEqual(['Sweet', 'Fig', 'Sweet', 'Fruit'])
  })
})

describe('extend', () => {
  test('changes one object only', () => {
    const Fruit = trailClass('Fruit')
    const fig = extend(new Fruit(), Sweet)
    expect([fig.trail(), new Fruit().trail()]).toEqual([['Sweet', 'Fruit'], ['Fruit']])
    expect([fig instanceof Sweet, fig.constructor === Fruit]).toEqual([true, true])
    expect(extend(Object.create(null), Sweet).trail()).toEqual(['Sweet'])
    expect(extend(() => {}, Sweet).trail()).toEqual(['Sweet'])
  })

  test('gives a class statics, and keeps its construction and later includes', () => {
    class Fruit {
      static trail() {
        return ['Fruit']
      }
      constructor(name) {
        this.name = name
      }
    }
    class Fig extends Fruit {}
    class Dried extends Fig {}
    extend(extend(Fig, Sweet), trailModule('Ripe'))
    include(
      Fig,
      defineModule(
        'Static',
        (Base) =>
          class extends Base {
            static trail() {
              return ['Static', ...super.trail()]
            }
          },
      ),
    )
    expect(Dried.trail()).toEqual(['Ripe', 'Sweet', 'Static', 'Fruit'])
    expect([new Dried('fig').name, Fig instanceof Sweet, new Fig() instanceof Sweet]).toEqual([
      'fig',
      true,
      false,
    ])
    expect(ancestorNames(meta(Fig)).slice(0, 5)).toEqual([
      'meta(Fig)',
      'Ripe',
      'Sweet',
      'meta(Static)',
      'meta(Fruit)',
    ])
  })
})

test('include, prepend and extend, one module at a time, give the order that mix gives', () => {
  const picks = fc.array(fc.nat(), { maxLength: 4 })
  fc.assert(
    fc.property(fc.array(picks, { minLength: 1, maxLength: 7 }), picks, (graph, chosen) => {
      const modules = []
      const pick = (indexes) =>
        modules.length > 0 ? indexes.map((index) => modules[index % modules.length]) : []
      for (const includes of graph) modules.push(trailModule(`M${modules.length}`, ...pick(includes)))
      const trailOf = (object) => object.trail?.() ?? []
      const after = (add, host) => pick(chosen).reduce((target, module) => add(target, module), host)
      const expected = trailOf(new (mix(Object, ...pick(chosen)))())
      expect(trailOf(new (after(include, class {}))())).toEqual(expected)
      expect(trailOf(new (after(prepend, class {}))())).toEqual(expected)
      expect(trailOf(after(extend, {}))).toEqual(expected)
      expect(trailOf(after(extend, class extends Map {}))).toEqual(expected)
    }),
  )
})
