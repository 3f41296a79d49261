// Jobs that only DuckDB is raced on: other formats, dates, and work that holds much.
import { booked, events, flightArray, flightLines, flights } from './files.js'
import { summary } from './jobs.js'

const everyColumn = 'hash(date::TIMESTAMP, delay::INT, distance::INT, origin, destination)'
const columns = ['date', 'delay', 'distance', 'origin', 'destination']
const only = "{ only: ['origin', 'delay'] }"
const nested = 'summarizeBy(e => e.route.from, g => ({ flights: g.count(), delay: g.mean(e => e.delay) }))'

export const sorting = {
  file: flights,
  command: 'sortBy(f => [f.origin, f.delay])',
  DuckDB: 'FROM rows ORDER BY origin, delay',
  columns,
  checked: `sum(${everyColumn} % 1000), sum(hash(place, origin, delay::INT) % 1000)`,
}

export const furtherJobs = {
  'Mean by key, JSON Lines': { ...summary(flightLines, ['origin'], 1), rows: `jsonLines(path, ${only})` },
  'The same by a nested field, records that vary': {
    ...summary(events, ['origin'], 1.5),
    command: nested,
    rows: "jsonLines(path, { only: ['route.from', 'delay'] })",
    library: `writeCsv(process.stdout, rows.${nested})`,
    DuckDB: 'SELECT route.from, count(*), avg(delay) FROM rows GROUP BY ALL',
  },
  'Mean by key, a JSON array': {
    ...summary(flightArray, ['origin'], 1.5),
    mostMegabytes: 130,
    rows: `json(path, ${only})`,
  },
  'Count by month of a date column': {
    file: flights,
    most: 1.5,
    rows: "csv(path, { columns: { date: 'date!' }, only: true })",
    library: `writeCsv(process.stdout, rows.tally(f => f.date.getUTCMonth() + 1), { columns: ['month', 'flights'] })`,
    DuckDB: 'SELECT month(date), count(*) FROM rows GROUP BY ALL',
    columns: ['month', 'flights'],
    checked: 'sum(hash(month::INT, flights::INT) % 1000)',
  },
  'Count and mean for 1,000,000 keys': summary(booked, ['booking'], 2),
  'Sort by two fields': { ...sorting, most: 2, mostMegabytes: 400 },
  'uniq of whole records': {
    file: flights,
    most: 2,
    command: 'uniq()',
    library: 'writeCsv(process.stdout, rows.uniq())',
    DuckDB: 'SELECT DISTINCT * FROM rows',
    columns,
    checked: `sum(${everyColumn} % 1000)`,
  },
  'Add a column with a spread': {
    file: flights,
    most: 1.5,
    onlyOn: 'Node 24',
    command: 'map(f => ({ ...f, late: f.delay > 15 }))',
    library: 'writeCsv(process.stdout, rows.map(f => ({ ...f, late: f.delay > 15 })))',
    DuckDB: 'SELECT *, delay > 15 FROM rows',
    columns: [...columns, 'late'],
    checked: `sum(${everyColumn} % 1000), count_if(late)`,
  },
}
