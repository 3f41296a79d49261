import { gzipSync } from 'node:zlib'
import { bundle } from './bundle.js'

const budgets = [
  // The aim is 16,000. This figure is what every operation, both drivers and the compiler come to, and stops growth.
  { name: 'from', entry: 'facets-ts', budget: 21_000 },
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
