import Big from 'big.js'
import { Decimal128, Long, ObjectId, UUID } from 'bson'
import dayjs from 'dayjs'
import Decimal from 'decimal.js'
import { compare, descending, equal, from, fromAsync, hashCode, range, Tuple, ValueMap } from 'facets-ts'
import { memoize } from 'facets-ts/module'
import { DateTime, Duration, Interval } from 'luxon'
import { Temporal } from 'temporal-polyfill'
import { describe, expect, test } from 'vitest'

const asIs = (value) => value
const digits = (n, length) => String(n).padStart(length, '0')

class Email {
  constructor(readonly text) {}
  equals(other) {
    return other.text.toLowerCase() === this.text.toLowerCase()
  }
  toJSON() {
    return this.text
  }
}

class Entity {
  constructor(
    readonly id,
    readonly name = Math.random(),
  ) {}
  equals(other) {
    return other.id === this.id
  }
  toString() {
    return `entity ${this.name}`
  }
}

/** Each makes a fresh value for a number. Those in `ordered` rise with it. */
const ordered = {
  Decimal: (n) => new Decimal(n),
  Big: (n) => new Big(n),
  DateTime: (n) => DateTime.utc(2024, n, 15).startOf('month'),
  Duration: (n) => Duration.fromObject({ hours: n }),
  dayjs: (n) => dayjs(n),
  PlainDate: (n) => Temporal.PlainDate.from({ year: 2024, month: n, day: 1 }),
  Instant: (n) => Temporal.Instant.fromEpochMilliseconds(n),
  'Temporal.Duration': (n) => Temporal.Duration.from({ hours: n }),
  Long: (n) => Long.fromInt(n),
}
const classes = {
  ...ordered,
  Interval: (n) => Interval.after(DateTime.utc(2024), n),
  ObjectId: (n) => new ObjectId(digits(n, 24)),
  UUID: (n) => new UUID(digits(n, 32)),
  Decimal128: (n) => Decimal128.fromString(String(n)),
  URL: (n) => new URL(`file:///${n}`),
  URLSearchParams: (n) => new URLSearchParams({ n }),
  RegExp: (n) => new RegExp(`a{${n}}`, 'g'),
  ArrayBuffer: (n) => Uint8Array.of(n).buffer,
  Email: (n) => new Email(`${Math.random() < 0.5 ? 'a' : 'A'}${n}`),
  Entity: (n) => new Entity(n),
}

describe.each(Object.entries(classes))('%s', (name, make) => {
  test('is equal by value, and to no other class', () => {
    expect([equal(make(2), make(2)), equal(make(2), make(3))]).toEqual([true, false])
    expect(hashCode(make(2))).toBe(hashCode(make(2)))
    const alike = Object.keys(classes).filter((other) => equal(make(2), classes[other](2)))
    expect(alike).toEqual([name])
  })

  test.each([asIs, (key) => [key, 1], (key) => ({ key }), Tuple.of])('is a key, within %o', (wrap) => {
    const key = (n) => wrap(make(n))
    const numbers = from([10, 9, 10, 2])
    expect(numbers.tally(key).values().toArray()).toEqual([2, 1, 1])
    expect(numbers.semiJoin([9, 2, 3], key).toArray()).toEqual([9, 2])
    expect(new ValueMap([[key(9), 'found']]).get(key(9))).toBe('found')
  })
})

test.each(Object.entries(ordered))('%s sorts', (_, make) => {
  const numbers = from([10, 9, 2])
  expect(numbers.sortBy(make).toArray()).toEqual([2, 9, 10])
  expect(numbers.sortBy((n) => [descending(make(n))]).toArray()).toEqual([10, 9, 2])
  expect([numbers.minBy(make), compare(make(2), make(2))]).toEqual([2, 0])
})

test.each([
  [new Decimal('-0'), new Decimal('0.00')],
  [new Decimal(NaN), new Decimal(NaN)],
  [DateTime.invalid('one'), DateTime.invalid('other')],
])('%s and %s are one key', (a, b) => {
  expect(from([a, b]).uniq().count()).toBe(1)
})

test("a class's equals outranks its JSON", () => {
  class Money extends Email {
    toJSON() {
      return 'some money'
    }
  }
  expect(equal(new Money('EUR'), new Money('NOK'))).toBe(false)
})

test('an instance whose JSON is a structure, or fails, is a key by identity', () => {
  for (const toJSON of [() => ({ id: 1 }), () => [], () => JSON.parse('{')]) {
    const Class = class {
      toJSON = toJSON
    }
    const one = new Class()
    expect(from([one, new Class(), one]).uniq().count()).toBe(2)
  }
})

test.each([classes.ObjectId, classes.Long, classes.Decimal])('the hashes of %s differ', (make) => {
  expect(range(0, 1000).map(make).toSet(hashCode).size).toBeGreaterThan(990)
})

test('a join refuses an id and its text, or its twin from another copy of the library', () => {
  const id = classes.ObjectId(1)
  const Twin = class ObjectId {
    toJSON = () => id.toJSON()
  }
  for (const other of [String(id), new Twin()])
    expect(() => from(['none', id]).innerJoin(['none', other], asIs).count()).toThrow('convert one side')
})

describe.each([
  ['a sequence', (word) => from(word).sort(), 'toArray()'],
  ['an AsyncSeq', (word) => fromAsync(word), 'toArray()'],
  ['an iterator', (word) => word.matchAll(/./g), 'toArray()'],
  ['a part of an array', (word) => [1, from(word)], 'toArray()'],
  ['a field', (word) => ({ letters: from(word) }), 'toArray()'],
  ['a promise as a part', (word) => [Promise.resolve(word)], 'await it'],
])('%s is refused as a key', (_, key, remedy) => {
  test.each([
    (s) => s.groupBy(key).count(),
    (s) => s.uniq(key).count(),
    (s) => s.chunk(key).count(),
    (s) => s.toSet(key),
    (s) => s.toMap((word) => [key(word), 1]),
    (s) => s.semiJoin(['tea'], key).count(),
    (s) => s.map(key).difference([1]).count(),
  ])('by %s', (use) => expect(() => use(from(['tea', 'eat']))).toThrow(remedy))

  test('but can be described', () => {
    expect(
      from([{ field: [key('tea')] }])
        .describe()
        .first().count,
    ).toBe(1)
  })
})

test.each(Object.entries({ ...classes, Tuple: (n) => Tuple.of([n]) }))(
  'memoize knows a %s by value',
  (_, make) => {
    let calls = 0
    const remembered = memoize((_) => ++calls)
    expect([1, 2, 1].map((n) => remembered(make(n)))).toEqual([1, 2, 1])
  },
)
