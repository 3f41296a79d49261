// The chains that are raced at three sizes, each with the loop that one would write by hand.
import { numbers, orders, words } from './data.js'
import { contendersFor, dialects } from './dialects.js'

export const BY_HAND = 'hand-written loop'

const QUARTER = 'data.length >> 2'

const chains = {
  'numbers: map, select, reduce': {
    input: numbers,
    steps: [
      ['map', 'n => n * 3'],
      ['filter', 'n => n % 2 === 0'],
    ],
    ending: ['reduce', '(total, n) => total + n', 0],
    byHand(data) {
      let total = 0
      for (let i = 0; i < data.length; i++) {
        const n = data[i] * 3
        if (n % 2 === 0) total += n
      }
      return total
    },
  },
  'numbers: select, map, sum': {
    input: numbers,
    steps: [
      ['filter', 'n => n > 100'],
      ['map', 'n => n / 8 + 0.5'],
    ],
    ending: ['sum'],
    byHand(data) {
      let total = 0
      for (let i = 0; i < data.length; i++) if (data[i] > 100) total += data[i] / 8 + 0.5
      return total
    },
  },
  'numbers: map, select, toArray': {
    input: numbers,
    steps: [
      ['map', 'n => n + 7'],
      ['filter', 'n => n % 10 !== 0'],
    ],
    ending: ['toArray'],
    byHand(data) {
      const kept = []
      for (let i = 0; i < data.length; i++) {
        const n = data[i] + 7
        if (n % 10 !== 0) kept.push(n)
      }
      return kept
    },
  },
  'numbers: flatMap, select, sum': {
    input: numbers,
    steps: [
      ['flatMap', 'n => [n, n + 1]'],
      ['filter', 'n => n > 50'],
    ],
    ending: ['sum'],
    byHand(data) {
      let total = 0
      for (let i = 0; i < data.length; i++) for (const n of [data[i], data[i] + 1]) if (n > 50) total += n
      return total
    },
  },
  'numbers: select, map, take, toArray': {
    input: numbers,
    steps: [
      ['filter', 'n => n >= 200'],
      ['map', 'n => n * n'],
      ['take', QUARTER],
    ],
    ending: ['toArray'],
    byHand(data) {
      const kept = []
      const limit = data.length >> 2
      for (let i = 0; i < data.length && kept.length < limit; i++)
        if (data[i] >= 200) kept.push(data[i] * data[i])
      return kept
    },
  },
  'records: select, map, sum': {
    input: orders,
    steps: [
      ['filter', 'order => order.year >= 2005'],
      ['map', 'order => order.price * order.quantity'],
    ],
    ending: ['sum'],
    byHand(data) {
      let total = 0
      for (let i = 0; i < data.length; i++)
        if (data[i].year >= 2005) total += data[i].price * data[i].quantity
      return total
    },
  },
  'records: flatMap, map, reduce': {
    input: orders,
    steps: [
      ['flatMap', 'order => order.tags'],
      ['map', 'tag => tag.length'],
    ],
    ending: ['reduce', '(total, length) => total + length', 0],
    byHand(data) {
      let total = 0
      for (let i = 0; i < data.length; i++) {
        const { tags } = data[i]
        for (let j = 0; j < tags.length; j++) total += tags[j].length
      }
      return total
    },
  },
  'records: select, map, toArray': {
    input: orders,
    steps: [
      ['filter', 'order => order.quantity > 2'],
      ['map', 'order => order.id'],
    ],
    ending: ['toArray'],
    byHand(data) {
      const ids = []
      for (let i = 0; i < data.length; i++) if (data[i].quantity > 2) ids.push(data[i].id)
      return ids
    },
  },
  'strings: map, select, sum': {
    input: words,
    steps: [
      ['map', 'word => word.length'],
      ['filter', 'length => length < 7'],
    ],
    ending: ['sum'],
    byHand(data) {
      let total = 0
      for (let i = 0; i < data.length; i++) if (data[i].length < 7) total += data[i].length
      return total
    },
  },
  'strings: select, map, reduce': {
    input: words,
    steps: [
      ['filter', "word => word[0] !== 'a'"],
      ['map', 'word => word.charCodeAt(1)'],
    ],
    ending: ['reduce', '(hash, code) => (hash * 31 + code) | 0', 0],
    byHand(data) {
      let hash = 0
      for (let i = 0; i < data.length; i++)
        if (data[i][0] !== 'a') hash = (hash * 31 + data[i].charCodeAt(1)) | 0
      return hash
    },
  },
}

export const libraries = Object.keys(dialects).filter(
  (name) => !['facets-ts', 'Array methods'].includes(name),
)

export const baselines = [BY_HAND]

const eachChain = (make) =>
  Object.fromEntries(Object.entries(chains).map(([row, chain]) => [row, make(chain)]))

export const contenders = {
  ...contendersFor(chains, Object.entries(dialects)),
  [BY_HAND]: () => eachChain(({ byHand }) => byHand),
}

/** The same chains as one module, which the bundler plug-in compiles. */
export async function builtChains() {
  const { bundleWithPlugin } = await import('../scripts/bundle.js')
  const rows = Object.entries(chains).map(
    ([row, { steps, ending }]) => `'${row}': (data) => ${dialects['facets-ts'].write(steps, ending)}`,
  )
  const code = await bundleWithPlugin(`import * as lib from 'facets-ts'; export default { ${rows} }`, {
    compile: false,
  })
  return (await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)).default
}

export function workloadsOf(size, targets) {
  const inputs = new Map([numbers, orders, words].map((make) => [make, () => make(size)]))
  return eachChain(({ input }) => ({ input: inputs.get(input), targets }))
}
