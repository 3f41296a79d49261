import { equal, from, fromAsync, range, Tuple } from 'facets-ts'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { adopt, engines, watched } from './support.js'

const keyOf = (row) => row.key
const asIs = (value) => value

/** Each join by its definition, with a loop in a loop. */
function expected(left, right) {
  const isPresent = (key) => [key].flat().every((part) => part !== null && part !== undefined)
  const isMatch = (a, b) => isPresent(a.key) && equal(a.key, b.key)
  const matchesOf = (a) => right.filter((b) => isMatch(a, b))
  const leftJoin = left.flatMap((a) =>
    (matchesOf(a).length > 0 ? matchesOf(a) : [undefined]).map((b) => [a, b]),
  )
  return {
    innerJoin: leftJoin.filter(([, b]) => b),
    leftJoin,
    fullJoin: [
      ...leftJoin,
      ...right.filter((b) => !left.some((a) => isMatch(a, b))).map((b) => [undefined, b]),
    ],
    semiJoin: left.filter((a) => matchesOf(a).length > 0),
    antiJoin: left.filter((a) => matchesOf(a).length === 0),
  }
}

describe.each(Object.keys(engines))('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))

  test('every join agrees with its definition, on plain and async sides', async () => {
    const part = fc.constantFrom(0, 1, 2, null, undefined)
    const sides = fc.constantFrom(part, fc.tuple(part, part)).chain((key) => {
      const side = fc.array(fc.record({ key, id: fc.nat() }))
      return fc.tuple(side, side)
    })
    const agrees = async ([left, right]) => {
      for (const [join, rows] of Object.entries(expected(left, right))) {
        expect(from(left)[join](right, keyOf).toArray()).toEqual(rows)
        expect(await fromAsync([left]).flatMap(asIs)[join](fromAsync(right), keyOf).toArray()).toEqual(rows)
      }
    }
    await fc.assert(fc.asyncProperty(sides, agrees), { numRuns: 60 })
  })

  test.each(['innerJoin', 'leftJoin', 'fullJoin', 'semiJoin', 'antiJoin'])(
    '%s refuses keys of two types',
    (join) => {
      const message = `${join} cannot match keys that are numbers with keys that are text`
      expect(() => from([1, null, 2])[join](['1', undefined], asIs).toArray()).toThrow(message)
      expect(() => from([1, 2])[join](['1'], asIs).first()).toThrow(message)
      expect(() =>
        from([['a', '1']])
          [join]([['a', 1]], asIs)
          .count(),
      ).toThrow('[text, text] with keys that are [text, numbers]')
      expect(() => from([1n])[join]([1], asIs).count()).toThrow('bigints with keys that are numbers')
      expect(() => from([1])[join](['2'], asIs).count()).toThrow(message)
      expect(() => from([1, 'b'])[join](['2'], asIs).count()).not.toThrow()
      expect(() => from([1])[join](['3', 2], asIs).count()).not.toThrow()
    },
  )
})

test('this side streams, and the other is read once for each run', () => {
  const { seen, source } = watched(['3', '5'])
  const joined = range(0).innerJoin(source, asIs, Number)
  expect(seen.opens).toBe(0)
  expect(joined.first(2)).toEqual([
    [3, '3'],
    [5, '5'],
  ])
  expect(seen.opens).toBe(1)
})

test("a promise from the other side's key is refused", async () => {
  const joined = fromAsync([1]).innerJoin([1], asIs, async (n) => n)
  await expect(joined.toArray()).rejects.toThrow('innerJoin cannot wait for a promise')
})

describe.each(['innerJoin', 'leftJoin', 'fullJoin', 'semiJoin', 'antiJoin'])('%s', (join) => {
  // biome-ignore format: a table reads best with one row a line
  test.each([
    [['n/a', 7], ['n/a', '7'], [7, '7']],
    [[1, 7], [1, '7'], [7, '7']],
    [[7], [7, '7'], [7, '7']],
    [['n/a', 3.1], ['n/a', '3.10'], [3.1, '3.10']],
    [['n/a', 7], ['n/a', '007'], [7, '007']],
    [[1, 7], [1, 7n], [7, 7n]],
    [['n/a', 2n ** 60n + 1n], ['n/a', '1152921504606846977'], [2n ** 60n + 1n, '1152921504606846977']],
    [['n/a', true], ['n/a', 'true'], [true, 'true']],
    [[['a', 'n/a'], ['a', 7]], [['a', 'n/a'], ['a', '7']], [7, '7']],
    [[{ id: 'n/a', at: [1] }, { id: 7, at: [1] }], [{ at: [1], id: 'n/a' }, { at: [1], id: '7' }], [7, '7']],
    [[Tuple.of('n/a'), Tuple.of(7)], [Tuple.of('n/a'), Tuple.of('7')], [7, '7']],
  ])('refuses %o and %o, though some keys match', async (left, right, values) => {
    const refusal = (values) => expect.objectContaining({ message: expect.stringContaining('convert one side'), values })
    expect(() => from(left)[join](right, asIs).count()).toThrow(refusal(values))
    expect(() => from(right)[join](left, asIs).count()).toThrow(refusal(values.toReversed()))
    await expect(fromAsync(left)[join](fromAsync(right), asIs).count()).rejects.toThrow(refusal(values))
    expect(() => from(left).summarize((all) => all[join](right, asIs).count())).toThrow(refusal(values))
  })
})

