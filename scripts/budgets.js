import { gzipSync } from 'node:zlib'
import { bundle, bundleWithPlugin } from './bundle.js'

const small = `
  import { from } from 'facets-ts'
  export const total = (numbers) => from(numbers).select((n) => n > 0).map((n) => n * 2).sum()`

const grouping = `
  import { from } from 'facets-ts'
  export const busiest = (rows) => from(rows)
    .filter((row) => row.isPaid)
    .uniq((row) => row.id)
    .groupBy((row) => row.city)
    .sortBy(([, group]) => -group.length)
    .take(5)
    .map(([city]) => city)
    .toArray()`

const dashboard = `
  import { from } from 'facets-ts'
  export function report(rows) {
    const paid = from(rows).filter((row) => row.isPaid)
    return {
      cities: paid.map((row) => row.city).uniq().toArray(),
      byDay: paid.groupBy((row) => row.day).toArray(),
      best: paid
        .summarizeBy((row) => row.city, (g) => [g.count(), g.sum((row) => row.amount), g.mean((row) => row.amount)])
        .sortBy(([, [, total]]) => -total)
        .take(5)
        .toArray(),
    }
  }`

const sizeOf = (code) => gzipSync(code, { level: 9 }).length
const exporting = (name, entry = 'facets-ts') => sizeOf(bundle(`export { ${name} } from '${entry}'`))

const withoutCompiler = async (program) => sizeOf(await bundleWithPlugin(program, { compile: false }))

/** What each program adds to a user's bundle, minified and gzipped, in bytes. A size with no budget is only recorded. */
export async function sizes() {
  const lean = await withoutCompiler(dashboard)
  return [
    { name: 'select, map and sum, with compile: false', size: await withoutCompiler(small), budget: 1700 },
    {
      name: 'Grouping and sorting, with compile: false',
      size: await withoutCompiler(grouping),
      budget: 7200,
    },
    { name: 'a dashboard, with compile: false', size: lean, budget: 16_200 },
    {
      name: 'What the compiler adds to a dashboard',
      size: sizeOf(await bundleWithPlugin(dashboard)) - lean,
      budget: 5200,
    },
    {
      name: 'core-ext/eachSlice',
      size: sizeOf(bundle("import 'facets-ts/core-ext/eachSlice'")),
      budget: 11_200,
    },
    { name: 'from', size: exporting('from') },
    { name: 'Tuple', size: exporting('Tuple'), budget: 3300 },
    { name: 'equal', size: exporting('equal'), budget: 1600 },
    { name: 'mix', size: exporting('mix', 'facets-ts/module'), budget: 2500 },
  ]
}
