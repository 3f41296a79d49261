// The files of ../data that the page offers, each with the options to read it and chains to try.
export const samples = {
  'orders.csv': {
    chains: {
      'Sales by product': `summarizeBy(['city', 'product'], g => g.sum('amount'))
  .sortBy(([, total]) => -total)
  .take(6)`,
      'Cities by year': "pivot('city', 'year', g => g.sum('amount'))",
      Unpaid: 'reject(row => row.paid)',
      Median: "median('amount')",
      Join: "innerJoin(read('cities.json', { at: 'data.items' }), 'city', 'name')",
    },
  },
  'events.jsonl': {
    chains: {
      'Kinds of event': "tally('type')",
      'Time by city': "summarizeBy('city', g => ({ events: g.count(), mean: g.mean('ms') }))",
      Slowest: "maxBy('ms')",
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
    chains: { 'Largest first': 'sortBy(city => descending(city.people))', Total: "sum('people')" },
  },
  'sales.xlsx': {
    chains: { 'All rows': '.', 'Sales by city': "summarizeBy('city', g => g.sum('amount'))" },
  },
}

export const chainsForAnyFile = { 'All rows': '.', Count: 'count()', 'Without repeats': 'uniq()' }
