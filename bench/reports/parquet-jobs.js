// Jobs that read or write Parquet.
import { flightParquet, flights, snappyFlights, wide } from './files.js'
import { jobs, summary } from './jobs.js'

const { command: late, DuckDB, columns, checked } = jobs['Select, written as CSV']

const toParquet = (rows) => ({
  format: 'parquet',
  copyOptions: 'parquet',
  printed: "read_parquet('PATH')",
  library: `write(process.stdout, ${rows}, { format: 'parquet' })`,
})

const conversion = (file) => ({
  file,
  most: 3,
  command: '.',
  DuckDB: 'FROM rows',
  checked,
  ...toParquet('rows'),
})
const filter = (file) => ({ file, most: 2, command: late, DuckDB, checked })

export const parquetJobs = {
  'CSV to Parquet': conversion(flights),
  'Wide CSV to Parquet': conversion(wide),
  'Filter, then tally': {
    ...filter(snappyFlights),
    command: `${late}.tally(f => f.origin)`,
    only: ['delay', 'origin'],
    DuckDB: 'SELECT origin, count(*) FROM rows WHERE delay > 15 GROUP BY ALL',
    columns: ['origin', 'flights'],
    checked: 'sum(hash(origin, flights::INT) % 1000)',
  },
  'Filter, written as CSV': { ...filter(snappyFlights), columns },
  'Filter of Zstandard, written as CSV': { ...filter(() => flightParquet), columns },
  'Filter, written as Parquet': { ...filter(snappyFlights), ...toParquet(`rows.${late}`) },
  'Count and mean by one key': summary(snappyFlights, ['origin'], 2),
}
