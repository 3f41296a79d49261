import { BY_HAND } from '../chains.js'
import { orders } from '../data.js'

export const title = 'A count and a mean for each key, 1,000,000 records'

export const baselines = [BY_HAND]

const input = () => orders(1_000_000)
const targets = [{ against: BY_HAND, speedup: 1 / 1.5 }]
const normalize = (entries) => entries.map(([, { count, price }]) => [count, Math.round(price * count * 100)])

const keys = {
  'by a string': { key: 'order.city' },
  'by a number': { key: 'order.year' },
  "by fields' names": { key: 'order.city', ours: "'city'", figure: "'price'" },
  'by two fields': { key: "order.city + '|' + order.year", ours: '(order) => [order.city, order.year]' },
}

export const workloads = Object.fromEntries(
  Object.keys(keys).map((row) => [row, { input, normalize, targets }]),
)

/** Each row is compiled from text, so that it has call sites and callbacks of its own. */
const contender = (load, bodyOf) => async () => {
  const lib = await load()
  const compile = (about) => new Function('lib', `return (data) => { ${bodyOf(about)} }`)(lib)
  return Object.fromEntries(Object.entries(keys).map(([row, about]) => [row, compile(about)]))
}

export const contenders = {
  'facets-ts': contender(
    () => import('../../dist/index.js'),
    ({ key, ours = `(order) => ${key}`, figure = '(order) => order.price' }) => `return lib.from(data)
      .summarizeBy(${ours}, (group) => ({ count: group.count(), price: group.mean(${figure}) }))
      .toArray()`,
  ),
  [BY_HAND]: contender(
    () => ({}),
    ({ key }) => `const groups = new Map()
      for (let i = 0; i < data.length; i++) {
        const order = data[i]
        const key = ${key}
        let group = groups.get(key)
        if (!group) groups.set(key, (group = { count: 0, total: 0 }))
        group.count++
        group.total += order.price
      }
      return Array.from(groups, ([key, { count, total }]) => [key, { count, price: total / count }])`,
  ),
}
