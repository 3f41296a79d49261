import { inFreshProcess, LIBRARY } from '../fresh.js'

export const title = 'Ten times the size'

export const method =
  'Each chain reads 200,000 and then 2,000,000 scattered numbers from a range, in new processes. Time is the best of 3 ' +
  'runs. Memory is what the chain holds, after a collection, when it reads its last element.'

const chains = {
  'map, select, sum': ['streams', 's.map((n) => n * 2).select((n) => n % 3).sum()'],
  'eachCons, chunk, zip': ['streams', 's.eachCons(3).chunk(([n]) => n % 2).zip(range(0)).count()'],
  'flatMap, flatten': ['streams', 's.flatMap((n) => [[n, [n]]]).flatten().count()'],
  'sortBy, take(10)': ['holds 10', 's.sortBy((n) => n).take(10).count()'],
  'tally of 1,000 keys': ['holds each key', 's.tally((n) => n % 1000).count()'],
  uniq: ['holds each key', 's.uniq().count()'],
  'uniq by a string': ['holds each key', 's.uniq((n) => "k" + n).count()'],
  'uniq by an object': ['holds each key', 's.uniq((n) => ({ n })).count()'],
  'groupBy two fields': ['holds the input', 's.groupBy((n) => [n % 999, n % 1000]).count()'],
  sort: ['holds the input', 's.sort().count()'],
  'sort by a comparator': ['holds the input', 's.sort((a, b) => b - a).count()'],
}

async function growing(library, expression, size) {
  const { range } = await import(library)
  const run = new Function('s', 'range', `return ${expression}`)
  const numbers = range(0, size).map((n) => Math.imul(n, 0x9e3779b1) >>> 2)
  const used = () => {
    gc()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    return heapUsed + arrayBuffers
  }
  const before = used()
  let held
  run(
    numbers.tap((_, index) => {
      if (index === size - 1) held = used() - before
    }),
    range,
  )
  const times = [1, 2, 3].map(() => {
    const start = performance.now()
    run(numbers, range)
    return performance.now() - start
  })
  return { held, time: Math.min(...times) }
}

export function measure() {
  const megabytes = (bytes) => Math.max(bytes / 1e6, 0).toFixed(1)
  return Object.entries(chains).map(([Chain, [promise, expression]]) => {
    const [small, large] = [200_000, 2_000_000].map((size) =>
      inFreshProcess(growing, LIBRARY, expression, size),
    )
    return {
      Chain,
      'By its docs': promise,
      'Time grows': `${(large.time / small.time).toFixed(0)}×`,
      'Memory, MB': `${megabytes(small.held)} → ${megabytes(large.held)}`,
    }
  })
}
