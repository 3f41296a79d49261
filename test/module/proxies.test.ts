// @vitest-environment happy-dom
import {
  attr,
  clone,
  flag,
  fluentAttr,
  forget,
  guard,
  include,
  memoize,
  meta,
  mix,
  namespace,
} from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { computed, createApp, h, nextTick, reactive, shallowReactive } from 'vue'

class Cart extends mix(Object, flag('open'), guard('muted'), attr('city'), fluentAttr('limit')) {
  price = 1
  runs = 0
  get total() {
    return this.price * 2
  }
  set total(total) {
    this.price = total / 2
  }
  serial() {
    return ++this.runs
  }
}
memoize(Cart, 'total', 'serial')

describe.each([
  ['a plain Proxy', (cart) => new Proxy(cart, {})],
  ['reactive', reactive],
  ['shallowReactive', shallowReactive],
])('an object and %s of it', (_, watch) => {
  const bothWays = () =>
    [false, true].map((isSwapped) => {
      const cart = new Cart()
      return isSwapped ? [cart, watch(cart)] : [watch(cart), cart]
    })

  test('share flags and attributes', () => {
    for (const [one, other] of bothWays()) {
      one.setOpen().limit(5).city = 'Oslo'
      expect([other.isOpen(), other.limit(), other.city]).toEqual([true, 5, 'Oslo'])
      expect(Reflect.ownKeys({ ...other })).toEqual(['price', 'runs'])
    }
  })

  test('share a guard', async () => {
    for (const [one, other] of bothWays()) {
      const pending = one.whileMuted(async () => {})
      expect([other.isMuted(), other.whileMuted(() => one.isMuted(), false), clone(other).isMuted()]).toEqual(
        [true, false, false],
      )
      await pending
      expect(other.isMuted()).toBe(false)
    }
  })

  test('forget together, and only what is named', () => {
    for (const [one, other] of bothWays()) {
      expect([other.total, other.serial()]).toEqual([2, 1])
      one.total = 10
      expect([other.total, other.serial()]).toEqual([10, 1])
      one.price = 7
      forget(one)
      expect([other.total, other.serial(), other.serial()]).toEqual([14, 2, 2])
    }
  })
})

test.each([reactive, shallowReactive])('under %o, a computed value follows each change', (watch) => {
  const cart = watch(new Cart())
  const [isOpen, isMuted, limit, city, total] = [
    () => cart.isOpen(),
    () => cart.isMuted(),
    () => cart.limit(),
    () => cart.city,
    () => cart.total,
  ].map((read) => computed(read))
  const values = () => [isOpen.value, isMuted.value, limit.value, city.value, total.value]
  expect(values()).toEqual([false, false, undefined, undefined, 2])
  Object.assign(cart.setOpen().limit(5), { city: 'Oslo', total: 10 })
  expect(cart.whileMuted(values)).toEqual([true, true, 5, 'Oslo', 10])
  cart.toggleOpen().price = 7
  expect(values()).toEqual([false, false, 5, 'Oslo', 10])
  forget(cart, 'total')
  expect(total.value).toBe(14)
})

test('a computed value follows the initial list of an attr', () => {
  const basket = new (mix(Object, attr('items', { initial: [] })))()
  const count = computed(() => reactive(basket).items.length)
  expect(count.value).toBe(0)
  reactive(basket).items.push('fig')
  expect([count.value, basket.items]).toEqual([1, ['fig']])
})

test('a Vue component shows a flag that was included after the object was made', async () => {
  class Door {}
  const door = reactive(new Door())
  include(Door, flag('open'))
  const root = document.createElement('div')
  createApp({ render: () => h('p', door.isOpen() ? 'open' : 'shut') }).mount(root)
  expect(root.textContent).toBe('shut')
  door.setOpen()
  await nextTick()
  expect(root.textContent).toBe('open')
})

test('a subclass keeps its results when its superclass forgets', () => {
  let runs = 0
  class Report {
    static run() {
      return ++runs
    }
  }
  memoize(meta(Report), 'run')
  class Daily extends Report {}
  expect([Report.run(), Daily.run()]).toEqual([1, 2])
  forget(Report)
  expect([Report.run(), Daily.run()]).toEqual([3, 2])
})

describe.each([Object.seal, Object.preventExtensions])('after %o', (close) => {
  test.each([Cart, mix(Object, flag('open'), attr('city'))])(
    'flags and attributes of %o can be set and cloned',
    (Class) => {
      const one = close(new Class())
      one.setOpen().city = 'Oslo'
      const copy = clone(one)
      one.toggleOpen().city = 'Lima'
      expect([one.isOpen(), one.city, copy.isOpen(), copy.city, new Class().city]).toEqual([
        false,
        'Lima',
        true,
        'Oslo',
        undefined,
      ])
    },
  )
})

test('a frozen object refuses a new value, and can still be guarded', () => {
  for (const cart of [new Cart(), Object.assign(new Cart(), { city: undefined })]) {
    cart.whileMuted(() => Object.freeze(cart))
    expect(() => Object.assign(cart, { city: 'Oslo' })).toThrow(
      'attr(city) cannot change an object that is frozen',
    )
    expect([cart.city, cart.isMuted(), cart.whileMuted(() => cart.isMuted()), clone(cart).isMuted()]).toEqual(
      [undefined, false, true, false],
    )
  }
})

test('a namespace works behind a proxy', () => {
  const names = new Proxy(namespace(), {})
  names.set('Shop::Size', 3)
  expect(names.get('Shop::Size')).toBe(3)
})
