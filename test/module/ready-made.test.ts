import { compare, equal, Tuple, ValueMap } from 'facets-ts'
import {
  attr,
  Comparable,
  classAttr,
  classFlag,
  classGuard,
  clone,
  comparableBy,
  equatableBy,
  extend,
  flag,
  fluentAttr,
  guard,
  include,
  initializer,
  instantiate,
  mix,
  prepend,
} from 'facets-ts/module'
import { describe, expect, test } from 'vitest'

describe('comparableBy and equatableBy', () => {
  class Release extends mix(
    Object,
    initializer('major', 'minor', 'note'),
    comparableBy('major', 'minor'),
    equatableBy('major', 'minor'),
  ) {}
  const [low, middle, high] = [new Release(1, 9), new Release(1, 10), new Release(2, 0)]

  test('give the comparisons', () => {
    expect([
      low.lessThan(middle),
      low.lessThan(low),
      high.greaterThan(middle),
      high.greaterThan(high),
    ]).toEqual([true, false, true, false])
    expect([middle.between(middle, high), low.between(middle, high), low instanceof Comparable]).toEqual([
      true,
      false,
      true,
    ])
    expect([high.clamp(low, middle), low.atLeast(middle), high.atMost(middle)]).toEqual([
      middle,
      middle,
      middle,
    ])
    expect([high, low, middle].sort(compare)).toEqual([low, middle, high])
  })

  test('refuse < and >=, unless the class gives a primitive', () => {
    expect(() => low >= high).toThrow('order an instance of Release with lessThan, greaterThan or compareTo')
    class Named extends Release {
      toString() {
        return 'named'
      }
    }
    class Numbered extends Release {
      valueOf() {
        return this.major
      }
    }
    const Day = mix(Date, comparableBy('getTime'))
    expect(() => new Named(1) < new Named(2)).toThrow(TypeError)
    expect([
      `${new Named()}`,
      ''.concat(low),
      new Numbered(1) >= new Numbered(2),
      new Day(5) - new Day(2),
    ]).toEqual(['named', '[object Object]', false, 3])
  })

  test('give equality within one class', () => {
    expect(new ValueMap([[low, 'found']]).get(new Release(1, 9, 'other'))).toBe('found')
    const others = [middle, new (class extends Release {})(1, 9), { major: 1, minor: 9 }, null]
    expect(others.map((other) => low.equals(other))).toEqual([false, false, false, false])
  })

  test('read accessors and methods, and name a missing field', () => {
    class Word extends mix(Object, initializer('text'), comparableBy('size'), equatableBy('lower')) {
      size() {
        return this.text.length
      }
      get lower() {
        return this.text.toLowerCase()
      }
    }
    expect([new Word('z').lessThan(new Word('aa')), equal(new Word('Fig'), new Word('fig'))]).toEqual([
      true,
      true,
    ])
    expect(() => low.compareTo(new Word('a'))).toThrow(
      'comparableBy(major, minor): an instance of Word has no major',
    )
    expect(() => instantiate(equatableBy('nam')).hashCode()).toThrow('has no nam')
  })
})

