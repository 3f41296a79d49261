import { compare, descending, equal, from, fromAsync, range, send, Tuple } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { orderByColumns } from '../../src/sequences/stages/sorting/columns.js'
import { comparePresent } from '../../src/values/compare.js'
import { edges, holds, listOf, numbers } from './generators.js'
import { engines, using } from './support.js'

const plainOrder = (keys, order = compare) => keys.map((_, at) => at).sort((a, b) => order(keys[a], keys[b]))

const strings = fc.oneof(
  fc.constantFrom('', '10', '9', '__proto__', '😀', '\uffff'),
  fc.string({ maxLength: 8, unit: fc.constantFrom('\0', 'a', 'a', 'a', 'a', 'þ', 'ÿ', 'Ā', '語') }),
)
const columns = [numbers, fc.integer(), fc.nat(3), strings, fc.date()]
const column = fc.constantFrom(...columns, ...columns.map((keys) => keys.map(descending)))
const sortable = fc.oneof(
  column,
  fc.array(column, { maxLength: 3 }).map((parts) => fc.tuple(...parts)),
)

describe('sorting by columns', () => {
  test('gives the order that compare does', () => {
    holds(
      sortable.chain((key) => listOf(key)),
      (keys) => {
        expect([...orderByColumns(keys)]).toEqual(plainOrder(keys))
      },
    )
  })

  test('declines keys that it cannot turn into numbers', () => {
    const mixes = [
      [1, undefined],
      [1, 2n],
      ['a', 1],
      [[1], [1, 2]],
      [descending(1), 1],
      [Tuple.of(1)],
      [true],
    ]
    expect(mixes.map(orderByColumns)).toEqual(mixes.map(() => undefined))
  })

  test('is behind sortBy for a long input, with or without missing keys', () => {
    const long = (key) => fc.array(key, { minLength: 200, maxLength: 260 })
    const check = (keys) => {
      expect(
        from(keys.keys())
          .sortBy((at) => keys[at])
          .toArray(),
      ).toEqual(plainOrder(keys))
    }
    fc.assert(fc.property(fc.oneof(sortable.chain(long), long(fc.option(numbers))), check), { numRuns: 40 })
  })
})

describe('taking the best few', () => {
  const cases = fc.tuple(listOf(fc.option(fc.oneof(numbers, fc.nat(2)), { nil: undefined })), fc.nat(12))

  test('gives the start of the whole sort', () => {
    holds(cases, ([keys, count]) => {
      const indexes = from(() => keys.keys())
      const expected = plainOrder(keys).slice(0, count)
      expect(
        indexes
          .sortBy((at) => keys[at])
          .take(count)
          .toArray(),
      ).toEqual(expected)
      expect(indexes.sort((a, b) => compare(keys[a], keys[b])).first(count)).toEqual(expected)
    })
  })

  test('passes over absent keys in minBy and maxBy', () => {
    holds(cases, ([keys, count]) => {
      const indexes = from(() => keys.keys())
      const best = (order) =>
        plainOrder(keys, order)
          .filter((at) => keys[at] <= Infinity)
          .slice(0, count)
      expect(indexes.minBy((at) => keys[at], count)).toEqual(best(compare))
      expect(indexes.maxBy((at) => keys[at], count)).toEqual(best((a, b) => compare(b, a)))
    })
  })

  test('leaves the sorted chain itself whole', () => {
    const sorted = from([3, 1, 2]).sort()
    expect([sorted.first(1), sorted.take(2).take(5).toArray(), sorted.toArray()]).toEqual([
      [1],
      [1, 2],
      [1, 2, 3],
    ])
  })

  test('lets go of what cannot be among them', async () => {
    const references = []
    let survivors
    const records = async function* () {
      for (let n = 2_000; n > 0; n--) {
        const record = { n }
        references.push(new WeakRef(record))
        yield record
      }
      await new Promise((resolve) => setTimeout(resolve))
      gc()
      survivors = references.filter((reference) => reference.deref()).length
    }
    expect(
      await fromAsync(records)
        .sortBy(({ n }) => n)
        .first(2),
    ).toEqual([{ n: 1 }, { n: 2 }])
    expect(survivors).toBeLessThan(10)
  })
})

