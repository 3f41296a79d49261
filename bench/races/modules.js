export const title = 'Modules'

const CALL = 'call a mixed-in method'
const CONSTRUCT = 'construct with three mixins'
const HIT = 'memoized hit, a number'
const TEXT_HIT = 'memoized hit, a string'
const FUNCTION_HIT = 'memoized function, a number'
const RECORD_HIT = 'memoized function, a record'

const numbers = (length) => () => Array.from({ length }, (_, index) => index % 100)

export const workloads = {
  [CALL]: {
    input: numbers(1_000_000),
    targets: [
      { against: 'plain inheritance', speedup: 1 / 1.1 },
      { against: ['ts-mixer', 'mixwith'], speedup: 1 / 1.1 },
    ],
  },
  [CONSTRUCT]: { input: numbers(100_000), targets: [{ against: ['ts-mixer', 'mixwith'], speedup: 1 }] },
  [HIT]: { input: numbers(1_000_000), targets: [{ against: 'lodash', speedup: 1 }] },
  [FUNCTION_HIT]: { input: numbers(1_000_000), targets: [{ against: 'lodash', speedup: 1 }] },
  [RECORD_HIT]: {
    input: () => numbers(100_000)().map((n) => ({ city: `city ${n}`, year: 2024 })),
    targets: [{ against: 'lodash', speedup: 1 }],
  },
  [TEXT_HIT]: {
    input: () => numbers(1_000_000)().map((n) => `city ${n}`),
    targets: [{ against: 'lodash', speedup: 1 }],
  },
}

class Item {
  constructor(price) {
    this.price = price
  }
}

// Subclass factories, as facets-ts and mixwith take them. Two have a field, and one has methods only.
const Taxed = (Base) =>
  class extends Base {
    rate = 2
    tax(count) {
      return (this.price * this.rate * count) | 0
    }
  }
const Stocked = (Base) =>
  class extends Base {
    stock = 3
    isInStock() {
      return this.stock > 0
    }
  }
const Labelled = (Base) =>
  class extends Base {
    label() {
      return `costs ${this.price}`
    }
  }

function mixinRows(Product) {
  const products = [new Product(3), new Product(5)]
  // The newest objects are kept, or the compiler might not make them at all.
  const shelf = new Array(64)
  return {
    [CALL](counts) {
      let total = 0
      for (let index = 0; index < counts.length; index++) total += products[index & 1].tax(counts[index])
      return total
    },
    [CONSTRUCT](prices) {
      let total = 0
      for (let index = 0; index < prices.length; index++) {
        const product = new Product(prices[index])
        shelf[index & 63] = product
        total += product.price + product.rate + product.stock
      }
      return total
    },
  }
}

class Catalogue {
  weigh(key) {
    return String(key).length
  }
}

function memoRows(byNumber, byText) {
  const hits = (catalogue, keys) => {
    let total = 0
    for (let index = 0; index < keys.length; index++) total += catalogue.weigh(keys[index])
    return total
  }
  return { [HIT]: (keys) => hits(byNumber, keys), [TEXT_HIT]: (keys) => hits(byText, keys) }
}

const weigh = (key) => JSON.stringify(key).length

function functionRows(byNumber, byRecord) {
  const hits = (fn, keys) => {
    let total = 0
    for (let index = 0; index < keys.length; index++) total += fn(keys[index])
    return total
  }
  return { [FUNCTION_HIT]: (keys) => hits(byNumber, keys), [RECORD_HIT]: (keys) => hits(byRecord, keys) }
}

export const contenders = {
  async 'facets-ts'() {
    const { defineModule, memoize, mix } = await import('../../dist/module/index.js')
    const modules = Object.entries({ Taxed, Stocked, Labelled }).map(([name, body]) =>
      defineModule(name, body),
    )
    memoize(Catalogue, 'weigh')
    return {
      ...mixinRows(class extends mix(Item, ...modules) {}),
      ...memoRows(new Catalogue(), new Catalogue()),
      ...functionRows(memoize(weigh), memoize(weigh)),
    }
  },
  async 'plain inheritance'() {
    return mixinRows(class extends Labelled(Stocked(Taxed(Item))) {})
  },
  async mixwith() {
    const { Mixin, mix } = (await import('mixwith')).default
    return mixinRows(class extends mix(Item).with(...[Taxed, Stocked, Labelled].map(Mixin)) {})
  },
  async 'ts-mixer'() {
    const { Mixin } = await import('ts-mixer')
    return mixinRows(class extends Mixin(Item, ...[Taxed, Stocked, Labelled].map((body) => body(Object))) {})
  },
  async lodash() {
    const { memoize } = (await import('lodash')).default
    const catalogue = () => ({ weigh: memoize(Catalogue.prototype.weigh) })
    return {
      ...memoRows(catalogue(), catalogue()),
      ...functionRows(memoize(weigh), memoize(weigh, JSON.stringify)),
    }
  },
}
