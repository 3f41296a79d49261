// The operations that place their keys on a line: numbers, and times in each form that a key may have.
import { from, fromAsync, range } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { refusesArguments, refusesData } from './support.js'

const same = (key) => key
const iso = (minute) => new Date(Date.UTC(2024, 1, 28, 23, minute)).toISOString()
const forms = {
  numbers: same,
  bigints: BigInt,
  dates: (minute) => new Date(iso(minute)),
  'text in UTC': iso,
  'local text': (minute) => iso(minute).slice(0, 19),
  'text with offsets': (minute) => (minute % 2 ? iso(minute + 120).replace('Z', '+02:00') : iso(minute)),
  'times of day': (minute) => iso(minute + 60).slice(11, 16),
}
const minute = fc.integer({ min: 0, max: 90 })

describe.each(Object.entries(forms))('with %s', (form, keyAt) => {
  test('rollingBy gives each element with the earlier ones within the span', () => {
    fc.assert(
      fc.property(fc.array(minute, { maxLength: 60 }), fc.integer({ min: 1, max: 40 }), (minutes, span) => {
        const rows = minutes.toSorted((a, b) => a - b).map((at, id) => ({ at, id, key: keyAt(at) }))
        const windows = from(rows).rollingBy('key', /^(num|big)/.test(form) ? span : { minutes: span })
        expect(windows.toArray()).toEqual(
          rows.map((last) => rows.filter(({ at, id }) => id <= last.id && last.at - at < span)),
        )
      }),
    )
  })

  test('asofJoin gives the last row at or before each element, in any order', () => {
    const row = fc.record({ at: fc.option(minute), shop: fc.constantFrom('a', 'b', undefined) })
    const rows = fc
      .array(row, { maxLength: 30, size: 'max' })
      .map((all) => all.map((it, id) => ({ ...it, id, key: it.at === null ? null : keyAt(it.at) })))
    fc.assert(
      fc.property(rows, rows, fc.constantFrom('shop', ['shop'], undefined), (own, others, by) => {
        const fits = (element, it) =>
          element.at !== null &&
          it.at !== null &&
          it.at <= element.at &&
          (!by || (it.shop && it.shop === element.shop))
        const matchOf = (element) =>
          others
            .filter((it) => fits(element, it))
            .sort((a, b) => a.at - b.at)
            .at(-1)
        expect(from(own).asofJoin(others, 'key', { by }).toArray()).toEqual(
          own.map((it) => [it, matchOf(it)]),
        )
      }),
    )
  })
})

