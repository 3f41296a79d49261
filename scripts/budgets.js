import { gzipSync } from 'node:zlib'
import { bundle } from './bundle.js'

const budgets = [
  // It brings every operation, the drivers and the loop compiler. The budget is just above that, to show any growth.
  { name: 'from', entry: 'facets-ts', budget: 32_000 },
  { name: 'Tuple', entry: 'facets-ts', budget: 3000 },
  { name: 'equal', entry: 'facets-ts', budget: 1200 },
  { name: 'mix', entry: 'facets-ts/module', budget: 2500 },
]

/** What each of these exports adds to a user's bundle, minified and gzipped, in bytes. */
export function sizes() {
  return budgets.map(({ name, entry, budget }) => {
    return { name, budget, size: gzipSync(bundle(`export { ${name} } from '${entry}'`)).length }
  })
}
