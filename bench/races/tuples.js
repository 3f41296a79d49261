const SIZE = 200_000
const cities = ['Oslo', 'Lima', 'Accra', 'Hanoi', 'Quito', 'Lisbon', 'Nairobi', 'Montevideo']
const records = (make) => () => Array.from({ length: SIZE }, (_, index) => make(index))
const beatJson = [{ against: 'JSON.stringify', speedup: 1 }]

const BY_CITY = 'Count by city and year, 200 keys'
const BY_CELL = 'Count by three coordinates, 8,000 keys'
const ALL_NEW = 'Count by a key never seen before'

export const title = 'Composite keys in a native Map, 200,000 records'

export const workloads = {
  [BY_CITY]: { input: records((i) => ({ city: cities[i % 8], year: 2000 + (i % 25) })), targets: beatJson },
  [BY_CELL]: {
    input: records((i) => ({ x: i % 20, y: Math.floor(i / 20) % 20, z: Math.floor(i / 400) % 20 })),
    targets: beatJson,
  },
  // The worst case, shown without a target: a weak reference alone costs more than a JSON key.
  [ALL_NEW]: { input: records((id) => ({ id })), targets: [] },
}

function countBy(rows, keyOf) {
  const counts = new Map()
  for (const row of rows) {
    const key = keyOf(row)
    counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return [counts.size, counts.values().next().value]
}

function countingWith(key) {
  let run = 0
  return {
    [BY_CITY]: (rows) => countBy(rows, ({ city, year }) => key(city, year)),
    [BY_CELL]: (rows) => countBy(rows, ({ x, y, z }) => key(x, y, z)),
    [ALL_NEW]: (rows) => {
      // With the run's number in it, no key is still interned from the run before.
      run++
      return countBy(rows, ({ id }) => key(run, id))
    },
  }
}

export const contenders = {
  'facets-ts': async () => countingWith((await import('../../dist/index.js')).Tuple.of),
  'immutable-tuple': async () => countingWith((await import('immutable-tuple')).default.tuple),
  'JSON.stringify': async () => countingWith((...parts) => JSON.stringify(parts)),
}