describe('rollingBy', () => {
  const lengths = (keys, span) =>
    from(keys)
      .rollingBy(same, span)
      .map(({ length }) => length)
      .toArray()

  test('counts decimals as they are written', () => {
    const tenths = range(0, 2000)
      .map((n) => n / 10)
      .toArray()
    expect(new Set(lengths(tenths, 0.5).slice(4))).toEqual(new Set([5]))
  })

  test('keeps all the digits of a time', () => {
    const times = ['00.000001Z', '01.000000Z', '01.000001Z'].map((end) => `2024-03-05T09:00:${end}`)
    expect(lengths(times, { seconds: 1 })).toEqual([1, 2, 2])
    expect(() => lengths(times.slice(1).reverse(), { seconds: 1 })).toThrow('in order')
  })

  test('adds up the parts of a span, and takes an endless one', () => {
    expect(lengths(['2024-03-01', '2024-03-09', '2024-03-10'], { weeks: 1, days: 2 })).toEqual([1, 2, 2])
    expect(lengths([-5, 0.5, 1e300], Infinity)).toEqual([1, 2, 3])
  })

  test('is not disturbed by a change to a window', () => {
    expect(
      range(0, 4)
        .rollingBy(same, 2)
        .map((window) => window.splice(0))
        .last(),
    ).toEqual([2, 3])
  })

  test('keeps a window for each key of pipeBy, on an endless async source', async () => {
    const sums = range(0)
      .async()
      .pipeBy(
        (n) => n % 2,
        (g) => g.rollingBy(same, 3).map((window) => from(window).sum()),
      )
    expect(await sums.first(5)).toEqual([0, 1, 2, 4, 6])
  })

  refusesArguments([
    [() => from([]).rollingBy(same), TypeError, 'needs a span above 0'],
    [() => from([]).rollingBy(same, 0), RangeError, 'needs a span above 0'],
    [() => from([]).rollingBy(same, {}), RangeError, 'needs a span above 0'],
    [() => from([]).rollingBy(same, '7d'), TypeError, '{ days: 7 }'],
    [() => from([]).rollingBy(same, { day: 7 }), TypeError, 'no option day'],
    [() => from([]).rollingBy(same, { days: -1, hours: 30 }), TypeError, '0 or more'],
    [() => from([]).rollingBy(same, { months: 1 }), TypeError, '{ days: 30 }'],
  ])

  refusesData([
    [() => lengths([1, 3, 2], 5), 'in order, but 2 follows 3 at index 2'],
    [() => lengths([1, undefined], 5), 'keys that have a value'],
    [() => lengths([new Date(Number.NaN)], { days: 1 }), 'keys that have a value'],
    [() => lengths([new Date(0)], 5), 'or else a span such as { days: 7 }'],
    [() => lengths([5], { days: 1 }), 'dates or ISO text'],
    [() => lengths(['05/03/2024'], { days: 1 }), 'dates or ISO text'],
    [() => lengths(['2024-03-05T09:00', '2024-03-05T10:00Z'], { days: 1 }), 'a time without a zone'],
  ])
})

describe('asofJoin', () => {
  const matches = (own, others) => from(own).asofJoin(others, same).values().toArray()

  test('compares times, and not their spellings', () => {
    expect(matches(['2024-03-05', '2024-03-04T23:59:59'], ['2024-03', '2024-03-05T00:00:00'])).toEqual([
      '2024-03-05T00:00:00',
      '2024-03',
    ])
    const fine = ['2024-03-05T09:00:00.000000Z', '2024-03-05T09:00:00.000001Z']
    expect(matches(['2024-03-05T09:00:00.000Z', new Date(fine[0])], fine)).toEqual([fine[0], fine[0]])
  })

  test('takes any key that sorts, and matches none that has no value', () => {
    expect(matches(['b', 'd', '', undefined], ['c', 'a', ''])).toEqual(['a', 'c', undefined, undefined])
    expect(matches([Number.NaN, 1], [Number.NaN, 0])).toEqual([undefined, 0])
  })

  test('reads the other side once for all the groups of a plan', async () => {
    const joined = fromAsync([1, 4, 6]).summarizeBy(
      (n) => n % 2,
      (g) => g.asofJoin([5, 0].values(), same).values().toArray(),
    )
    expect(await joined.values().toArray()).toEqual([[0], [0, 5]])
  })

  refusesArguments([[() => from([]).asofJoin([], same, { on: 'a' }), TypeError, 'no option on']])

  refusesData([
    [() => matches([5], ['five']), 'cannot compare 5 with "five"'],
    [() => matches(['10'], ['9']), 'cannot order the text "10"'],
    [() => matches(['05.03.2024'], ['20.02.2024']), 'convert it to a number or a time'],
    [() => matches([new Date(0)], [0]), 'with 0, which is no time'],
    [() => matches(['2024-03-05T09:00:00.000Z'], ['2024-03-05']), 'a time without a zone'],
    [
      () =>
        from([{ t: 1, id: 7 }])
          .asofJoin([{ t: 1, id: '7' }], 't', { by: 'id' })
          .toArray(),
      '7 matches "7"',
    ],
    [
      () =>
        from([{ t: 1 }])
          .asofJoin([{ time: 1 }], 't')
          .toArray(),
      'has { time }',
    ],
    [
      () =>
        from([{ t: 1 }])
          .asofJoin([{ t: 1 }], 't', { by: 'id' })
          .toArray(),
      '"id" in no element',
    ],
  ])
})
