import { inspect } from 'node:util'
import { from, fromAsync, functor, send } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { endings, INPUT, steps } from './operations.js'
import { engines, gather, tick, using } from './support.js'

describe('send', () => {
  test.each([
    [7, '/', 2, 3.5],
    [-7, '%', 2, -1],
    [2n, '**', 70n, 2n ** 70n],
    [2 ** 40 + 5, '&', 2 ** 40 + 3, 2 ** 40 + 1],
    [6, '^', 3, 5],
    [true, '|', false, true],
    [[1, [2], 1], '+', [[2]], [1, [2], 1, [2]]],
    [[1, [2], 1], '|', [[2], 3], [1, [2], 3]],
    [[1, [2], [2]], '&', [[2]], [[2]]],
    [[1, [2], 1], '-', [[2]], [1, 1]],
    [{ a: [1] }, '==', { a: [1] }, true],
    [null, '!=', undefined, true],
    [[1, 'b'], '>=', [1, 'a'], true],
    [new Date(1), '<=>', new Date(2), -1],
    [{ '+': (n) => `own ${n}` }, '+', 1, 'own 1'],
  ])('%o %s %o', (a, operator, b, expected) => expect(send(a, operator, b)).toEqual(expected))

  test.each([
    [() => send('a', '+', 1), 'cannot send "+" to "a": the operator does not join it with 1'],
    [() => send(1, '+', 1n), 'the operator does not join it with 1n'],
    [() => send(1.5, '&', 1), 'the operator does not join it with 1'],
    [() => send(1, '<', 'a'), 'cannot send "<" to 1: cannot compare 1 with "a"'],
    [() => send(1, '+'), 'an operator takes one argument, not 0'],
    [() => send('a', 'length', 1), 'that is a property, which takes no arguments'],
    [
      () => send(null, 'toString'),
      'cannot send "toString" to null: it has no method or property of that name',
    ],
    [() => send([], Symbol.iterator), "send needs a message's name"],
  ])('%s throws', (attempt, message) => expect(attempt).toThrow(message))

  test('reads a property that holds undefined', () =>
    expect(send({ note: undefined }, 'note')).toBeUndefined())
})

describe.each(Object.entries(engines))('every, by %s,', (_, settings) => {
  test('calls methods, reads properties and getters once, and names the index of a fault', () => {
    let reads = 0
    const items = [
      { size: 1 },
      {
        size() {
          return this.n
        },
        n: 2,
      },
      {
        get size() {
          return void reads++
        },
      },
      { size: null },
      {},
    ]
    using(settings, () => {
      expect(from(items).every.size().first(4)).toEqual([1, 2, undefined, null])
      expect(reads).toBe(1)
      expect(() => from(items).every.size().count()).toThrow('cannot send "size" to an object at index 4')
      expect(() => from(['a', null]).every.trim().count()).toThrow('cannot send "trim" to null at index 1')
      expect(
        from([function named() {}])
          .every.name()
          .toArray(),
      ).toEqual(['named'])
    })
  })
})

describe.each(['constructor', '__proto__', '__lookupGetter__', '__defineGetter__'])('%s', (name) => {
  test('is no message', () => {
    const s = from([{}])
    for (const attempt of [
      () => send({}, name),
      () => s.mapSend(name),
      () => s.reduce(name),
      () => s.concurrentSend(name),
    ]) {
      expect(attempt).toThrow('a message that does not reach a class or prototype')
    }
  })
})

describe.each([
  ['every', (s) => s.every],
  ['per', (s) => s.per('each')],
  ['ewise', (s) => s.ewise()],
  ['accumulate', (s) => s.accumulate(2).toFixed()],
  ['broadcast', (s) => s.broadcast().toFixed()],
  ['functor', (s) => functor(() => s.first())],
])('the proxy of %s', (_, proxyOf) => {
  test('can be awaited and logged, and leads to no prototype', async () => {
    let pulls = 0
    const proxy = proxyOf(from([1]).tap(() => pulls++))
    expect(await proxy).toBe(proxy)
    expect(inspect(proxy)).toBeTypeOf('string')
    expect(`${proxy}`).toBe('[messages]')
    expect([proxy.constructor, Reflect.get(proxy, '__proto__'), pulls]).toEqual([undefined, undefined, 0])
  })
})

describe('per', () => {
  const without = ['transform', 'gradiate']
  const withCallbacks = Object.entries({ ...steps, ...endings }).filter(
    ([name, [, use]]) => /\bf\(/.test(String(use)) && !without.includes(name),
  )

  test.each(withCallbacks.map(([name]) => name))('takes %s', (name) => {
    expect(from(INPUT).per(name).toFixed).toBeTypeOf('function')
  })

  test('puts the message where each operation has its callback', () => {
    const words = from(['b', 'a', 'cc'])
    expect(words.per('grep', /[ac]/).toUpperCase().toArray()).toEqual(['A', 'CC'])
    expect(words.per('maxBy', 2).length()).toEqual(['cc', 'b'])
    expect(words.per('sort').localeCompare('en').toArray()).toEqual(['a', 'b', 'cc'])
    expect(words.per('mapWith', 'xyz')['+']().toArray()).toEqual(['bx', 'ay', 'ccz'])
    expect(words.per('mapCons').concat('!').toArray()).toEqual(['ba!', 'acc!'])
    expect(words.per('scan', '')['+']().toArray()).toEqual(['b', 'ba', 'bacc'])
    expect(words.per('reduceCons', '>')['+']()).toBe('>bacc')
    expect(words.tally().per('mapValues')['*'](2).per('mapKeys').length().first()).toEqual([1, 2])
    expect(
      from([1, [2, 3]])
        .per('recursively', 'select')
        ['>'](2)
        .toArray(),
    ).toEqual([[3]])
  })

  test.each(['take', 'toString', 'constructor'])('refuses %s', (name) => {
    expect(() => from([]).per(name)).toThrow(
      `per needs the name of an operation that takes a callback, but got "${name}"`,
    )
  })
})

test.each([[[1]], [[1, 2, 3]], [[1, 2], [1]]])('ewise refuses the unequal lengths of %j', (...operands) => {
  expect(() =>
    from([1, 2])
      .ewise()
      ['*'](...operands)
      .toArray(),
  ).toThrow('ewise needs sides of one length')
})

test('an AsyncSeq awaits each reply, in order', async () => {
  const node = (n) => ({ n, next: (step = 1) => tick().then(() => node(n + step)) })
  const nodes = fromAsync([node(0), node(10)])
  expect(await nodes.every.next().mapSend('next').every.n().toArray()).toEqual([2, 12])
  expect(await nodes.ewise(3).next().every.n().toArray()).toEqual([3, 13])
  expect(
    await nodes
      .ewise(2)
      .next([1, 2], 5)
      .visit(({ n }) => n)
      .toArray(),
  ).toEqual([
    [2, 14],
    [10, 20],
  ])
  expect(await nodes.accumulate(2).next().n().toArray()).toEqual([1, 11])
  expect(await gather(nodes.broadcast().next(2).n())).toEqual([2, 12])
  expect(await nodes.concurrentSend('next', 4).every.n().toArray()).toEqual([4, 14])
})
