import { availableParallelism } from 'node:os'
import { built, duckDb, script, theCommand } from '../reports/contenders.js'
import { flightLines, flights, repeated } from '../reports/files.js'
import { summary } from '../reports/jobs.js'
import { cellsOf, matching, race, verdictOf } from '../reports/process.js'

export const title = 'Summaries on all cores'

export const method =
  'A count and a mean by one key, as whole processes. A cell has the time as a multiple of that of DuckDB on all cores, ' +
  'and the peak memory. Times are the best of three runs.'

const jobs = {
  'CSV, 529 MB': {
    ...summary(() => repeated(flights, 5), ['origin'], 0.8),
    options: "{ only: ['origin', 'delay'] }",
  },
  'JSON Lines, 554 MB': {
    ...summary(() => repeated(flightLines, 2), ['origin'], 1),
    options: "{ only: ['origin', 'delay'] }",
  },
}

const cores = availableParallelism()
const entrants = {
  DuckDB: duckDb(cores),
  Command: theCommand(cores),
  threadedSummary: ({ options }, path) =>
    script(`import { threadedSummary, writeCsv } from '${built('node/index.js')}'
      await writeCsv(process.stdout, await threadedSummary('${path}', 'reports/by-origin.js', ${options}))`),
  'Command, one thread': theCommand(1),
}

export async function measure({ rows }) {
  const results = []
  for (const [name, job] of matching(jobs, rows)) {
    const best = await race(name, job, entrants, 3)
    const Target = verdictOf(best, ['Command', 'threadedSummary'], job)
    results.push({ File: name, ...cellsOf(best, entrants), Target })
  }
  return results
}
