// Summarises a web server's log, of any size and packed or not, by route.
// Usage: node examples/log-summary.js [FILE]
import { descending } from 'facets-ts'
import { linesAsync } from 'facets-ts/node'

const path = process.argv[2] ?? new URL('data/server.log', import.meta.url)
const entry = /^\S+ \w+ (?<route>\w+ \S+) (?<status>\d+) (?<ms>\d+)ms$/

// A summary keeps only running totals for each route, so memory does not grow with the log.
await linesAsync(path)
  .map((line) => entry.exec(line)?.groups ?? { route: '(not understood)', status: 0, ms: 0 })
  .summarizeBy('route', (requests) => ({
    count: requests.count(),
    failures: requests.count((request) => Number(request.status) >= 500),
    time: requests.mean((request) => Number(request.ms)),
  }))
  .sortBy(([route, { failures }]) => [descending(failures), route])
  .each(([route, { count, failures, time }]) => {
    console.log(`${route}: ${count} requests, ${failures} failed, ${Math.round(time)} ms on average`)
  })