describe('flattening', () => {
  const { nest } = fc.letrec((tie) => ({
    nest: fc.array(fc.oneof({ maxDepth: 5 }, fc.nat(), tie('nest')), { maxLength: 4 }),
  }))
  const asIterables = (item) => (Array.isArray(item) ? from(item.map(asIterables)) : item)

  test('arrays gives what flattening other iterables does, and what flat does', () => {
    holds(fc.tuple(nest, fc.constantFrom(0, 1, 2, 3, Infinity)), ([items, depth]) => {
      expect(from(items).flatten(depth).toArray()).toEqual(items.flat(depth))
      expect(asIterables(items).flatten(depth).expand().toArray()).toEqual(items.flat(depth))
    })
  })

  test('visits the leaves of arrays as it does those of other iterables, at any depth', () => {
    holds(fc.tuple(nest, fc.nat(20)), ([inner, levels]) => {
      const items = range(0, levels).reduce((outer, n) => [n, outer], inner)
      const use = (s) =>
        s
          .visit((n, index) => n + index)
          .recursively('select', (n) => n % 3)
          .toArray()
      expect(use(from(items))).toEqual(use(asIterables(items)))
    })
  })
})

describe('an array that grows by forecast', () => {
  // The share that is kept changes along the way, so that forecasts come out both too long and too short.
  const shares = fc.array(fc.constantFrom(0, 1, 5, 10), { minLength: 1, maxLength: 4 })

  test('holds what a plain one does', () => {
    const check = (size, tenths, limit) => {
      const items = Array.from({ length: size }, (_, n) => (n * 7_919) % 10_007)
      const isKept = (n, at) => n % 10 < tenths[Math.floor((at / size) * tenths.length)]
      const kept = items.filter(isKept)
      const chain = from(items).select(isKept)
      const same = (got, expected) => expect(equal(got, expected)).toBe(true)
      using(engines['a loop for each call site'], () => {
        same(chain.toArray(), kept)
        same(
          chain
            .take(limit)
            .flatMap((n) => [n, n])
            .toArray(),
          kept.slice(0, limit).flatMap((n) => [n, n]),
        )
        same(
          range(0, 1e12)
            .takeWhile((n) => n < size)
            .toArray(),
          [...items.keys()],
        )
        same(from(items).partition(isKept), [kept, items.filter((n, at) => !isKept(n, at))])
        same(chain.sort().toArray(), kept.toSorted(compare))
        same(chain.sort().first(limit), kept.toSorted(compare).slice(0, limit))
      })
    }
    fc.assert(fc.property(fc.nat(40_000), shares, fc.nat(5_000), check), { numRuns: 25 })
  })
})

describe('messages and patterns on numbers', () => {
  const operand = fc.constantFrom(...edges, 2, -7, 0.5)
  // biome-ignore format: a table reads best in rows
  const meanings = {
    '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b,
    '**': (a, b) => a ** b, '<': (a, b) => comparePresent(a, b) < 0, '<=': (a, b) => comparePresent(a, b) <= 0,
    '>': (a, b) => comparePresent(a, b) > 0, '>=': (a, b) => comparePresent(a, b) >= 0, '==': equal, '<=>': compare,
  }

  test.each(Object.entries(engines))(
    'an operator means the same however it is sent, with %s',
    (_, engine) => {
      holds(fc.tuple(operand, fc.constantFrom(...Object.keys(meanings)), operand), ([a, name, b]) => {
        const replies = using(engine, () => [
          send(a, name, b),
          from([a]).mapSend(name, b).only(),
          from([a, b]).inject(name),
          from([a]).ewise()[name]([b]).only(),
          from([b]).per('reduce', a)[name](),
        ])
        expect(replies).toEqual(Array(5).fill(meanings[name](a, b)))
      })
    },
  )

  test('a value matches what is equal to it', () => {
    const value = fc.constantFrom(...edges, '', '0', 'NaN', 0n, null, undefined, false, [0], Object('0'))
    holds(fc.tuple(listOf(value), value), ([items, wanted]) => {
      expect(from(items).count(wanted)).toBe(items.filter((item) => equal(wanted, item)).length)
    })
  })
})

test('an extreme by a comparator is the first of the sort', () => {
  const byTens = (a, b) => Math.floor((a ?? 0) / 10) - Math.floor((b ?? 0) / 10)
  holds(listOf(fc.option(fc.nat(50), { nil: undefined })), (items) => {
    const s = from(items)
    const expected = [s.min(byTens, 1)[0], s.max(byTens, 1)[0]]
    expect([s.minmax(byTens), [s.min(byTens), s.max(byTens)]]).toEqual([expected, expected])
  })
})

test('grepPlusOffset gives what indexing does', () => {
  holds(
    fc.tuple(listOf(fc.nat(9), 20), fc.integer({ min: -22, max: 22 }), fc.boolean()),
    ([items, offset, wrap]) => {
      const targets = items.flatMap((n, at) => (n % 3 ? [] : at + offset))
      expect(
        from(items)
          .grepPlusOffset((n) => n % 3 === 0, offset, { wrap })
          .toArray(),
      ).toEqual(targets.map((at) => (wrap ? items.at(at % items.length) : items[at])))
    },
  )
})
