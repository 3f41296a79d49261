// Reports the sales of each city and year, from a file in any format that has the fields of data/orders.csv.
// Usage: node examples/sales-report.js [FILE]
import { read } from 'facets-ts/node'

const path = process.argv[2] ?? new URL('data/orders.csv', import.meta.url)

await read(path, { columns: { amount: 'number' } })
  .summarizeBy(['city', 'year'], (orders) => ({
    count: orders.count(),
    total: orders.sum('amount'),
    largest: orders.maxBy('amount'),
  }))
  .asRecords()
  .sortBy(['city', 'year'])
  .each(({ city, year, count, total, largest }) => {
    console.log(
      `${city} ${year}: ${total.toFixed(2)} (orders: ${count}), the largest for ${largest?.product ?? 'nothing'}`,
    )
  })
