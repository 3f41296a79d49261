import { runtimeNamed } from '../harness/runtimes.js'
import { duckDb, theCommand, theLibrary } from '../reports/contenders.js'
import { furtherJobs } from '../reports/further-jobs.js'
import { cellsOf, matching, race, verdictOf } from '../reports/process.js'

export const title = 'JSON, money, dates, sorts and many keys'

export const method =
  'Whole processes on one thread, as above, on the same flights: 277 MB as JSON Lines. The jobs for money, notes, `pipeBy` and ' +
  '`withRank` have 1,000,000 of them. The library names its fields with `only`, unless a job says otherwise or needs all. Times are the best of three runs.'

export async function measure({ rows }) {
  const { program } = runtimeNamed('node-24')
  const entrants = {
    DuckDB: duckDb(1),
    Command: theCommand(1),
    Library: theLibrary(),
    'Command, Node 24': theCommand(1, program),
    'Library, Node 24': theLibrary(program),
  }
  const results = []
  for (const [name, job] of matching(furtherJobs, rows)) {
    const best = await race(name, job, entrants, 3)
    const judged = Object.keys(best).filter((each) => each !== 'DuckDB' && !each.includes('24'))
    results.push({ Job: name, ...cellsOf(best, entrants), Target: verdictOf(best, judged, job) })
  }
  return results
}
