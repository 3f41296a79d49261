import { bestOf, LIBRARY, milliseconds } from '../fresh.js'

export const title = 'The first run'

export const method =
  'One map, select and reduce over numbers, run once in a new process after the import, so compilation and the ' +
  "JIT's warm-up are included. Best of 7 processes."

async function firstRun(library, contender, size) {
  const { from, configure } = await import(library)
  const { default: lodash } = await import('lodash')
  const data = Array.from({ length: size }, (_, n) => n % 1000)
  const [triple, isEven, add] = [(n) => n * 3, (n) => n % 2 === 0, (a, b) => a + b]
  configure({ compile: contender === 'facets-ts' })
  const chain = { lodash, 'Array methods': (items) => items }[contender] ?? from
  const start = performance.now()
  chain(data).map(triple).filter(isEven).reduce(add, 0)
  return performance.now() - start
}

export function measure() {
  const contenders = ['facets-ts', 'facets-ts, not compiled', 'Array methods', 'lodash']
  return [16, 1_000, 30_000, 1_000_000].map((size) => ({
    Elements: size.toLocaleString('en'),
    ...Object.fromEntries(
      contenders.map((name) => [name, milliseconds(bestOf(7, firstRun, LIBRARY, name, size))]),
    ),
  }))
}
