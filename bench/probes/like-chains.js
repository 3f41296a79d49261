import { bundleWithPlugin } from '../../scripts/bundle.js'
import { bestOf, LIBRARY } from '../fresh.js'

export const title = 'Several chains with the same steps, over 16 elements'

export const method =
  'Each chain is a filter, a map and a reduce with callbacks of its own, over the numbers from 0 to 15. They take ' +
  'turns. A time is the best of 10 rounds in each of 3 processes. The plug-in has `compile: false`.'

function programOf(count, library, start) {
  const chains = Array.from(
    { length: count },
    (_, k) =>
      `(data) => ${start}.filter((n) => n > ${k}).map((n) => n * ${k + 2}).reduce((sum, n) => sum + n + ${k}, 0)`,
  )
  return `import { from } from '${library}'; export default [${chains}]`
}

async function timeOfOne(program) {
  const { default: chains } = await import(`data:text/javascript,${encodeURIComponent(program)}`)
  const data = Array.from({ length: 16 }, (_, n) => n)
  const calls = 300_000
  const rounds = Array.from({ length: 10 }, () => {
    const began = performance.now()
    for (let call = 0; call < calls; call++) globalThis.kept = chains[call % chains.length](data)
    return ((performance.now() - began) * 1e6) / calls
  })
  return Math.min(...rounds)
}

export async function measure() {
  const rows = []
  for (const count of [1, 6]) {
    const [ours, built, native] = [
      programOf(count, LIBRARY, 'from(data)'),
      await bundleWithPlugin(programOf(count, 'facets-ts', 'from(data)'), { compile: false }),
      programOf(count, LIBRARY, 'data'),
    ].map((program) => bestOf(3, timeOfOne, program))
    rows.push({
      Chains: count,
      'Our time': `${Math.round(ours)} ns`,
      'Against Array methods': `${(ours / native).toFixed(2)}×`,
      'With the plug-in': `${(built / native).toFixed(2)}×`,
    })
  }
  return rows
}
