// Each job, as each contender's own documentation would write it. All print CSV, but for the last.
import { airports, flights, wide } from './files.js'

/** A count and a mean for each key. `checked` is SQL that sums up an output, whatever the order of its rows. */
export function summary(file, keys, most) {
  const fields = keys.map((name) => `f.${name}`).join(', ')
  const key = keys.length > 1 ? `[${fields}]` : fields
  const chain = `summarizeBy(f => ${key}, g => ({ flights: g.count(), delay: g.mean(f => f.delay) }))`
  const cells = keys.length > 1 ? '$4 "," $5' : '$4'
  return {
    file,
    most,
    command: chain,
    only: [...keys, 'delay'],
    DuckDB: `SELECT ${keys}, count(*), avg(delay) FROM rows GROUP BY ALL`,
    Arquero: `aq.toCSV(rows.groupby(${JSON.stringify(keys)}).rollup({ flights: aq.op.count(), delay: aq.op.mean('delay') }))`,
    Miller: `--ocsv stats1 -a count,mean -f distance,delay -g ${keys} then cut -x -f distance_mean,delay_count`,
    // It cannot split quoted cells, so it sits out the wide file.
    gawk:
      file === flights &&
      `NR > 1 { n[${cells}]++; s[${cells}] += $2 } END { for (k in n) printf "%s,%d,%.12g\\n", k, n[k], s[k] / n[k] }`,
    columns: [...keys, 'flights', 'delay'],
    checked: `sum(hash(${keys}, flights::INT) % 1000), round(sum(delay), 3)`,
  }
}

const joined = `innerJoin(read('${airports}'), f => f.origin, a => a.iata).tally(([, a]) => a.state)`
const copied = 'sum(hash(date::TIMESTAMP, delay::INT, distance::INT, origin, destination) % 1000)'

export const jobs = {
  'Count and mean by one key': summary(flights, ['origin'], 0.65),
  'Count and mean by two keys': summary(flights, ['origin', 'destination'], 0.65),
  'Wide file, by one key': summary(wide, ['origin'], 0.65),
  'Wide file, by two keys': summary(wide, ['origin', 'destination'], 0.65),
  'Join to airports, then tally': {
    file: flights,
    most: 0.9,
    command: joined,
    only: ['origin'],
    DuckDB: `SELECT state, count(*) FROM rows JOIN '${airports}' ON origin = iata GROUP BY ALL`,
    Arquero: `aq.toCSV(rows.join(await aq.loadCSV('${airports}'), ['origin', 'iata']).groupby('state').count())`,
    Miller: `--ocsv join -f ${airports} -l iata -r origin -j origin then count -g state`,
    columns: ['state', 'flights'],
    checked: 'sum(hash(state, flights::INT) % 1000)',
  },
  'Select, written as CSV': {
    file: flights,
    most: 0.65,
    command: 'select(f => f.delay > 15)',
    DuckDB: 'SELECT * FROM rows WHERE delay > 15',
    Arquero: 'aq.toCSV(rows.filter((f) => f.delay > 15))',
    Miller: '--ocsv filter $delay>15',
    gawk: 'NR == 1 || $2 > 15',
    columns: ['date', 'delay', 'distance', 'origin', 'destination'],
    checked: copied,
  },
  'CSV to JSON Lines': {
    file: flights,
    most: 2,
    format: 'jsonl',
    command: '.',
    library: 'writeJsonLines(process.stdout, rows)',
    DuckDB: 'SELECT * FROM rows',
    Arquero: "aq.toJSON(rows, { type: 'ndjson' })",
    Miller: '--ojsonl cat',
    checked: copied,
  },
}