test('a join refuses exactly when two keys differ only in type', () => {
  const part = fc.constantFrom(1, '1', 2, 2n, 'a', '', 0)
  const side = fc.array(fc.tuple(part, part), { maxLength: 6 }).map((keys) => [['a', 'a'], ...keys])
  const isRight = (left, right) => {
    const isMissed = left.some((a) => right.some((b) => String(a) === String(b) && !equal(a, b)))
    const count = () => from(left).semiJoin(right, asIs).count()
    if (isMissed) expect(count).toThrow('convert one side')
    else expect(count()).toBe(left.filter((a) => right.some((b) => equal(a, b))).length)
  }
  fc.assert(fc.property(side, side, isRight), { numRuns: 500 })
})

describe('keys whose types can never be equal', () => {
  const day = new Date('2024-01-05')
  // biome-ignore format: a table reads best with one row a line
  test.each([
    [[{ shop: 'a', year: 2024 }], [{ year: '2024', shop: 'a' }], '{ shop: text, year: numbers } with keys that are { shop: text, year: text }'],
    [[{ at: { year: 1 } }], [{ at: { year: '1' } }], '{ at: { year: numbers } } with keys that are { at: { year: text } }'],
    [[['a', [1]]], [['a', ['1']]], '[text, [numbers]] with keys that are [text, [text]]'],
    [[[{ n: 1 }]], [[{ n: 1n }]], '[{ n: numbers }] with keys that are [{ n: bigints }]'],
    [[day], ['2024-01-05'], 'dates with keys that are text such as "2024-01-05"'],
    [[{ day }], [{ day: +day }], '{ day: dates } with keys that are { day: numbers }'],
    [[{ shop: 'a' }], [{ store: 'a' }], '{ shop: text } with keys that are { store: text }'],
    [[{ a: 1, b: 2 }], [[1, 2]], '{ a: numbers, b: numbers } with keys that are [numbers, numbers]'],
    [[Tuple.of('a', 1)], [Tuple.of('a', '1')], 'tuples of [text, numbers] with keys that are tuples of [text, text]'],
    [[Tuple.of(1, 2)], [[1, 2]], 'tuples of [numbers, numbers] with keys that are [numbers, numbers]'],
    [[[7, 1], ['b', 1]], [[7, '2']], '[numbers or text, numbers] with keys that are [numbers, text]'],
    [[{ a: 1, b: null }, { a: 1, b: 2 }], [{ a: 1, b: null }, { a: 1, b: '2' }], '{ a: numbers, b: numbers } with keys that are { a: numbers, b: text }'],
    [[1, 2n], ['3'], 'numbers or bigints with keys that are text'],
  ])('%o and %o are refused', async (left, right, types) => {
    const message = `leftJoin cannot match keys that are ${types}: convert one side`
    expect(() => from(left).leftJoin(right, asIs).count()).toThrow(message)
    await expect(fromAsync(left).leftJoin(fromAsync(right), asIs).count()).rejects.toThrow(message)
    expect(() => from(left).summarize((all) => all.leftJoin(right, asIs).count())).toThrow(message)
  })

  const ring = { id: 1 }
  ring.next = [ring, ring]
  // biome-ignore format: a table reads best with one row a line
  test.each([
    [[{ shop: 'a', year: 1 }], [{ year: 2, shop: 'a' }]],
    [[{ shop: 'a', year: undefined }], [{ shop: 'a', year: '1' }]],
    [[['usr'], ['usr', 'bin']], [['etc', 'ssh', 'config']]],
    [['07', 'n/a', 1], ['7', 2]],
    [[2n ** 60n, 'a'], ['1152921504606846977']],
    [[ring], [{ id: 2, next: ring.next }]],
    [range(0, 99).map((n) => ({ [n]: n })).toArray(), [{ 1: 2 }]],
  ])('keys that merely differ are not: case %#', (left, right) => {
    expect(from(left).antiJoin(right, asIs).toArray()).toEqual(left)
  })
})

test('a tuple with a missing part matches nothing, as an array does', () => {
  expect(
    from([null, 1])
      .semiJoin([null, 1], (n) => Tuple.of('a', n))
      .toArray(),
  ).toEqual([1])
})
