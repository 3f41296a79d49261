import { inspect } from 'node:util'
import {
  Enumerable,
  enumerable,
  enumFor,
  from,
  fromEach,
  matches,
  produce,
  range,
  StopIteration,
  upto,
} from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { naturals, watched } from './support.js'

describe('from', () => {
  test('reads a string by code point', () => expect(from('a😀').toArray()).toEqual(['a', '😀']))

  test('calls a function for each run, and not before', () => {
    let calls = 0
    const numbers = from(() => [++calls])
    expect(calls).toBe(0)
    expect([numbers.first(), numbers.first()]).toEqual([1, 2])
  })

  test.each([
    ['its source', (once) => from(once)],
    ['what its function gives', (once) => from(() => once)],
    ['the argument of chain', (once) => from([]).chain(once)],
    ['the argument of zip', (once) => from([1]).zip(once)],
    ['the argument of difference', (once) => from([1]).difference(once)],
    ['the argument of product', (once) => from([1, 2]).product(once)],
  ])('refuses a second run when %s is a generator object', (_, build) => {
    const chain = build(
      (function* () {
        yield 0
      })(),
    )
    expect(chain.toArray()).not.toEqual([])
    expect(() => chain.toArray()).toThrow(/one-shot source.*a second time/)
  })

  test('does not use up a one-shot source that it never opens', () => {
    const numbers = from(naturals())
    expect([numbers.first(0), numbers.first(2)]).toEqual([[], [0, 1]])
  })

  test.each([[undefined], [7], [{ a: 1 }]])('refuses %o at the call', (items) => {
    expect(() => from(items)).toThrow(/^from needs an iterable, but got/)
  })

  test.each([(async function* () {})(), async function* () {}, async () => []])(
    'points %o to fromAsync',
    (items) => {
      expect(() => from(items)).toThrow(/fromAsync/)
    },
  )
})

describe('a Seq', () => {
  test('is a standard iterable', () => {
    const [first, second] = range(5)
    expect([first, second]).toEqual([5, 6])
    expect(new Map(from('aab').tally())).toEqual(
      new Map([
        ['a', 2],
        ['b', 1],
      ]),
    )
    expect(JSON.stringify({ numbers: upto(1, 2) })).toBe('{"numbers":[1,2]}')
  })

  test('shows its steps when logged', () => {
    expect(inspect(range(0, 9).union([1]).every.toFixed().sort())).toBe(
      'Seq(range(0, 9) → union → every.toFixed → sort)',
    )
    expect(inspect(from([]).uniq().concurrentMap(String).take(1))).toBe(
      'AsyncSeq(from → uniq → concurrentMap → take)',
    )
  })

  test.each([
    ['map', (s) => s.map((n) => n + 1), 10_000],
    ['flatMap', (s) => s.flatMap((n) => [n + 1]), 10_000],
    ['sort', (s) => s.sort(), 0],
  ])('may be 10,000 steps of %s long', async (_, extend, expected) => {
    const long = (start) => Array.from({ length: 10_000 }).reduce(extend, start)
    expect([long(from([0])).first(), ...long(from([0]))]).toEqual([expected, expected])
    expect(await long(from([0]).async()).toArray()).toEqual([expected])
  })

  test.each([
    ['flatMap', () => from([1]).flatMap(naturals)],
    ['flatten', () => from([[[naturals()]]]).flatten()],
    ['cycle', () => from([1]).cycle()],
    ['product', () => from([1]).product(naturals())],
    ['permutation', () => range(0, 99).permutation()],
    ['combination', () => range(0, 99).combination(50)],
  ])('keeps the endless output of %s lazy', async (_, build) => {
    const [a, b] = build()
    const pulled = []
    for await (const item of build().async()) if (pulled.push(item) === 2) break
    expect(pulled).toEqual([a, b])
  })

  test('closes inner sources before outer ones, and all of them if one fails to', () => {
    const [outer, inner, zipped] = [watched([1, 2]), watched([1, 2], { failsToClose: true }), watched([1, 2])]
    const chain = from(outer.source)
      .zip(zipped.source)
      .flatMap(() => inner.source)
    expect(() => chain.first()).toThrow('failed to close')
    expect([outer, inner, zipped].map(({ seen }) => seen.closes)).toEqual([1, 1, 1])
  })

  test("reports a callback's error rather than the one from closing", () => {
    const { source } = watched([0.5], { failsToClose: true })
    expect(() => from(source).each((n) => BigInt(n))).toThrow(RangeError)
  })
})

