// Times the rows in this process.
import { contestOf, digestOf, missingFrom, scopeOf } from './contest.js'
import { rows } from './rows.js'

const WARM_UP_ROUNDS = 4
const TURNS = 5
const TURN_MS = 12

/** For each row whose name matches, the nanoseconds of one call of the chain and of the loop, at each size. */
export async function timeRows(wanted, sizes) {
  const library = await import('../../dist/index.js')
  await import('../../dist/core-ext/index.js')
  const missing = missingFrom(rows, library.from([]))
  if (missing.length > 0) throw new Error(`bench/operations/rows.js has no row for ${missing.join(', ')}`)

  const scope = scopeOf(library)
  const names = Object.keys(rows).filter((name) => new RegExp(wanted).test(name))
  const contests = sizes.flatMap((size) =>
    names.map((name) => ({ name, size, ...contestOf(rows[name], size, scope) })),
  )
  for (const { name, ours, loop, args } of contests) {
    const traits = rows[name][2]
    if (digestOf(await ours(...args), traits) !== digestOf(await loop(...args), traits))
      throw new Error(`The chain and the loop give different results for "${name}"`)
  }
  // The rows take turns, or the first would be optimized as if it were the program's only chain.
  for (let round = 0; round < WARM_UP_ROUNDS; round++)
    for (const { ours, loop, args } of contests) for (const run of [ours, loop]) await turn(run, args, 2)

  const times = Object.fromEntries(names.map((name) => [name, {}]))
  for (const { name, size, ours, loop, args } of contests) {
    const turns = { ours: [], loop: [] }
    for (let count = 0; count < TURNS; count++) {
      turns.ours.push(await turn(ours, args, TURN_MS))
      turns.loop.push(await turn(loop, args, TURN_MS))
    }
    times[name][size] = { ours: Math.min(...turns.ours), loop: Math.min(...turns.loop) }
  }
  return times
}

/** The mean time of a call. The calls come in growing batches, so that reading the clock costs little. */
async function turn(run, args, milliseconds) {
  const [first, second] = args
  const start = performance.now()
  for (let calls = 0, batch = 1; ; batch = Math.ceil(calls / 2)) {
    for (let call = 0; call < batch; call++) {
      const result = run(first, second)
      if (result instanceof Promise) await result
    }
    calls += batch
    const time = performance.now() - start
    if (time >= milliseconds) return (time * 1e6) / calls
  }
}
