import { sizes } from '../../scripts/budgets.js'

export const title = 'Bundle size'

export const method =
  'One export, bundled and minified by esbuild, then gzipped. `npm run size` fails above a budget. The aim for ' +
  '`from` is 16,000 bytes, and it is missed.'

export function measure() {
  const bytes = (count) => count.toLocaleString('en')
  return sizes().map(({ name, size, budget }) => ({
    Export: `\`${name}\``,
    Bytes: bytes(size),
    Budget: bytes(budget),
  }))
}
