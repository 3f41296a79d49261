// Summarises a web server's log, of any size and packed or not, by route.
// Usage: node examples/log-summary.js [FILE]
import { descending, from } from 'facets-ts'
import { linesAsync } from 'facets-ts/node'

const path = process.argv[2] ?? new URL('data/server.log', import.meta.url)
const entry = /^\S+ \w+ (?<route>\w+ \S+) (?<status>\d+) (?<ms>\d+)ms$/

// One running total for each route, so memory does not grow with the log.
const routes = await linesAsync(path)
  .map((line) => entry.exec(line)?.groups ?? { route: '(not understood)', status: 0, ms: 0 })
  .eachWithObject(new Map(), ({ route, status, ms }, totals) => {
    const { requests = 0, failures = 0, time = 0 } = totals.get(route) ?? {}
    totals.set(route, {
      requests: requests + 1,
      failures: failures + Number(status >= 500),
      time: time + Number(ms),
    })
  })

from(routes)
  .sortBy(([route, { failures }]) => [descending(failures), route])
  .each(([route, { requests, failures, time }]) => {
    console.log(
      `${route}: ${requests} requests, ${failures} failed, ${Math.round(time / requests)} ms on average`,
    )
  })
