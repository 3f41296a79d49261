// Holds the operations that SQL also has to DuckDB's answers, on a seeded file with ties and missing values.
// Times are tried as the text that `read` gives, and as dates. Run `npm run build`, and then `node bench/check-answers.js`.
import { deepStrictEqual } from 'node:assert'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DuckDBInstance } from '@duckdb/node-api'
import { dateRange, descending, periodOf, startOf } from '../dist/index.js'
import { read } from '../dist/node/index.js'

const folder = mkdtempSync(join(tmpdir(), 'facets-answers-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
const database = await (await DuckDBInstance.create(':memory:')).connect()
await database.run("SET TimeZone = 'UTC'")

/** Times are on a grid of half an hour, so that many tie or are exactly a span apart. */
async function table(name, count, timesAreDistinct) {
  const drawn = (salt, choices) => `(hash(id, '${name}${salt}') % ${choices})::INT`
  const sometimes = (salt, value) => `CASE WHEN ${drawn(salt, 12)} > 0 THEN ${value} END`
  const time = timesAreDistinct ? `id * 61 + ${drawn('t', 61)}` : drawn('t', 36_000)
  await database.run(`CREATE TABLE ${name} AS SELECT id::INT AS id,
    ${sometimes('a', `TIMESTAMPTZ '2023-12-01' + to_minutes(30 * (${time}))`)} AS time,
    ${sometimes('b', `'shop ' || ${drawn('s', 5)}`)} AS shop,
    ${sometimes('c', drawn('n', 300))} AS amount
    FROM range(${count}) AS ids(id)`)
  const path = join(folder, `${name}.csv`)
  await database.run(`COPY ${name} TO '${path}'`)
  return path
}

// DuckDB may take any of the rows that tie for an `ASOF` match, so those of `rates` never do.
const paths = [await table('sales', 6000, false), await table('rates', 600, true)]

const zone = 'Europe/Oslo'
const local = `timezone('${zone}', time)`
const timed = (sales) => sales.select((sale) => sale.time)
const idsOf = ([sale, rate]) => [sale.id, rate?.id]
const labels = {
  hour: `strftime(${local}, '%Y-%m-%dT%H')`,
  day: `strftime(${local}, '%Y-%m-%d')`,
  week: `strftime(${local}, '%G-W%V')`,
  month: `strftime(${local}, '%Y-%m')`,
  quarter: `year(${local}) || '-Q' || quarter(${local})`,
  year: `strftime(${local}, '%Y')`,
}
const sunday = `epoch(timezone('${zone}', date_trunc('week', ${local} + INTERVAL 1 DAY) - INTERVAL 1 DAY))`

/** Each is `[SQL, chain]`. Both give rows in one order. */
const checks = {
  'names of fields': [
    'SELECT shop, amount, count(*)::INT, coalesce(sum(id), 0)::INT FROM sales GROUP BY ALL ORDER BY 1, 2 DESC',
    (sales) =>
      sales
        .summarizeBy(['shop', 'amount'], (g) => ({ count: g.count(), sum: g.sum('id') }))
        .map(([key, summary]) => ({ ...key, ...summary }))
        .sortBy(['shop', descending('amount')])
        .map(Object.values),
  ],
  'a join by two names': [
    'SELECT s.id, r.id FROM sales s LEFT JOIN rates r USING (shop, amount) ORDER BY 1, 2',
    (sales, rates) => sales.leftJoin(rates, ['shop', 'amount']).map(idsOf),
  ],
  countDistinct: [
    'SELECT shop, count(DISTINCT time)::INT, count(DISTINCT (time, amount))::INT FROM sales GROUP BY 1 ORDER BY 1',
    (sales) =>
      sales
        .summarizeBy('shop', (g) => [g.countDistinct('time'), g.countDistinct(['time', 'amount'])])
        .map((entry) => entry.flat())
        .sort(),
  ],
  periodOf: [
    `SELECT ${Object.values(labels)} FROM sales ORDER BY id`,
    (sales) => sales.map(({ time }) => Object.keys(labels).map((unit) => periodOf(time, unit, { zone }))),
  ],
  'startOf a week from Sunday': [
    `SELECT ${sunday} FROM sales WHERE time IS NOT NULL ORDER BY id`,
    (sales) => timed(sales).map(({ time }) => [startOf(time, 'week', { zone, weekStart: 'sunday' }) / 1000]),
  ],
  'dateRange of weeks from Sunday': [
    `SELECT DISTINCT ${sunday} FROM sales WHERE time IS NOT NULL ORDER BY 1`,
    async (sales) => {
      const [first, last] = await sales.map(({ time }) => time).minmax()
      return dateRange(first, last, 'week', { zone, weekStart: 'sunday' }).map((start) => [start / 1000])
    },
  ],
  // A `RANGE` frame would take in the later rows that tie, and the row that is exactly a span before.
  'rollingBy time': [
    `SELECT a.id, count(*)::INT, sum(b.id)::INT FROM sales a JOIN sales b
      ON a.shop IS NOT DISTINCT FROM b.shop AND b.time > a.time - INTERVAL 7 DAY AND (b.time, b.id) <= (a.time, a.id)
      GROUP BY 1 ORDER BY 1`,
    (sales) =>
      windowsOf(
        timed(sales)
          .sortBy('time')
          .pipeBy('shop', (g) => g.rollingBy('time', { days: 7 })),
      ),
  ],
  'rollingBy a number': [
    `SELECT a.id, count(*)::INT, sum(b.id)::INT FROM sales a JOIN sales b
      ON b.amount > a.amount - 3 AND (b.amount, b.id) <= (a.amount, a.id) GROUP BY 1 ORDER BY 1`,
    (sales) =>
      windowsOf(
        sales
          .select(({ amount }) => amount !== undefined)
          .sortBy('amount')
          .rollingBy('amount', 3),
      ),
  ],
  asofJoin: [
    'SELECT s.id, r.id FROM sales s ASOF LEFT JOIN rates r ON s.time >= r.time ORDER BY 1',
    (sales, rates) => sales.asofJoin(rates.reverse(), 'time').map(idsOf),
  ],
  // With a second condition, DuckDB 1.5 takes a `NULL` time for the latest. Without one it matches nothing, as SQL says.
  'asofJoin by a key': [
    `SELECT s.id, CASE WHEN s.time IS NOT NULL THEN r.id END FROM sales s
      ASOF LEFT JOIN rates r ON s.shop = r.shop AND s.time >= r.time ORDER BY 1`,
    (sales, rates) => sales.asofJoin(rates, 'time', { by: 'shop' }).map(idsOf),
  ],
  'dense ranks': [
    'SELECT id, (dense_rank() OVER (PARTITION BY shop ORDER BY time DESC))::INT FROM sales ORDER BY 1',
    (sales) =>
      sales
        .pipeBy('shop', (g) => g.withRank(descending('time'), { dense: true }))
        .map(([{ id }, rank]) => [id, rank])
        .sort(),
  ],
  'difference from a file': [
    'SELECT epoch(time) FROM (SELECT time FROM sales EXCEPT SELECT time FROM rates) ORDER BY 1',
    (sales, rates) =>
      timesOf(sales)
        .difference(timesOf(rates))
        .uniq()
        .sort()
        .map((time) => [new Date(time) / 1000]),
  ],
}

const timesOf = (rows) => rows.map(({ time }) => time)
const windowsOf = (windows) =>
  windows.map((rows) => [rows.at(-1).id, rows.length, rows.reduce((sum, { id }) => sum + id, 0)]).sort()

for (const [form, options] of Object.entries({ text: {}, dates: { columns: { time: 'date' } } })) {
  for (const [name, [sql, chainOf]] of Object.entries(checks)) {
    const wanted = (await database.runAndReadAll(sql)).getRows()
    const rows = await (await chainOf(...paths.map((path) => read(path, options)))).toArray()
    deepStrictEqual(
      rows.map((row) => row.map((cell) => cell ?? null)),
      wanted,
      `${name}, with times as ${form}`,
    )
    console.log(`${name}, with times as ${form}: ${wanted.length} rows agree`)
  }
}
