import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const cities = ['Lisbon', 'Oslo', 'Zürich', 'Kraków', 'Nairobi', 'Lima', 'Osaka']
const products = ['Coffee', 'Tea', 'Cocoa', 'Pears', 'Figs']

function order(index, quote) {
  const day = new Date(Date.UTC(2024, 0, 1 + (index % 700))).toISOString().slice(0, 10)
  const product = products[index % products.length]
  const amount = ((index * 7919) % 100_000) / 100
  return `${index},${cities[index % cities.length]},${quote ? `"${product}, loose"` : product},${amount},${day}\n`
}

/** Writes a CSV file of orders in the temporary folder. It is removed by `remove`, or when the process exits. */
export function ordersFile(megabytes, { quote = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'facets-bench-'))
  const remove = () => rmSync(folder, { recursive: true, force: true })
  process.once('exit', remove)
  const path = join(folder, 'orders.csv')
  const rows = Array.from({ length: 20_000 }, (_, index) => order(index, quote)).join('')
  const file = openSync(path, 'w')
  let written = writeSync(file, 'id,city,product,amount,day\n')
  while (written < megabytes * 1e6) written += writeSync(file, rows)
  closeSync(file)
  return { path, remove }
}
