// A variable that a plan declares belongs to one key.
import { from, fromAsync, upto } from 'facets-ts'
import { beforeAll, describe, expect, test } from 'vitest'
import { adopt, engines } from './support.js'

const numbers = [1, 10, 3, 20, 5]
const parity = (n) => n % 2

function runningTotal() {
  let total = 0
  return (n) => (total += n)
}

function totalsOf(group) {
  const add = runningTotal()
  return group.map((n) => add(n))
}

// biome-ignore format: a table reads best with one row a line
const stateful = [
  (g) => { let s = 0; return g.map((n) => (s += n)) },
  (g) => { const seen = []; return g.map((n) => seen.push(n) && from(seen).sum()) },
  (g) => { const { state } = { state: { s: 0 } }; return g.tap((n) => { state.s += n }).map(() => state.s) },
  (g) => { let s = 0; const add = (n) => (s += n); return g.map(add) },
  (g) => { let s = 0; const add = (n) => (s += n); return g.map((n) => add(n)) },
  (g, s = 0) => g.map((n) => (s += n)),
  (g) => g.map(runningTotal()),
  (g) => g.map(((s) => (n) => (s += n))(0)),
  (g) => g.map(function (n) { this.s += n; return this.s }.bind({ s: 0 })),
  (g) => g.pipe((h) => { let s = 0; return h.map((n) => (s += n)) }),
  (g) => g.pipe(totalsOf),
  (g) => totalsOf(g.every.valueOf()),
  (g) => { let s = 0; return g.mapCons((n) => (s += n)) },
  (g) => { let s = 0; return g.pipeBy(() => 0, (h) => h.map((n) => (s += n))) },
]

describe.each(Object.keys(engines))('with %s', (engine) => {
  beforeAll(() => adopt(engines[engine]))

  test.each(stateful)('%s', async (plan) => {
    const piped = from(numbers).pipeBy(parity, plan)
    for (const _ of [1, 2]) expect(piped.toArray()).toEqual([1, 10, 4, 30, 9])
    const summarized = await fromAsync(numbers)
      .summarizeBy(parity, (g) => plan(g).last())
      .toObject()
    expect(summarized).toEqual({ 0: 30, 1: 9 })
    expect(
      from(numbers)
        .pivot(
          () => 0,
          parity,
          (g) => plan(g).last(),
        )
        .first(),
    ).toEqual({ key: 0, 0: 30, 1: 9 })
  })
})

const calls = []
const counted = (group) => calls.push(group) && group
const isSmall = (n) => upto(1, 9).covers(n)
const sumOf = (group, factor) => group.sum((n) => n * factor)

// biome-ignore format: a table reads best with one row a line
test.each([
  (g) => counted(g).sum((n) => Math.abs(n)),
  (g) => ({ n: counted(g).count(isSmall), text: g.maxBy((n) => n.toFixed()) }),
  (g) => sumOf(counted(g), 2),
  (g) => { const small = counted(g).select(isSmall); return { n: small.sum((n) => Math.abs(n)) } },
])('%s holds no state, and is not called for each key', (plan) => {
  calls.length = 0
  expect(upto(1, 20).summarizeBy((n) => n, plan).count()).toBe(20)
  expect(calls.length).toBeLessThanOrEqual(2)
})
