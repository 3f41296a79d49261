import { PassThrough, Readable } from 'node:stream'
import { runInThisContext } from 'node:vm'
import * as facets from 'facets-ts'
import { equatableBy, flag, forget, initializer, memoize, mix } from 'facets-ts/module'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { isCollected } from './support.js'

function counting(body = () => undefined) {
  class Report {
    runs = 0
    run(...args) {
      this.runs++
      return body(...args)
    }
  }
  memoize(Report, 'run')
  return Report
}

test('remembers undefined, for each instance and by all arguments', () => {
  const Report = counting()
  const [report, other] = [new Report(), new Report()]
  const calls = () => [
    [],
    [undefined],
    [1],
    ['1'],
    [1, 2],
    [NaN],
    [[1]],
    [{ a: [1] }, 2],
    [new Date(0)],
    [Report],
  ]
  for (const args of [...calls(), ...calls()]) report.run(...args)
  other.run(1)
  expect([report.runs, other.runs, Reflect.ownKeys(report)]).toEqual([calls().length, 1, ['runs']])
})

test('agrees with the plain method on arguments that change between calls', () => {
  fc.assert(
    fc.property(fc.array(fc.option(fc.nat(2))), (steps) => {
      const report = new (counting((list) => list.join()))()
      const list = []
      for (const step of steps) {
        if (step === null) list.pop()
        else list.push(step)
        expect([report.run(list), report.run([...list])]).toEqual([list.join(), list.join()])
      }
    }),
  )
})

test('drops a throw and a rejection, and shares a pending promise', async () => {
  const outcomes = [
    () => {
      throw new Error('thrown')
    },
    () => Promise.reject(new Error('rejected')),
    async () => 'ok',
  ]
  const report = new (counting(() => outcomes.shift()()))()
  expect(() => report.run()).toThrow('thrown')
  await expect(report.run()).rejects.toThrow('rejected')
  expect(report.run()).toBe(report.run())
  expect([await report.run(), report.runs]).toEqual(['ok', 3])
})

test('frees results with their instance, even one that points back at it', async () => {
  const Report = counting((owner) => ({ owner }))
  let report = new Report()
  const result = new WeakRef(report.run(report))
  expect(await isCollected(result)).toBe(false)
  report = undefined
  expect(await isCollected(result)).toBe(true)
})

test('forget drops one method or all, and a setter its own', () => {
  let runs = 0
  class Report {
    one() {
      return ++runs
    }
    get two() {
      return ++runs
    }
    set two(_) {}
  }
  memoize(Report, 'one', 'two')
  const report = Object.freeze(new Report())
  const read = () => [report.one(), report.two]
  expect([read(), read()]).toEqual([
    [1, 2],
    [1, 2],
  ])
  forget(report, 'one')
  expect(read()).toEqual([3, 2])
  report.two = 0
  expect(read()).toEqual([3, 4])
  forget(report)
  expect(read()).toEqual([5, 6])
  expect(() => forget(report, 'three')).toThrow('forget: an instance of Report has no method three')
  expect(report.one.call(undefined)).toBe(7)
})

/** Each gives a memoized form of a function. */
const forms = {
  'a function': (fn) => memoize(fn),
  'a method'(fn) {
    const report = new (counting(fn))()
    return (...args) => report.run(...args)
  },
}

