import { bestOf, LIBRARY } from '../fresh.js'

export const title = 'Several chains with the same steps, over 16 elements'

export const method =
  'Each chain is a filter, a map and a reduce with callbacks of its own, over the numbers from 0 to 15. They take ' +
  'turns. A time is the best of 10 rounds in each of 3 processes.'

async function timeOfOne(library, count, start) {
  const { from } = await import(library)
  const data = Array.from({ length: 16 }, (_, n) => n)
  const stepsOf = (k) =>
    `filter((n) => n > ${k}).map((n) => n * ${k + 2}).reduce((sum, n) => sum + n + ${k}, 0)`
  const chains = Array.from(
    { length: count },
    (_, k) => new Function('from', 'data', `return ${start}.${stepsOf(k)}`),
  )
  const calls = 300_000
  const rounds = Array.from({ length: 10 }, () => {
    const began = performance.now()
    for (let call = 0; call < calls; call++) globalThis.kept = chains[call % count](from, data)
    return ((performance.now() - began) * 1e6) / calls
  })
  return Math.min(...rounds)
}

export function measure() {
  return [1, 6].map((count) => {
    const [ours, native] = ['from(data)', 'data'].map((start) => bestOf(3, timeOfOne, LIBRARY, count, start))
    return {
      Chains: count,
      'Our time': `${Math.round(ours)} ns`,
      'Against Array methods': `${(ours / native).toFixed(2)}×`,
    }
  })
}
