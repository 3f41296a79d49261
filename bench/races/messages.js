import { orders } from '../data.js'

export const title = 'Messages to 1,000,000 elements'

const CALLBACK = 'facets-ts, with a callback'

export const baselines = [CALLBACK]

const NAMES = ['fig', 'plum', 'kiwi', 'melon']

class Product {
  constructor({ city, quantity }) {
    this.name = city
    this.quantity = quantity
  }

  weight() {
    return this.quantity * 2
  }
}

const input = () => orders(1_000_000).map((order) => new Product(order))
const withFewNames = () =>
  input().map((product) => Object.assign(product, { name: NAMES[product.quantity % 4] }))
const targets = [{ against: CALLBACK, speedup: 1 / 1.5 }]

export const workloads = {
  'every.name(), toArray': { input: withFewNames, targets },
  'the same, with strings scattered in memory': { input, targets },
  'every.name().every.length(), sum': { input, targets },
  'every.weight(), sum': { input, targets },
  "every.quantity().every['*'](3), sum": { input, targets: [{ against: CALLBACK }] },
}

export const contenders = {
  async 'facets-ts'() {
    const { from } = await import('../../dist/index.js')
    return {
      'every.name(), toArray': (data) => from(data).every.name().toArray(),
      'the same, with strings scattered in memory': (data) => from(data).every.name().toArray(),
      'every.name().every.length(), sum': (data) => from(data).every.name().every.length().sum(),
      'every.weight(), sum': (data) => from(data).every.weight().sum(),
      "every.quantity().every['*'](3), sum": (data) => from(data).every.quantity().every['*'](3).sum(),
    }
  },

  async [CALLBACK]() {
    const { from } = await import('../../dist/index.js')
    return {
      'every.name(), toArray': (data) =>
        from(data)
          .map((x) => x.name)
          .toArray(),
      'the same, with strings scattered in memory': (data) =>
        from(data)
          .map((x) => x.name)
          .toArray(),
      'every.name().every.length(), sum': (data) =>
        from(data)
          .map((x) => x.name)
          .map((x) => x.length)
          .sum(),
      'every.weight(), sum': (data) =>
        from(data)
          .map((x) => x.weight())
          .sum(),
      "every.quantity().every['*'](3), sum": (data) =>
        from(data)
          .map((x) => x.quantity)
          .map((x) => x * 3)
          .sum(),
    }
  },
}
