// The files that the reports read. They are large, so they are written once to the temporary folder.
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { DuckDBInstance } from '@duckdb/node-api'

const folder = join(tmpdir(), 'facets-ts-bench')
const dataset = (name) =>
  fileURLToPath(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url))

export const airports = dataset('airports.csv')

/** 3,000,000 flights: date, delay, distance, origin and destination. */
export const flights = () => made('flights.csv', (path) => copy('SELECT * FROM flights', path))

/** 500,000 of them in 20 columns, with quotes, decimals and empty cells. */
export const wide = () =>
  made('wide.csv', (path) =>
    copy(
      `SELECT n AS id, date, origin, destination,
         CASE WHEN n % 11 > 0 THEN round(delay + n % 100 / 100, 2) END AS delay, distance,
         a.name AS airport, a.city || ', ' || a.state AS place, a.country, a.latitude, a.longitude,
         round(distance * 0.137 + n % 50, 2) AS fare, CASE WHEN n % 3 = 0 THEN n % 4 END AS bags,
         CASE WHEN n % 7 = 0 THEN 'said "late", again' WHEN n % 7 = 1 THEN 'on time' END AS remark,
         n % 2 = 0 AS full, 'N' || n % 9000 AS tail, n % 180 AS seats, round(n % 997 / 997, 4) AS load,
         CASE WHEN n % 5 = 0 THEN 'B' || n % 40 END AS gate, n % 24 AS hour
       FROM (SELECT *, row_number() OVER () AS n FROM flights LIMIT 500000)
       JOIN '${airports}' a ON a.iata = origin ORDER BY n`,
      path,
    ),
  )

/** 1,000,000 of them as a bank might export them: amounts with a sign and groups of digits. */
export const dollars = () =>
  made('dollars.csv', (path) =>
    copy(
      "SELECT date::DATE AS day, origin, '$' || format('{:,.2f}', distance * 1.37 + delay % 7) AS fare FROM flights LIMIT 1000000",
      path,
    ),
  )

/** The flights as a European spreadsheet saves them: semicolons, the day first, and decimal commas. */
export const european = () =>
  made('european.csv', (path) =>
    copy(
      "SELECT strftime(date, '%d.%m.%Y') AS day, origin, replace(format('{:.2f}', distance * 1.37), '.', ',') AS fare FROM flights",
      path,
      "csv, DELIMITER ';'",
    ),
  )

/** 1,000,000 of them, each with a note of three lines. */
export const noted = () =>
  made('noted.csv', (path) =>
    copy(
      `SELECT origin, 'Left ' || date || ',' || chr(10) || 'flew ' || distance || ' miles to "' || destination || '"' || chr(10) || 'and landed.' AS note, delay
       FROM flights LIMIT 1000000`,
      path,
    ),
  )

/** 1,000,000 of them as the readings of 65,536 meters. */
export const metered = () =>
  made('metered.csv', (path) =>
    copy(
      'SELECT row_number() OVER () AS n, row_number() OVER () * 7919 % 65536 AS meter, distance FROM flights LIMIT 1000000',
      path,
    ),
  )

/** Two tables of 500,000 rows that have the same ids, in different orders. */
export const departures = () =>
  made('departures.csv', (path) =>
    copy('SELECT row_number() OVER () AS id, date, origin, delay FROM flights LIMIT 500000', path),
  )

export const arrivals = () =>
  made('arrivals.csv', (path) =>
    copy(
      'SELECT row_number() OVER () * 7919 % 500000 + 1 AS id, destination, distance FROM flights LIMIT 500000',
      path,
    ),
  )

/** 1,000,000 of them, with places and remarks in Japanese. */
export const japanese = () =>
  made('japanese.csv', (path) =>
    copy(
      `SELECT date, delay, distance, ['東京', '大阪', '札幌', '那覇', '名古屋'][distance % 5 + 1] || '第' || distance % 97 || '空港' AS origin,
         ['定刻どおり', '強風のため遅れ', '機材の到着を待ちました'][abs(delay) % 3 + 1] || origin AS destination
       FROM flights LIMIT 1000000`,
      path,
    ),
  )

