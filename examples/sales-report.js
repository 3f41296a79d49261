// Reports the sales of each city and year from a CSV file, however a spreadsheet saved it.
// Usage: node examples/sales-report.js [FILE]
import { from } from 'facets-ts'
import { csv } from 'facets-ts/node'

const path = process.argv[2] ?? new URL('data/orders.csv', import.meta.url)
const amountOf = (order) => order.amount ?? 0

csv(path, { columns: { year: 'number', amount: 'number' } })
  .groupBy((order) => [order.city, order.year])
  .mapValues((orders) => from(orders))
  .sortBy(([cityAndYear]) => cityAndYear)
  .each(([[city, year], orders]) => {
    const total = orders.sum(amountOf).toFixed(2)
    console.log(
      `${city} ${year}: ${total} (orders: ${orders.count()}), the largest for ${orders.maxBy(amountOf).product}`,
    )
  })
