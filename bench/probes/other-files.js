import { duckDb, theCommand, theLibrary } from '../reports/contenders.js'
import {
  birdStrikes,
  earthquakes,
  films,
  packedZipCodes,
  quotedBirdStrikes,
  zipCodes,
} from '../reports/files.js'
import { cellsOf, matching, race } from '../reports/process.js'

export const title = 'Other real files'

export const method =
  'Whole processes on one thread, as above. Each file is one of vega-datasets, repeated to between 50 and 90 MB. ' +
  'Times are the best of three runs.'

const jobs = {
  'Bird strikes: count by two fields': {
    file: birdStrikes,
    command: "tally(['Origin State', 'Phase of flight'])",
    only: ['Origin State', 'Phase of flight'],
    DuckDB: 'SELECT "Origin State", "Phase of flight", count(*) FROM rows GROUP BY ALL',
    columns: ['state', 'phase', 'strikes'],
    checked: 'sum(hash(state, phase, strikes::INT) % 1000)',
  },
  'Bird strikes, every cell quoted: search a text': {
    file: quotedBirdStrikes,
    command:
      "select(r => /INTL/.test(r['Airport Name'])).map(r => ({ airport: r['Airport Name'], day: r['Flight Date'] }))",
    only: ['Airport Name', 'Flight Date'],
    DuckDB: `SELECT "Airport Name", "Flight Date" FROM rows WHERE "Airport Name" LIKE '%INTL%'`,
    columns: ['airport', 'day'],
    checked: 'sum(hash(airport, day) % 1000)',
  },
  'Zip codes: median and deviation by state': {
    file: zipCodes,
    command:
      "summarizeBy(['state'], g => ({ middle: g.median('latitude'), spread: g.standardDeviation('longitude') }))",
    only: ['state', 'latitude', 'longitude'],
    DuckDB: 'SELECT state, median(latitude), stddev(longitude) FROM rows GROUP BY ALL',
    columns: ['state', 'middle', 'spread'],
    checked: 'round(sum(middle), 3), round(sum(spread), 2)',
  },
  'Zip codes: write a computed fraction': {
    file: zipCodes,
    command: 'map(r => ({ zip: r.zip_code, distance: Math.hypot(r.latitude - 40, r.longitude + 74) }))',
    only: ['zip_code', 'latitude', 'longitude'],
    DuckDB: 'SELECT zip_code, sqrt((latitude - 40) ^ 2 + (longitude + 74) ^ 2) FROM rows',
    columns: ['zip', 'distance'],
    checked: 'sum(hash(zip) % 1000), round(sum(distance))',
  },
  'Zip codes in gzip: distinct pairs': {
    file: packedZipCodes,
    command: 'map(r => ({ state: r.state, county: r.county })).uniq()',
    only: ['state', 'county'],
    DuckDB: 'SELECT DISTINCT state, county FROM rows',
    columns: ['state', 'county'],
    checked: 'sum(hash(state, county) % 1000)',
  },
  'Films in a JSON array: the top 100': {
    file: films,
    command:
      "select(f => f['IMDB Rating'] > 7).sortBy(descending('US Gross')).take(100).map(f => ({ title: f.Title, gross: f['US Gross'] }))",
    only: ['IMDB Rating', 'US Gross', 'Title'],
    DuckDB: 'SELECT Title, "US Gross" FROM rows WHERE "IMDB Rating" > 7 ORDER BY "US Gross" DESC LIMIT 100',
    columns: ['title', 'gross'],
    checked: 'sum(gross)',
  },
  'Earthquakes in JSON Lines: nested fields as CSV': {
    file: earthquakes,
    command: 'map(q => ({ id: q.id, size: q.properties.mag, depth: q.geometry.coordinates[2] }))',
    only: ['id', 'properties.mag', 'geometry.coordinates'],
    DuckDB: 'SELECT id, properties.mag, geometry.coordinates[3] FROM rows',
    columns: ['id', 'size', 'depth'],
    checked: 'sum(hash(id) % 1000), round(sum(size)), round(sum(depth))',
  },
}

export async function measure({ rows }) {
  const entrants = { DuckDB: duckDb(1), Command: theCommand(1), Library: theLibrary() }
  const results = []
  for (const [name, job] of matching(jobs, rows))
    results.push({ Job: name, ...cellsOf(await race(name, job, entrants, 3), entrants) })
  return results
}
