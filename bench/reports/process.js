import { spawnSync } from 'node:child_process'
import { closeSync, existsSync, openSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DuckDBInstance } from '@duckdb/node-api'

const GNU_TIME = '/usr/bin/time'
const output = join(tmpdir(), `facets-ts-bench-${process.pid}.out`)
process.once('exit', () => rmSync(output, { force: true }))

/** Runs a job as a whole process. Gives its seconds and, where GNU time is installed, its peak megabytes. */
export function runJob([contender, start], job, path) {
  const command = start(job, path, output)
  if (!command) return undefined
  const [program, ...args] = existsSync(GNU_TIME) ? [GNU_TIME, '-f', '%M', ...command] : command
  rmSync(output, { force: true })
  const file = contender === 'DuckDB' ? 'ignore' : openSync(output, 'w')
  const began = performance.now()
  const { status, stderr } = spawnSync(program, args, {
    cwd: new URL('..', import.meta.url),
    stdio: ['ignore', file, 'pipe'],
  })
  const seconds = (performance.now() - began) / 1000
  if (file !== 'ignore') closeSync(file)
  if (status !== 0) throw new Error(`${contender} failed: ${stderr}`)
  return { seconds, megabytes: Math.round((/(\d+)\s*$/.exec(stderr)?.[1] * 1024) / 1e6) }
}

/** What the latest job printed, in a form that does not depend on its headers. `place` is a row's number. */
async function digestOfOutput({ checked, columns, printed = "read_json('PATH')" }) {
  const rows = columns
    ? `read_csv('${output}', names = ${JSON.stringify(columns).replaceAll('"', "'")})`
    : printed.replace('PATH', output)
  const connection = await (await DuckDBInstance.create()).connect()
  return String(
    (
      await connection.runAndReadAll(
        `SELECT count(*), ${checked} FROM (SELECT *, row_number() OVER () AS place FROM ${rows})`,
      )
    ).getRows(),
  )
}

export const matching = (jobs, pattern = '') =>
  Object.entries(jobs).filter(([name]) => new RegExp(pattern).test(name))

const peers = ['Arquero', 'Miller', 'gawk']

/** Each entrant's best run. The first sets the figures that the others must print, and one that is far behind runs once. */
export async function race(name, job, entrants, rounds) {
  const path = await job.file()
  const [first] = Object.keys(entrants)
  const best = {}
  let expected
  for (let round = 0; round < rounds; round++) {
    for (const entrant of Object.entries(entrants)) {
      const [contender] = entrant
      if (best[contender]?.isWrong || best[contender]?.seconds > 3 * best[first]?.seconds) continue
      const run = runJob(entrant, job, path)
      if (!run) continue
      if (round === 0) {
        const digest = await digestOfOutput(job)
        expected ??= digest
        run.isWrong = digest !== expected
        if (run.isWrong && !peers.includes(contender))
          throw new Error(`${name}: ${contender} gives ${digest}, and ${first} ${expected}`)
      }
      if (!(best[contender]?.seconds < run.seconds)) best[contender] = run
    }
  }
  return best
}

/** A cell for each entrant: the first one's seconds, and the others' times as multiples of that. */
export function cellsOf(best, entrants) {
  const [first] = Object.values(best)
  const timeOf = (run) =>
    run === first ? `${run.seconds.toFixed(2)} s` : `${(run.seconds / first.seconds).toFixed(2)}×`
  const cellOf = (run) =>
    run ? `${timeOf(run)}, ${run.megabytes} MB${run.isWrong ? ', other figures' : ''}` : ''
  return Object.fromEntries(Object.keys(entrants).map((contender) => [contender, cellOf(best[contender])]))
}

export function verdictOf(best, judged, { most, mostMegabytes }) {
  const [first] = Object.values(best)
  const meets = ({ seconds, megabytes }) => seconds <= most * first.seconds && !(megabytes >= mostMegabytes)
  const isMet = judged.every((contender) => meets(best[contender]))
  return `${most}×${mostMegabytes ? `, ${mostMegabytes} MB` : ''}: ${isMet ? 'met' : 'missed'}`
}
