// No operation ignores an argument, or runs without one that it needs.
import { parseExpressionAt } from 'acorn'
import { from, fromAsync } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { endings, having, INPUT, steps } from './operations.js'

const families = Object.values(import.meta.glob('../../src/sequences/operations/*.ts', { eager: true }))
const rows = { ...steps, ...endings }
const asIs = (callback) => callback

/** The most arguments that an operation can use, read from its source text. */
function capacityOf(name) {
  const { prototype } = families
    .flatMap(Object.values)
    .find((Family) => Object.hasOwn(Family.prototype, name))
  const text = String(prototype[name]).replace(/^[^(]*/, 'function ')
  const { params } = parseExpressionAt(text, 0, { ecmaVersion: 'latest' })
  return params.at(-1)?.type === 'RestElement' && !having('restOfOne').includes(name)
    ? Infinity
    : params.length
}

/** Runs an operation's row, with the arguments of the operation's own call changed. */
async function resultWith(start, name, change) {
  const Operations = Object.getPrototypeOf(Object.getPrototypeOf(start([])))
  const original = Operations[name]
  Operations[name] = function (...args) {
    Operations[name] = original
    return original.apply(this, change(args))
  }
  const result = rows[name][1](start(INPUT), asIs, start)
  return name in steps ? result.toArray() : result
}

const bounded = Object.keys(rows).filter((name) => name !== 'every' && capacityOf(name) < Infinity)

describe.each([from, fromAsync])('after %o', (start) => {
  describe.each(bounded)('%s', (name) => {
    const most = capacityOf(name)
    const padded = (args) => Array.from({ length: most }, (_, at) => args[at])

    test('refuses an argument that it has no use for, unless that is undefined', async () => {
      await expect(resultWith(start, name, (args) => [...padded(args), 7])).rejects.toThrow(
        new TypeError(
          `${name} cannot use 7 as argument ${most + 1}: remove it, or use it in a step of its own, such as map`,
        ),
      )
      expect(await resultWith(start, name, (args) => [...padded(args), undefined])).toEqual(
        await resultWith(start, name, padded),
      )
    })

    if (most === 0 || having('anyLast', 'restOfOne').includes(name)) return

    test('checks its last argument', async () => {
      const spoil = (args) => padded(args).with(-1, Symbol('spoilt'))
      await expect(resultWith(start, name, spoil)).rejects.toThrow(new RegExp(`^${name} needs .*spoilt`))
    })
  })
})

test.each(
  'grep grepV grepIndexes grepWithIndex sliceBefore sliceAfter split occur findIndex includes excludes'.split(
    ' ',
  ),
)('%s needs its argument, which may be undefined', (name) => {
  expect(() => from([1])[name]()).toThrow(new TypeError(`${name} needs something to look for`))
  expect(() => from([1])[name](undefined)).not.toThrow()
})

test.each(['scan', 'reduceCons'])('%s needs an initial value, which may be undefined', (name) => {
  expect(() => from([1])[name](String)).toThrow(
    new TypeError(`${name} needs a function and an initial value`),
  )
  expect(() => from([1])[name](String, undefined)).not.toThrow()
})

test('every, per and from refuse what they would ignore too', () => {
  expect(() => from([7]).every(7, 8)).toThrow('every cannot use 8 as argument 2')
  expect(() => from([7]).per('map', 8).toFixed()).toThrow('map cannot use 8 as argument 2')
  expect(() => from([7]).per('grep', 7, 8).toFixed()).toThrow('grep cannot use 8 as argument 3')
  expect(() => from([7], String)).toThrow('from cannot use a function as argument 2')
  expect(() => fromAsync([7], String)).toThrow('fromAsync cannot use a function as argument 2')
  expect([[7], [8]].map(from).map((numbers) => numbers.sum())).toEqual([7, 8])
})
