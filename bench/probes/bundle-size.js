import { sizes } from '../../scripts/budgets.js'

export const title = 'Bundle size'

export const method = 'Each is bundled and minified by esbuild, then gzipped.'

export async function measure() {
  const bytes = (count) => count.toLocaleString('en')
  return (await sizes()).map(({ name, size, budget }) => ({
    Program: name,
    Bytes: bytes(size),
    Target: budget ? `${bytes(budget)}: ${size <= budget ? 'met' : 'missed'}` : '',
  }))
}
