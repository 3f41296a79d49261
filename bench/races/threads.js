import scramble from '../cpu-work.js'

export const title = 'CPU-bound work on two threads, their start included'

const tasks = (count, rounds) => () => Array.from({ length: count }, (_, index) => rounds + (index % 100))
const targets = [{ against: 'one thread', speedup: 1.6 }]

export const workloads = {
  '200 long tasks': { input: tasks(200, 5_000_000), targets },
  '40,000 short tasks': { input: tasks(40_000, 25_000), targets },
}

const everyRow = (run) => Object.fromEntries(Object.keys(workloads).map((row) => [row, run]))

export const contenders = {
  async 'facets-ts'() {
    const { threadedMap } = await import('../../dist/node/index.js')
    const work = new URL('../cpu-work.js', import.meta.url)
    return everyRow((input) => threadedMap(input, work, { threads: 2 }).sum())
  },
  'one thread': async () => everyRow((input) => input.reduce((total, rounds) => total + scramble(rounds), 0)),
}
