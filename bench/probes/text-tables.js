import { duckDb, theCommand } from '../reports/contenders.js'
import { cellsOf, matching, race, verdictOf } from '../reports/process.js'
import { textJobs } from '../reports/text-jobs.js'

export const title = 'Tables and Markdown'

export const method =
  'Whole processes on one thread, against DuckDB padding the same cells in SQL. Times are the best of three runs.'

export async function measure({ rows }) {
  const command = theCommand(1)
  const entrants = { DuckDB: duckDb(1), Command: (job, path) => command({ ...job, format: job.to }, path) }
  const results = []
  for (const [name, job] of matching(textJobs, rows)) {
    const best = await race(name, job, entrants, 3)
    results.push({ Job: name, ...cellsOf(best, entrants), Target: verdictOf(best, ['Command'], job) })
  }
  return results
}
