// The files of ../data that the page offers, each with the options to read it and chains to try.
export const samples = {
  'orders.csv': {
    chains: {
      'Sales by product': `summarizeBy(r => ({ city: r.city, product: r.product }), g => g.sum(r => r.amount))
  .sortBy(([, total]) => -total)
  .take(6)`,
      'Cities by year': 'pivot(r => r.city, r => r.year, g => g.sum(r => r.amount))',
      Unpaid: 'reject(r => r.paid)',
      Median: 'median(r => r.amount)',
      Join: "innerJoin(read('cities.json', { at: 'data.items' }), r => r.city, c => c.name)",
    },
  },
  'events.jsonl': {
    chains: {
      'Kinds of event': 'tally(r => r.type)',
      'Time by city': 'summarizeBy(r => r.city, g => ({ events: g.count(), mean: g.mean(r => r.ms) }))',
      Slowest: 'maxBy(r => r.ms)',
    },
  },
  'server.log': {
    options: "{ format: 'lines' }",
    chains: {
      Levels: "tally(line => line.split(' ')[1])",
      Errors: 'grep(/ERROR/)',
      'Response times': "map(line => parseInt(line.split(' ').at(-1))).histogram(500)",
    },
  },
  'cities.json': {
    options: "{ at: 'data.items' }",
    chains: { 'Largest first': 'sortBy(r => descending(r.people))', Total: 'sum(r => r.people)' },
  },
  'sales.xlsx': {
    chains: { 'All rows': '.', 'Sales by city': 'summarizeBy(r => r.city, g => g.sum(r => r.amount))' },
  },
}

export const chainsForAnyFile = { 'All rows': '.', Count: 'count()', 'Without repeats': 'uniq()' }
