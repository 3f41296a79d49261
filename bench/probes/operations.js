import { inProcessWith } from '../fresh.js'
import { duration, times } from '../harness/verdicts.js'
import { rows } from '../operations/rows.js'

export const title = 'Every operation, against a plain loop'

export const method =
  'Each row is a chain and a hand-written loop that give equal results, on 200,000 elements and on 16. All rows run in one ' +
  'process, in which V8 keeps the code of idle functions, and a time is the best of five turns. Where the loop takes the same time at any size, as for `last`, the cell ' +
  'is our time on 200,000 elements as a multiple of ours on 16. `bench/operations/rows.js` has the code.'

const [LONG, SHORT] = [200_000, 16]
const TIMING = new URL('../operations/timing.js', import.meta.url).href

// Each row waits long for its turn. V8 would discard its code meanwhile, and then take its callback for a second one, which
// it does not inline. That strikes a few rows at random, and adds about 6 ns to each element.
const FLAGS = ['--no-flush-bytecode']

const timed = async (module, ...args) => (await import(module)).timeRows(...args)

export function measure({ rows: wanted = '' }) {
  const results = Object.entries(inProcessWith(FLAGS, timed, TIMING, wanted, [SHORT, LONG])).map(
    ([name, bySize]) => {
      const { [LONG]: long, [SHORT]: short } = bySize
      const { isInstant } = rows[name][2] ?? {}
      return { name, long, short, isInstant, ratio: long.ours / (isInstant ? short.ours : long.loop) }
    },
  )
  const within = (most) => results.filter(({ ratio }) => ratio <= most).length
  console.log(
    `Of ${results.length} rows, ${within(3)} take at most 3 times the loop, and ${within(5)} at most 5 times.`,
  )
  return results.map(({ name, long, short, isInstant, ratio }) => ({
    Operation: name,
    'Our time': duration(long.ours),
    '200,000 elements': `${times(ratio)}${isInstant ? ' of 16' : ''}`,
    'Our time on 16': duration(short.ours),
    '16 elements': times(short.ours / short.loop),
    Target: ratio <= 3 ? '' : ratio <= 5 ? 'over 3×' : 'OVER 5×',
  }))
}