describe.each(Object.entries(forms))('%s', (_, memoized) => {
  class Point extends mix(Object, initializer('x'), equatableBy('x')) {}
  class Vector {
    constructor(x) {
      this.x = x
    }
    equals(other) {
      return this.x === other.x
    }
    hashCode() {
      return 0
    }
  }

  test.each([
    ['an array', () => [3, 1], (list) => list.shift()],
    ['a nested array', () => Object.freeze({ in: [[3, 1]] }), (record) => record.in[0].shift()],
    ['a map', () => new Map([['k', [3, 1]]]), (map) => map.get('k').shift()],
    ['a set', () => new Set([3]), (set) => (set.delete(3) ? 3 : 1)],
    ['a date', () => new Date(2), (date) => date.setTime(date.getTime() + 1)],
    ['bytes', () => Buffer.of(3), (bytes) => bytes[0]--],
    ['an equatableBy object', () => new Point(3), (point) => point.x--],
    ['an object with a weak hash', () => [new Vector(3)], ([vector]) => vector.x--],
  ])('that changes %s is found by what it was given', (_, make, change) => {
    let runs = 0
    const call = memoized((value) => ++runs && change(value))
    const value = make()
    expect([call(value), call(make()), runs]).toEqual([3, 3, 1])
    expect(call(value)).not.toBe(3)
    expect([call(make()), runs]).toEqual([3, 2])
  })

  test('notices a change to private fields', () => {
    class Tally {
      #count = 0
      add() {
        this.#count++
        return this
      }
      equals(other) {
        return this.#count === other.#count
      }
      hashCode() {
        return this.#count
      }
    }
    const call = memoized((tally) => [tally.hashCode()])
    const tally = new Tally()
    expect(call(tally)).toBe(call(new Tally()))
    expect([call(tally.add()), call(new Tally())]).toEqual([[1], [0]])
  })

  test.each([
    ['a generator', () => (function* () {})()],
    ['an async generator', () => (async function* () {})()],
    ["a map's keys", () => new Map().keys()],
    ['a Node stream', () => Readable.from([1])],
    ['a web stream', () => new ReadableStream()],
    ['a response', () => new Response('fig')],
  ])('that gives %s is refused, at once or in its promise', async (_, make) => {
    const [direct, later] = [memoized(make), memoized(async () => make())]
    for (const _ of [1, 2]) {
      expect(direct).toThrow('which can be read only once: return what it holds')
      await expect(later()).rejects.toThrow('can be read only once')
    }
  })

  test('may give a sequence, a connection or a page that has a next', () => {
    const page = Object.assign([1], { next: () => [2] })
    for (const value of [facets.from([1]), new PassThrough(), page]) {
      expect(memoized(() => value)()).toBe(value)
    }
  })

  test('does not keep alive an argument that compares by identity', async () => {
    const call = memoized(() => 1)
    const reference = new WeakRef(new (class {})())
    call(reference.deref())
    expect([await isCollected(reference), call(1)]).toEqual([true, 1])
  })
})

describe('a plain function', () => {
  test('is memoized by the same memoize from both entries', () => {
    expect([facets.memoize, facets.forget]).toEqual([memoize, forget])
  })

  test('remembers by value until forget, and keeps its name, length and properties', () => {
    let runs = 0
    const price = memoize(
      Object.assign(
        function price(_order, _day) {
          return ++runs
        },
        { unit: 'EUR' },
      ),
    )
    const calls = () => [
      price({ a: 1, b: [2] }, new Date(0)),
      price({ b: [2], a: 1 }, new Date(0)),
      price({ a: 1 }),
    ]
    expect([calls(), calls()]).toEqual([
      [1, 1, 2],
      [1, 1, 2],
    ])
    forget(price)
    expect([calls(), price.name, price.length, price.unit]).toEqual([[3, 3, 4], 'price', 2, 'EUR'])
  })

  test('has results for each this', () => {
    const times = memoize(function (n) {
      return (this?.rate ?? 1) * n
    })
    const [two, three] = [2, 3].map((rate) => ({ rate, times }))
    expect([two.times(5), three.times(5), times(5)]).toEqual([10, 15, 5])
  })

  test('passes over the arguments that it cannot see, such as those of map', () => {
    let runs = 0
    const lengthOf = memoize(({ length }) => ++runs && length)
    expect([['a', 'bb', 'a'].map(lengthOf), runs]).toEqual([[1, 2, 1], 2])
  })

  test.each([
    (a, b = 0) => a + b,
    (a, ...rest) => a + rest[0],
    function (a) {
      // biome-ignore lint/complexity/noArguments: that is the case under test
      return a + arguments[1]
    },
    ((a, b = 0) => a + b).bind(undefined),
    runInThisContext('(function (a /* ) */, b = 0) { return a + b })'),
  ])('counts those that it can: %s', (add) => {
    const call = memoize(add)
    expect([call(1, 1), call(1, 2)]).toEqual([2, 3])
  })

  test.each([
    [() => memoize(class Till {}), 'a target and the name of a method, but got the class Till'],
    [() => memoize(flag('open')), 'but got the module flag(open)'],
    [() => memoize(undefined), 'but got undefined'],
    [() => memoize(Math.abs, String), 'takes no function for the key'],
  ])('misuse is explained: %#', (misuse, message) => {
    expect(misuse).toThrow(message)
  })
})