describe('fromEach', () => {
  const counting = (events) =>
    fromEach((emit) => {
      try {
        for (let n = 0; ; n++) emit(n)
      } finally {
        events.push('unwound')
      }
    })

  test('is unwound by an early stop, whether pushed or pulled', () => {
    const events = []
    expect(
      counting(events)
        .flatMap((n) => [n, n])
        .first(3),
    ).toEqual([0, 0, 1])
    expect([...counting(events).take(3).eachSlice(2)]).toEqual([[0, 1], [2]])
    expect(events).toEqual(['unwound', 'unwound'])
  })

  test('can neither go on past a stop nor hide an error by catching it', () => {
    const careless = fromEach((emit) => {
      for (const n of [1, 0.5, 3])
        try {
          emit(n)
        } catch {}
    })
    expect(careless.first(1)).toEqual([1])
    expect(() => careless.each((n) => BigInt(n))).toThrow(RangeError)
  })

  test('refuses a function that emits later', () => {
    let late
    expect(
      fromEach((emit) => {
        late = emit
      }).toArray(),
    ).toEqual([])
    expect(() => late(1)).toThrow(/after its function returned/)
    expect(() => fromEach(async () => {}).toArray()).toThrow(/fromEach cannot wait for a promise.*fromAsync/)
  })
})

describe('enumFor', () => {
  test('reads the iterator that a method returns, lazily', () => {
    const [a, b] = enumFor({ naturals }, 'naturals')
    expect([a, b]).toEqual([0, 1])
  })

  test('does not take a collection that returns itself for its values', () => {
    expect(enumFor([1, 2], 'map').toArray()).toEqual([1, 2])
  })

  test('refuses an unknown method at the call', () => {
    expect(() => enumFor([], 'walk')).toThrow('enumFor needs a method of an array of 0, but got "walk"')
  })
})

test('produce makes no value ahead of need', () => {
  let calls = 0
  expect(produce(1, (n) => ++calls && n * 3).first(3)).toEqual([1, 3, 9])
  expect(calls).toBe(2)
})

describe('ranges', () => {
  test('hold exactly the items start + i * step before the end, and count them', () => {
    const tenths = fc.integer({ min: -40, max: 40 }).map((n) => n / 10)
    const check = (start, end, step) => {
      const expected = []
      for (let i = 0; step > 0 ? start + i * step < end : start + i * step > end; i++)
        expected.push(start + i * step)
      expect(range(start, end, step).toArray()).toEqual(expected)
      expect(range(start, end, step).count()).toBe(expected.length)
    }
    fc.assert(fc.property(tenths, tenths, tenths.filter(Boolean), check), { numRuns: 500 })
  })

  test('count down, and go on without end', () => {
    expect(upto(3, 1, -1).toArray()).toEqual([3, 2, 1])
    expect(upto(0.3, 0, -0.1).last()).toBe(0)
    expect([range(0).count(), upto(1, Infinity, 0.5).first(2), range(0, -Infinity).count()]).toEqual([
      Infinity,
      [1, 1.5],
      0,
    ])
    expect(upto(1, 10).count((n) => n > 7)).toBe(3)
  })

  test('cover what lies between their bounds', () => {
    const covered = (bounds) =>
      [0, 1, 1.5, 2n, 3, '2', null, Number.NaN].filter((value) => matches(bounds, value))
    expect([range(1, 3), upto(1, 3), range(3, 1, -1)].map(covered)).toEqual([
      [1, 1.5, 2n],
      [1, 1.5, 2n, 3],
      [1.5, 2n, 3],
    ])
    expect(['10', '2', 'b', 10].filter((value) => upto('9', '11').covers(value))).toEqual(['10'])
    expect(['bb', 'e', 'ea'].filter((value) => upto('a', 'e').covers(value))).toEqual(['bb', 'e'])
  })

  // As Ruby 3.1 gives them.
  test.each([
    ['Az', 'Bb', ['Az', 'Ba', 'Bb']],
    ['007', '9', ['007', '008', '009']],
    ['9', ';', ['9', ':', ';']],
    ['1.8', '2.0', ['1.8', '1.9', '2.0']],
    ['a-9', 'b-11', ['a-9', 'a-10', 'a-11', 'a-12']],
    ['a--y', 'b--a', ['a--y', 'a--z', 'b--a']],
    ['é', 'ë', ['é', 'ê', 'ë']],
    ['y', 'ab', []],
    ['aa', 'b', ['aa']],
    ['', '', []],
  ])('go from %j to %j as Ruby does', (first, last, expected) => {
    expect(upto(first, last).first(4)).toEqual(expected)
  })

  test('of strings grow, and take a step', () => {
    expect(upto('a', 'zz').count()).toBe(702)
    expect(upto('a', 'e', 2).join()).toBe('ace')
  })

  test.each([
    [() => range('1'), TypeError],
    [() => range(0, Number.NaN), RangeError],
    [() => range(0, 1, 0), RangeError],
    [() => upto(1), TypeError],
    [() => upto('a', 5), TypeError],
    [() => upto('a', 'c', -1), RangeError],
  ])('refuse %s', (attempt, Kind) => expect(attempt).toThrow(Kind))
})

