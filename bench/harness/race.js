import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { OURS, rivalsOf } from './verdicts.js'

const contend = fileURLToPath(new URL('contend.js', import.meta.url))

/** After the first round, a rival this far behind the best one is not timed again. */
const OUT_OF_REACH = 1.5

/** Runs each contender in processes of its own, and keeps its best time for each row. */
export async function runRace(name, runtime, rounds, only) {
  const { title, workloads, contenders, baselines = [] } = await import(`../races/${name}.js`)
  const rows = Object.entries(workloads).map(([row, { targets }]) => ({ row, targets, times: {} }))
  const result = { title, baselines, rows }
  const digests = {}

  for (let round = 0; round < rounds; round++) {
    for (const contender of Object.keys(contenders)) {
      if (only && contender !== OURS && !only.includes(contender)) continue
      const timed = rows.filter((row) => round === 0 || isInReach(contender, row, baselines))
      if (timed.length === 0) continue
      const args = [...runtime.flags, contend, name, contender, JSON.stringify(timed.map(({ row }) => row))]
      const output = execFileSync(runtime.program, args, {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'inherit'],
      })
      const findings = JSON.parse(output.trim().split('\n').at(-1))

      for (const { row, times } of timed.filter(({ row }) => row in findings)) {
        const { digest, nanoseconds } = findings[row]
        digests[row] ??= { digest, contender }
        if (digests[row].digest !== digest) {
          throw new Error(`${contender} and ${digests[row].contender} give different results for "${row}"`)
        }
        times[contender] = Math.min(times[contender] ?? Infinity, Number(nanoseconds.toPrecision(4)))
      }
    }
  }
  return result
}

function isInReach(contender, row, baselines) {
  const { targets, times } = row
  if (contender === OURS) return true
  return [{}, ...targets].some((target) => {
    const rivals = rivalsOf(row, target, baselines)
    const best = Math.min(...rivals.map((rival) => times[rival]))
    return rivals.includes(contender) && times[contender] <= best * OUT_OF_REACH
  })
}
