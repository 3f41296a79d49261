import { inFreshProcess, LIBRARY, milliseconds } from '../fresh.js'

export const title = 'Keys chosen to collide'

export const method =
  '`uniq` over 8,192 and then 32,768 distinct keys that a weak hash would put in one bucket, each in a new process. ' +
  'Linear time grows about 4×, and quadratic time 16×.'

const keys = {
  'Ordinary strings, for comparison': (n) => `key ${n}`,
  'Strings of `Aa` and `BB`, in objects': (n) => ({
    text: n.toString(2).padStart(15, '0').replace(/0/g, 'Aa').replace(/1/g, 'BB'),
  }),
  'Pairs with one sum': (n) => [n, 1e6 - n],
  'Long arrays with one polynomial hash': (n) => [0, 0, 0, 0, n, -31 * n],
  'Objects with one xor': (n) => ({ a: n, b: n }),
  'Objects that differ only deep down': (n) => ({ a: [[[[[{ b: [n] }]]]]] }),
  'Multiples of 2³²': (n) => n * 2 ** 32,
  'Bigints with the same low 64 bits': (n) => BigInt(n) << 64n,
  "Integers that V8's `Map` puts in one bucket": (n) => {
    // V8's hash of an integer has no seed. These are its six steps, undone from last to first.
    const unshift = (word, by) => [1, 2, 3, 4, 5, 6, 7, 8].reduce((guess) => word ^ (guess >>> by), word)
    const inverse = (odd) => [1, 2, 3, 4, 5].reduce((x) => Math.imul(x, 2 - Math.imul(odd, x)), odd)
    const mixed = Math.imul(unshift(Math.imul(unshift(n << 16, 16), inverse(2057)), 4), inverse(5))
    return Math.imul(unshift(mixed, 12) + 1, inverse(32767))
  },
}

async function deduplicating(library, keyOf, size) {
  const { from, range } = await import(library)
  const items = range(0, size)
    .map(new Function(`return ${keyOf}`)())
    .toArray()
  const times = [1, 2, 3].map(() => {
    const start = performance.now()
    if (from(items).uniq().count() !== size) throw new Error('The keys are not distinct')
    return performance.now() - start
  })
  return Math.min(...times)
}

export function measure() {
  return Object.entries(keys).map(([Keys, keyOf]) => {
    const [few, many] = [8_192, 32_768].map((size) =>
      inFreshProcess(deduplicating, LIBRARY, String(keyOf), size),
    )
    return { Keys, '32,768 keys': milliseconds(many), 'Time grows': `${(many / few).toFixed(1)}×` }
  })
}
