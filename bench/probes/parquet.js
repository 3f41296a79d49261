import { duckDb, theCommand, theLibrary } from '../reports/contenders.js'
import { parquetJobs } from '../reports/parquet-jobs.js'
import { cellsOf, matching, race, verdictOf } from '../reports/process.js'

export const title = 'Parquet'

export const method =
  'Whole processes on one thread, as above, on the same flights. The Parquet that is read is packed with Snappy, ' +
  'unless the job says otherwise. Times are the best of three runs.'

export async function measure({ rows }) {
  const entrants = { DuckDB: duckDb(1), Command: theCommand(1), Library: theLibrary() }
  const results = []
  for (const [name, job] of matching(parquetJobs, rows)) {
    const best = await race(name, job, entrants, 3)
    results.push({
      Job: name,
      ...cellsOf(best, entrants),
      Target: verdictOf(best, ['Command', 'Library'], job),
    })
  }
  return results
}
