import {
  compare,
  descending,
  equal,
  from,
  fromAsync,
  range,
  send,
  Tuple,
  ValueMap,
  ValueSet,
} from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { KeyIndex } from '../../src/sequences/stages/keys/key-index.js'
import { KeySet } from '../../src/sequences/stages/keys/key-set.js'
import { orderByColumns } from '../../src/sequences/stages/sorting/columns.js'
import { nextOriginKey, originsOf, setOrigin, withoutOrigins } from '../../src/support/origin.js'
import { comparePresent } from '../../src/values/compare.js'
import { engines, using } from './support.js'

const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { numRuns: 300 })
const listOf = (item, maxLength = 60) => fc.array(item, { maxLength, size: 'max' })
const plainOrder = (keys, order = compare) => keys.map((_, at) => at).sort((a, b) => order(keys[a], keys[b]))

const edges = [
  0,
  -0,
  1,
  -1,
  Infinity,
  -Infinity,
  Number.NaN,
  2 ** 31 - 1,
  -(2 ** 31),
  2 ** 31,
  5e-324,
  -5e-324,
]
const numbers = fc.oneof(fc.constantFrom(...edges), fc.double(), fc.integer({ min: -3, max: 3 }))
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

describe('the index of keys', () => {
  const leaf = fc.oneof(
    fc.constantFrom(
      ...edges,
      '1',
      '0',
      '__proto__',
      'toString',
      1n,
      null,
      undefined,
      true,
      2 ** 20,
      0.5,
      Boolean,
    ),
    fc.nat(40).map((n) => new Date(n < 40 ? n * 6e10 : NaN)),
    fc.nat(3).map((n) => new Date(n)),
    fc.nat(1).map((n) => ({ n })),
  )
  const custom = fc
    .nat(1)
    .map((n) => Object.assign([n], { equals: (other) => 'equals' in other, hashCode: () => 0 }))
  const key = fc.oneof(
    leaf,
    custom,
    fc.array(fc.oneof(leaf, fc.array(fc.nat(1), { maxLength: 1 })), { maxLength: 2 }),
    listOf(fc.nat(1), 5),
  )

  function expectSameAsValueMap(keys) {
    const index = new KeyIndex()
    const plain = new ValueMap()
    for (const each of keys) {
      expect(index.numberOf(each, false)).toBe(plain.get(each) ?? -1)
      if (!plain.has(each)) plain.set(each, plain.size)
      expect(index.numberOf(each)).toBe(plain.get(each))
    }
  }

  test('numbers keys as a ValueMap would', () => holds(listOf(key), expectSameAsValueMap))

  test('numbers records as a ValueMap would, whatever the order of their fields', () => {
    const mark = Symbol('mark')
    const names = ['a', 'b', 'c', 'd', 'e', mark]
    const value = fc.oneof({ weight: 20, arbitrary: fc.constantFrom(0, -0, '0', NaN, undefined) }, leaf)
    const recordOf = (fields) => fc.tuple(...fields.map((name) => fc.tuple(fc.constant(name), value)))
    const lists = fc.subarray(names).chain((usual) => {
      const others = [
        usual.toReversed(),
        usual.slice(1),
        usual.slice(0, -1),
        [...usual, mark],
        [...usual, 'f'],
      ]
      const entries = fc.oneof({ weight: 5, arbitrary: recordOf(usual) }, ...others.map(recordOf))
      return listOf(entries.map(Object.fromEntries))
    })
    holds(lists, expectSameAsValueMap)
  })

  test('numbers records the same before and after there are too many to remember', () => {
    const records = Array.from({ length: 50_000 }, (_, n) => ({ a: n % 3, b: (n * 7_919) % 6_007 }))
    expect(from(records).uniq().count()).toBe(3 * 6_007)
  })

  test('a key set adds, finds and removes keys as a ValueSet would', () => {
    const texts = fc.constantFrom(
      '',
      'a',
      'b',
      'c',
      '7',
      '07',
      '1-2',
      '__proto__',
      ...[16, 17, 18, 20_000].map((length) => 'x'.repeat(length)),
    )
    const keys = listOf(fc.oneof(key, texts))
    holds(
      fc.tuple(keys, keys, fc.boolean(), fc.constantFrom(undefined, 1)),
      ([members, others, removes, capacity]) => {
        const [set, plain] = [new KeySet(capacity), new ValueSet()]
        for (const each of members) {
          expect(set.add(each)).toBe(!plain.has(each))
          plain.add(each)
        }
        for (const each of [...others, ...members, ...members])
          expect(set.has(each, removes)).toBe(removes ? plain.delete(each) : plain.has(each))
      },
    )
  })

  test('numbers strings the same before and after there are too many to be names', () => {
    const texts = Array.from({ length: 30_000 }, (_, n) => ((n * 7_919) % 12_007).toString(n % 2 ? 36 : 10))
    expect(equal(from(texts).uniq().toArray(), [...new Set(texts)])).toBe(true)
  })

  test('a key set keeps no origin of a record, and leaves the record its own', () => {
    const origin = { table: { fields: ['n'] } }
    const mark = Symbol('mark')
    const originKey = nextOriginKey()
    const record = fc.tuple(fc.nat(3), fc.boolean(), fc.constantFrom('none', 'stamp', 'key'))
    holds(listOf(record), (traits) => {
      const records = traits.map(([n, isMarked]) => (isMarked ? { n, [mark]: 1 } : { n }))
      const expected = from(records).uniq().toArray()
      const read = records.map((each, at) => {
        const copy = { ...each }
        if (traits[at][2] !== 'none') setOrigin(copy, origin, traits[at][2] === 'key' ? originKey : undefined)
        return copy
      })
      expect(
        from(read)
          .uniq()
          .map((each) => read.indexOf(each))
          .toArray(),
      ).toEqual(expected.map((each) => records.indexOf(each)))
      expect(read.map((each) => originsOf(each).length)).toEqual(
        traits.map((trait) => Number(trait[2] !== 'none')),
      )
      expect(read.flatMap((each) => originsOf(withoutOrigins?.(each) ?? each))).toEqual([])
    })
  })

  test('numbers whole keys the same, inside and outside its table of positions', () => {
    const limits = [5, 1_000, 30_000, 2 ** 21 + 2, 2 ** 33]
    const whole = fc.oneof(...limits.map((max) => fc.integer({ min: -1, max })))
    const mixed = fc.oneof(
      { arbitrary: whole, weight: 6 },
      numbers,
      whole.map(String),
      fc.tuple(whole, whole),
    )
    holds(listOf(mixed, 200), (keys) => expectSameAsValueMap([...keys, ...keys]))
  })

  test('keeps its numbers when it outgrows a table', () => {
    const many = Array.from({ length: 9_000 }, (_, n) => (n % 3 ? `k${n}` : `${n}`))
    const pairs = many.map((text, n) => [text, n * 300])
    expectSameAsValueMap(['__proto__', ...many, ...pairs, '__proto__', ...many, ...structuredClone(pairs)])
  })

  test('tells apart cyclic keys that are alike at the top, and finds equal ones', () => {
    const children = () => {
      const parent = { children: [] }
      parent.children = Array.from({ length: 40 }, (_, id) => ({ parent, about: { id } }))
      return parent.children
    }
    expect(
      from([...children(), ...children()])
        .tally()
        .values()
        .toArray(),
    ).toEqual(Array(40).fill(2))
  })

  test('ends on a key that contains itself', () => {
    const [a, b] = [[], []]
    a.push(a)
    b.push([b])
    expect(equal(a, b)).toBe(true)
    expect(from([a, b]).uniq().count()).toBe(1)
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
