// Measures what each of these exports adds to a user's bundle, minified and gzipped, and fails above its budget.
import { gzipSync } from 'node:zlib'
import { bundle } from './bundle.js'

const budgets = [
  { name: 'from', entry: 'facets-ts', budget: 16_000 },
  { name: 'Tuple', entry: 'facets-ts', budget: 3000 },
  { name: 'equal', entry: 'facets-ts', budget: 1200 },
  { name: 'mix', entry: 'facets-ts/module', budget: 2500 },
]

for (const { name, entry, budget } of budgets) {
  const { length } = gzipSync(bundle(`export { ${name} } from '${entry}'`))
  console.log(`${name}: ${length} of ${budget} bytes${length > budget ? ', over budget' : ''}`)
  if (length > budget) process.exitCode = 1
}
