import { contenders } from '../reports/contenders.js'
import { jobs } from '../reports/jobs.js'
import { cellsOf, matching, race, verdictOf } from '../reports/process.js'

export const title = 'Reports from CSV files'

export const method =
  "Each job is a whole process, from its start to its last line of output. All print DuckDB's figures unless a cell says otherwise. " +
  "The file is 3,000,000 real flights from npm's vega-datasets (106 MB, 5 columns). The wide file is 500,000 of them " +
  'in 20 columns, with quotes, decimals and empty cells (76 MB). A cell has the time as a multiple of that of DuckDB ' +
  'on one thread, as we are here, and the peak memory. Times are the best of five runs, or one run of a program that takes three times as long as DuckDB.'

export async function measure({ only, rows }) {
  const ours = Object.keys(contenders).filter((name) => name.startsWith('facets-ts'))
  const isEntered = ([name]) => name === 'DuckDB' || ours.includes(name) || (only?.includes(name) ?? true)
  const entrants = Object.fromEntries(Object.entries(contenders).filter(isEntered))
  const results = []
  for (const [name, job] of matching(jobs, rows)) {
    const best = await race(name, job, entrants, 5)
    const Target = verdictOf(best, ours, { ...job, mostMegabytes: 130 })
    results.push({ Job: name, ...cellsOf(best, entrants), Target })
  }
  return results
}
