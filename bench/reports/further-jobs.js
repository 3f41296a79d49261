// Jobs that only DuckDB is raced on: other formats, dates, and work that holds much.
import {
  arrivals,
  booked,
  departures,
  dollars,
  european,
  events,
  flightArray,
  flightLines,
  flights,
  metered,
  noted,
} from './files.js'
import { summary } from './jobs.js'

const everyColumn = 'hash(date::TIMESTAMP, delay::INT, distance::INT, origin, destination)'
const columns = ['date', 'delay', 'distance', 'origin', 'destination']
const only = "{ only: ['origin', 'delay'] }"
const nested = 'summarizeBy(e => e.route.from, g => ({ flights: g.count(), delay: g.mean(e => e.delay) }))'

const totals = {
  most: 1.25,
  columns: ['key', 'total'],
  checked: 'sum(hash(key::VARCHAR) % 1000), round(sum(total))',
}
const teed =
  '(([a, b]) => Promise.all([a.sum(f => f.delay), b.sum(f => f.distance)]))(s.tee(2)).then(sums => [sums])'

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
  'Mean by key, `read` with no `only`': {
    ...summary(flights, ['origin'], 1),
    command: undefined,
    only: undefined,
    library: `writeCsv(process.stdout, rows.${summary(flights, ['origin']).command})`,
  },
  'Sum of money by key': {
    ...totals,
    file: dollars,
    command: 'summarizeBy(f => f.origin, g => g.sum(f => f.fare))',
    only: ['origin', 'fare'],
    DuckDB: "SELECT origin, sum(replace(replace(fare, '$', ''), ',', '')::DOUBLE) FROM rows GROUP BY ALL",
  },
  'Sum by day, day first and decimal commas': {
    ...totals,
    file: european,
    scan: "read_csv('PATH', decimal_separator = ',', dateformat = '%d.%m.%Y')",
    command: 'summarizeBy(f => f.day, g => g.sum(f => f.fare))',
    only: ['day', 'fare'],
    DuckDB: 'SELECT day, sum(fare) FROM rows GROUP BY ALL',
  },
  'Sum by a key from `startOf`': {
    ...totals,
    file: flights,
    command: "summarizeBy(f => startOf(f.date, 'week'), g => g.sum(f => f.delay))",
    only: ['date', 'delay'],
    DuckDB: "SELECT date_trunc('week', date), sum(delay) FROM rows GROUP BY ALL",
    checked: 'sum(hash(key::DATE) % 1000), sum(total)',
  },
  'Sum by a key from `periodOf`': {
    ...totals,
    file: flights,
    command: "summarizeBy(f => periodOf(f.date, 'month'), g => g.sum('delay'))",
    only: ['date', 'delay'],
    DuckDB: "SELECT strftime(date_trunc('month', date), '%Y-%m'), sum(delay) FROM rows GROUP BY ALL",
  },
  'A cell of several lines in every row': {
    ...totals,
    file: noted,
    command: 'summarizeBy(f => f.origin, g => g.sum(f => f.note.length))',
    only: ['origin', 'note'],
    DuckDB: 'SELECT origin, sum(length(note)) FROM rows GROUP BY ALL',
  },
  'Two figures from `tee(2)`': {
    ...totals,
    file: flights,
    most: 2,
    command: `pipe(s => ${teed})`,
    only: ['delay', 'distance'],
    library: `(s => ${teed})(rows).then(sums => writeCsv(process.stdout, sums))`,
    DuckDB: 'SELECT sum(delay), sum(distance) FROM rows',
  },
  '`pipeBy` with 65,536 keys': {
    ...totals,
    file: metered,
    most: 2,
    command: 'pipeBy(f => f.meter, g => g.eachCons(2).map(([a, b]) => [b.n, b.distance - a.distance]))',
    DuckDB:
      'SELECT n, distance - lag(distance) OVER (PARTITION BY meter ORDER BY n) AS step FROM rows QUALIFY step IS NOT NULL',
  },
  '`withRank`': {
    ...totals,
    file: metered,
    most: 2,
    command: 'withRank(f => f.distance).map(([f, rank]) => [f.n, rank])',
    only: ['n', 'distance'],
    DuckDB: 'SELECT n, rank() OVER (ORDER BY distance) FROM rows',
  },
  'Join 500,000 rows to 500,000': {
    file: departures,
    most: 3,
    command: `innerJoin(read('${await arrivals()}'), f => f.id).map(([f, a]) => [f.id, f.origin, a.destination, a.distance])`,
    only: ['id', 'origin'],
    DuckDB: `SELECT id, origin, destination, distance FROM rows JOIN '${await arrivals()}' USING (id)`,
    columns: ['id', 'origin', 'destination', 'distance'],
    checked: 'sum(hash(id::INT, origin, destination, distance::INT) % 1000)',
  },
  'Count and mean for 1,000,000 keys': summary(booked, ['booking'], 1.75),
  'Sort by two fields': {
    ...sorting,
    library: `writeCsv(process.stdout, sortOnDisk(rows, f => [f.origin, f.delay]))`,
    most: 1.25,
    mostMegabytes: 400,
  },
  'uniq of whole records': {
    file: flights,
    most: 1.75,
    command: 'uniq()',
    DuckDB: 'SELECT DISTINCT * FROM rows',
    columns,
    checked: `sum(${everyColumn} % 1000)`,
  },
  'Change a column with a spread': {
    file: flights,
    most: 1.5,
    command: 'map(f => ({ ...f, delay: f.delay + 1 }))',
    DuckDB: 'SELECT * REPLACE (delay + 1 AS delay) FROM rows',
    columns,
    checked: `sum(${everyColumn} % 1000)`,
  },
  'Add a column with a spread': {
    file: flights,
    most: 1.5,
    command: 'map(f => ({ ...f, late: f.delay > 15 }))',
    DuckDB: 'SELECT *, delay > 15 FROM rows',
    columns: [...columns, 'late'],
    checked: `sum(${everyColumn} % 1000), count_if(late)`,
  },
}