describe('attributes', () => {
  test('initializer passes on the arguments that it does not take', () => {
    const prices = new (mix(Map, initializer('city')))('Oslo', [['fig', 3]])
    expect([prices.city, prices.get('fig')]).toEqual(['Oslo', 3])
  })

  test('initializer goes through an attr', () => {
    const Oven = mix(
      Object,
      attr('heat', { initial: 20, validate: (heat) => heat < 300 }),
      attr('id', { write: false }),
      initializer('id', 'heat'),
    )
    expect([new Oven(7).heat, new Oven(7, 90).heat, new Oven(7).id]).toEqual([20, 90, 7])
    expect(() => new Oven(7, 900)).toThrow('refuses 900')
    expect(() => Object.assign(new Oven(7), { id: 8 })).toThrow(TypeError)
  })

  test('attr keeps a value for each instance, and a refused one changes nothing', () => {
    class Oven extends mix(Object, attr('heat', { initial: 20, validate: (heat) => heat !== 900 })) {}
    const oven = Object.assign(new Oven(), { heat: 90 })
    expect(() => Object.assign(oven, { heat: 900 })).toThrow(
      new TypeError('heat of an instance of Oven refuses 900'),
    )
    expect([oven.heat, clone(oven).heat, new Oven().heat]).toEqual([90, 90, 20])
    expect(Object.assign(oven, { heat: undefined }).heat).toBeUndefined()
  })

  test.each([
    [{ initial: [] }, (list) => list],
    [{ initial: Object.freeze({ in: [] }) }, (record) => record.in],
    [{ initial: new ValueMap([[[1], []]]) }, (map) => map.get([1])],
    [
      {
        create: () =>
          new (class {
            list = []
          })(),
      },
      (object) => object.list,
    ],
  ])('attr gives each instance its own initial value: %#', (options, listIn) => {
    const Basket = mix(Object, attr('items', options))
    listIn(Basket.prototype.items).push('prototype')
    for (const close of [(basket) => basket, Object.seal, Object.freeze]) {
      const basket = close(new Basket())
      listIn(basket.items).push('fig')
      expect([listIn(basket.items), listIn(new Basket().items), JSON.stringify(basket)]).toEqual([
        ['fig'],
        [],
        '{}',
      ])
    }
    expect(Object.assign(new Basket(), { items: undefined }).items).toBeUndefined()
  })

  test('attr shares an initial value that cannot change', () => {
    for (const initial of [Object.freeze({ a: Object.freeze([1]) }), Tuple.of(1), String])
      expect(instantiate(attr('it', { initial })).it).toBe(initial)
  })

  test('classAttr gives each host its own initial value', () => {
    const Listed = classAttr('names', [])
    const [Shop, Bank] = [mix(Object, Listed), mix(Object, Listed)]
    new Shop().names.push('fig')
    expect([Shop.names, Bank.names]).toEqual([['fig'], []])
  })

  test('attr can leave out a side, and refuses a test that gives a promise', () => {
    expect(Object.assign(instantiate(attr('pin', { read: false })), { pin: 1 }).pin).toBeUndefined()
    expect(() => Object.assign(instantiate(attr('id', { write: false })), { id: 1 })).toThrow(TypeError)
    expect(() => Object.assign(instantiate(attr('id', { validate: async () => false })), { id: 1 })).toThrow(
      'must not return a promise',
    )
  })

  test('fluentAttr tells no argument from undefined', () => {
    const query = extend({}, fluentAttr('limit'))
    expect([query.limit(), query.limit(5).limit(), query.limit(undefined).limit()]).toEqual([
      undefined,
      5,
      undefined,
    ])
  })

  test('a flag can be included in place', () => {
    class Panel {}
    const panel = new Panel()
    include(Panel, flag('visible'))
    expect([panel.isVisible(), panel.setVisible().isVisible(), new Panel().isVisible()]).toEqual([
      false,
      true,
      false,
    ])
    expect([
      panel.toggleVisible().isVisible(),
      panel.setVisible(0).isVisible(),
      JSON.stringify(panel),
    ]).toEqual([false, false, '{}'])
  })

  test('a class shares one value with its subclasses and instances, and not with another host', () => {
    const modules = [classAttr('currency', 'EUR'), classFlag('open'), classGuard('quiet')]
    const [Shop, Bank] = [class extends mix(Object, ...modules) {}, include(class {}, ...modules)]
    class Kiosk extends Shop {}
    Kiosk.currency = 'NOK'
    new Kiosk().setOpen()
    const read = (holder) => [holder.currency, holder.isOpen(), holder.isQuiet()]
    expect(Kiosk.whileQuiet(() => [Shop, new Shop(), Bank].map(read))).toEqual([
      ['NOK', true, true],
      ['NOK', true, true],
      ['EUR', false, false],
    ])
  })

  test('a prepended classAttr shares its value too', () => {
    const Shop = prepend(class {}, classAttr('currency', 'EUR'))
    Shop.currency = 'NOK'
    expect(new Shop().currency).toBe('NOK')
  })
})

describe('guard', () => {
  const radio = () => instantiate(guard('muted'))

  test('nests, and is restored after a throw', () => {
    const one = radio()
    expect(
      one.whileMuted(() => [one.whileMuted(() => one.isMuted(), false), one.isMuted(), clone(one).isMuted()]),
    ).toEqual([false, true, false])
    expect(() =>
      one.whileMuted(() => {
        throw new Error('static')
      }),
    ).toThrow('static')
    expect(one.isMuted()).toBe(false)
  })

  test('holds across an await, and is restored after a rejection', async () => {
    const one = radio()
    expect(
      await one.whileMuted(async () => {
        await Promise.resolve()
        return one.isMuted()
      }),
    ).toBe(true)
    await expect(one.whileMuted(() => Promise.reject(new Error('static')))).rejects.toThrow('static')
    expect(one.isMuted()).toBe(false)
  })

  test.each([
    [
      [0, 1, 2],
      [true, true, false],
    ],
    [
      [2, 1, 0],
      [false, true, false],
    ],
    [
      [1, 2, 0],
      [true, true, false],
    ],
    [
      [2, 0, 1],
      [false, false, false],
    ],
  ])('the newest unfinished call holds when they end in the order %j', async (order, expected) => {
    const one = radio()
    const ends = []
    const calls = [true, false, true].map((value) =>
      one.whileMuted(() => new Promise((end) => ends.push(end)), value),
    )
    const seen = []
    for (const index of order) {
      ends[index]()
      await calls[index]
      seen.push(one.isMuted())
    }
    expect(seen).toEqual(expected)
  })

  test('a value set inside lasts until the call ends', () => {
    const one = radio().setMuted()
    expect([one.whileMuted(() => one.toggleMuted().isMuted()), one.isMuted()]).toEqual([false, true])
  })
})

test.each([
  [() => flag(''), 'flag needs the name of a member, but got ""'],
  [() => guard(Symbol('muted')), 'guard needs a name'],
  [() => instantiate(guard('muted')).whileMuted(true), 'whileMuted needs a function, but got true'],
  [() => instantiate(Comparable).lessThan(1), 'Comparable needs an object with a compareTo method'],
  [() => comparableBy(), 'comparableBy needs at least one name'],
  [() => initializer('__proto__'), 'but got "__proto__"'],
  [() => classAttr('name', 'a'), 'classAttr needs a name that classes do not already have'],
  [
    () => attr('home', { initial: [new URL('https://example.com')] }),
    'cannot copy an instance of URL for each instance: give create',
  ],
  [() => attr('heat', { initial: 1, create: () => 1 }), 'attr takes initial or create, not both'],
  [() => attr('heat', { default: 1 }), 'attr has no option default'],
  [() => attr('heat', { validate: /a/ }), "attr's validate needs a function"],
  [() => attr('heat', { read: () => 1 }), "attr's read needs true or false"],
])('misuse is explained: %#', (misuse, message) => {
  expect(misuse).toThrow(message)
})