export const flightLines = () => made('flights.jsonl', (path) => copy('FROM flights', path, 'json'))

export const flightArray = () =>
  made('flights.json', (path) => copy('FROM flights', path, 'json, ARRAY true'))

export const flightParquet = dataset('flights-3m.parquet')

/** That file is packed with Zstandard, and this one with Snappy, as most are. */
export const snappyFlights = () => made('flights.parquet', (path) => copy('FROM flights', path, 'parquet'))

/** The same as events, with nested fields, of which each record has some. */
export const events = () =>
  made('events.jsonl', (path) =>
    copy(
      `SELECT json_merge_patch('{}', json_object('at', date, 'gate', CASE WHEN n % 5 = 0 THEN 'B' || n % 40 END,
           'route', json_object('from', origin, 'to', destination, 'miles', CASE WHEN n % 3 > 0 THEN distance END),
           'delay', delay, 'tags', CASE WHEN n % 7 = 0 THEN ['late', 'said "again"'] END))::VARCHAR
       FROM (SELECT *, row_number() OVER () AS n FROM flights)`,
      path,
      "csv, HEADER false, QUOTE ''",
    ),
  )

/** The flights with one of 1,000,000 bookings each, in no order. */
export const booked = () =>
  made('booked.csv', (path) =>
    copy("SELECT 'B' || row_number() OVER () * 7919 % 1000000 AS booking, delay, origin FROM flights", path),
  )

/** A file of lines several times over. A CSV file keeps one header. */
export async function repeated(file, times) {
  const original = await file()
  return made(`x${times}-${basename(original)}`, (path) => {
    const bytes = readFileSync(original)
    const body = original.endsWith('.csv') ? bytes.subarray(bytes.indexOf('\n') + 1) : bytes
    writeFileSync(path, bytes)
    for (let copies = 1; copies < times; copies++) appendFileSync(path, body)
  })
}

/** The rows of another real file, many times over, in a format of DuckDB's. */
const manyTimes = (name, query, times, format) => () =>
  made(name, (path) =>
    copy(
      `SELECT rows.* EXCLUDE place FROM range(${times}) AS copies(copy), (SELECT *, row_number() OVER () AS place FROM (${query})) AS rows ORDER BY copy, place`,
      path,
      format,
    ),
  )

const table = (name) => `FROM '${dataset(name)}'`

export const birdStrikes = manyTimes('bird-strikes.csv', table('birdstrikes.csv'), 60)
export const quotedBirdStrikes = manyTimes('quoted.csv', table('birdstrikes.csv'), 60, 'csv, FORCE_QUOTE *')
export const zipCodes = manyTimes('zip-codes.csv', table('zipcodes.csv'), 40)
export const packedZipCodes = manyTimes(
  'zip-codes.csv.gz',
  table('zipcodes.csv'),
  40,
  'csv, COMPRESSION gzip',
)
export const films = manyTimes('films.json', table('movies.json'), 40, 'json, ARRAY true')
export const earthquakes = manyTimes(
  'earthquakes.jsonl',
  `SELECT feature.* FROM (SELECT unnest(features) AS feature ${table('earthquakes.json')})`,
  60,
  'json',
)

async function copy(query, path, format = 'csv') {
  const connection = await (await DuckDBInstance.create()).connect()
  await connection.run(`CREATE VIEW flights AS FROM '${dataset('flights-3m.parquet')}'`)
  await connection.run(`COPY (${query}) TO '${path}' (FORMAT ${format})`)
}

async function made(name, write) {
  const path = join(folder, name)
  if (existsSync(path)) return path
  mkdirSync(folder, { recursive: true })
  await write(`${path}.part`)
  renameSync(`${path}.part`, path)
  return path
}
