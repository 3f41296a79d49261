import { numbers, orders } from '../data.js'
import { contendersFor, dialects } from '../dialects.js'

export const title = '`for…of` over a chain of 1,000,000 elements'

const someNumbers = () => numbers(1_000_000)
const ending = ['iterate']

const chains = {
  'numbers: map, select': {
    input: someNumbers,
    steps: [
      ['map', 'n => n * 3'],
      ['filter', 'n => n % 2 === 0'],
    ],
    ending,
  },
  'numbers: flatMap, take': {
    input: someNumbers,
    steps: [
      ['flatMap', 'n => [n, 1]'],
      ['take', 1_000_000],
    ],
    ending,
  },
  'records: select, map': {
    input: () => orders(1_000_000),
    steps: [
      ['filter', 'order => order.year >= 2005'],
      ['map', 'order => order.quantity'],
    ],
    ending,
  },
}

export const workloads = Object.fromEntries(
  Object.entries(chains).map(([row, { input }]) => [row, { input, targets: [{ speedup: 1 }] }]),
)

export const contenders = contendersFor(
  chains,
  Object.entries(dialects).filter(([name, { isLazy }]) => isLazy || name === 'facets-ts'),
  (expression) => `let total = 0; for (const n of ${expression}) total += n; return total`,
)