describe('Enumerable', () => {
  class Iterated extends Enumerable {
    count = 'a field of its own'
    #items = [3, 1, 2];
    [Symbol.iterator]() {
      return this.#items.values()
    }
  }
  class Pushing extends Enumerable {
    each(block) {
      for (const n of [3, 1, 2]) block(n)
    }
  }

  test.each([Iterated, Pushing])('gives %o every operation', async (Class) => {
    const bag = new Class()
    expect([bag.sort().toArray(), bag.first(), bag.every['+'](1).sum(), [...bag]]).toEqual([
      [1, 2, 3],
      3,
      9,
      [3, 1, 2],
    ])
    expect([bag.idealEntropy(), JSON.stringify(bag), await bag.async().max()]).toEqual([
      Math.log2(3),
      '[3,1,2]',
      3,
    ])
  })

  test('stops an endless each, also through from', () => {
    class Endless extends Enumerable {
      each(block) {
        for (const n of naturals()) block(n)
      }
    }
    expect([new Endless().first(2), from(new Endless()).first(2)]).toEqual([
      [0, 1],
      [0, 1],
    ])
  })

  test('reads an each that is a generator', () => {
    class Yielding extends Enumerable {
      *each() {
        yield 1
      }
    }
    expect(new Yielding().toArray()).toEqual([1])
  })

  test('says what a class lacks', () => {
    class Empty extends Enumerable {}
    expect(() => new Empty().toArray()).toThrow('Empty must define [Symbol.iterator] or each(block)')
  })

  test("goes on top of a superclass, and uses that one's iterator or each", () => {
    class Stock extends enumerable(Map) {}
    const stock = new Stock([
      ['fig', 2],
      ['plum', 5],
    ])
    expect([stock instanceof Map, stock.get('fig'), stock.sum(([, count]) => count)]).toEqual([true, 2, 7])

    class Walker {
      static kind = 'walker'
      each(block) {
        block(1)
      }
    }
    const Walk = enumerable(Walker)
    expect([Walk.kind, [...new Walk()], new Walk().map(String).toArray()]).toEqual(['walker', [1], ['1']])
  })
})

describe('an enumerator', () => {
  test.each([false, true])('peeks, rewinds and closes (async: %s)', async (isAsync) => {
    const { seen, source } = watched([1, undefined])
    const items = (isAsync ? from(source).async() : from(source)).enumerator()
    expect(seen.opens).toBe(0)
    expect([await items.peek(), await items.next(), await items.hasNext(), seen.pulls]).toEqual([
      1,
      1,
      true,
      2,
    ])
    await items.rewind()
    expect(seen.closes).toBe(1)
    expect(await Promise.all([items.next(), items.next(), items.hasNext()])).toEqual([1, undefined, false])
    await expect(async () => items.next()).rejects.toThrow(StopIteration)
    await (await items.rewind()).next()
    await items.close()
    await expect(async () => items.peek()).rejects.toThrow(StopIteration)
    expect(seen).toMatchObject({ opens: 3, closes: 2 })
  })
})
