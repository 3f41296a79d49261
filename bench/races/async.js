import { numbers } from '../data.js'

export const title = 'Asynchronous chains'

const FROM_GENERATOR = 'map, select, sum of 200,000 from an async generator'
const AWAITING = 'the same with an async map'
const QUICK_TASKS = 'concurrentMap, 50,000 tasks that wait one tick, 16 at once'
const SLOW_TASKS = 'concurrentMap, 1,000 tasks that wait 1 ms, 16 at once'
const UNEVEN_TASKS = 'the same, every 50th waiting 40 ms, with no limit on the buffer'

const many = () => numbers(200_000)

export const workloads = {
  [FROM_GENERATOR]: { input: many, targets: [{ speedup: 2 }] },
  [AWAITING]: { input: many, targets: [] },
  [QUICK_TASKS]: { input: () => numbers(50_000), targets: [{ speedup: 1 }] },
  [SLOW_TASKS]: { input: () => numbers(1_000), targets: [] },
  [UNEVEN_TASKS]: { input: () => numbers(1_000), targets: [] },
}

async function* stream(items) {
  for (let at = 0; at < items.length; at++) yield items[at]
}

const triple = (n) => n * 3
const tripleSoon = async (n) => n * 3
const tripleLater = (n) => new Promise((resolve) => setTimeout(resolve, 1, n * 3))
const tripleUnevenly = (n, index) => new Promise((resolve) => setTimeout(resolve, index % 50 ? 1 : 40, n * 3))
const isEven = (n) => n % 2 === 0

export const contenders = {
  async 'facets-ts'() {
    const { from, fromAsync } = await import('../../dist/index.js')
    return {
      [FROM_GENERATOR]: (data) => fromAsync(stream(data)).map(triple).select(isEven).sum(),
      [AWAITING]: (data) => fromAsync(stream(data)).map(tripleSoon).select(isEven).sum(),
      [QUICK_TASKS]: (data) => from(data).concurrentMap(tripleSoon).toArray(),
      [SLOW_TASKS]: (data) => from(data).concurrentMap(tripleLater).toArray(),
      [UNEVEN_TASKS]: (data) => from(data).concurrentMap(tripleUnevenly, { buffer: Infinity }).toArray(),
    }
  },

  async IxJS() {
    const { from, sum } = await import('ix/asynciterable')
    const { map, filter } = await import('ix/asynciterable/operators')
    const summing = (block) => (data) => sum(from(stream(data)).pipe(map(block), filter(isEven)))
    return { [FROM_GENERATOR]: summing(triple), [AWAITING]: summing(tripleSoon) }
  },

  'async generators'() {
    async function* map(items, block) {
      for await (const item of items) yield block(item)
    }
    async function* filter(items, test) {
      for await (const item of items) if (test(item)) yield item
    }
    const summing = (block) => async (data) => {
      let total = 0
      for await (const n of filter(map(stream(data), block), isEven)) total += n
      return total
    }
    return { [FROM_GENERATOR]: summing(triple), [AWAITING]: summing(tripleSoon) }
  },

  async 'p-map'() {
    const { default: pMap } = await import('p-map')
    return {
      [QUICK_TASKS]: (data) => pMap(data, tripleSoon, { concurrency: 16 }),
      [SLOW_TASKS]: (data) => pMap(data, tripleLater, { concurrency: 16 }),
      [UNEVEN_TASKS]: (data) => pMap(data, tripleUnevenly, { concurrency: 16 }),
    }
  },
}
