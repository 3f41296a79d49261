// Each operation beside a plain loop that gives the same result. Both are text, so that each gets code of its own.
//
// A row is [chain, loop, traits]. Its name starts with the operation's, and `inputs.js` has the lists that it names.
// With `isInstant`, the time of neither should grow with the input. `compared` makes the results comparable.
import { best, build, distinct, fold, grouping, runs, search, tally, total } from './loops.js'

const isInstant = true
const summed = (chain) => `{ let total = 0; ${chain}; return total }`
const sorted = 'const sorted = Float64Array.from(fractions).sort();'
const variance = (result) =>
  `let sum = 0; for (let i = 0; i < fractions.length; i++) sum += fractions[i]
  ${fold('fractions', 'mean = sum / fractions.length, squares = 0', 'squares += (x - mean) ** 2', result)}`
const cities = grouping('cities', 'x.city')
const leaves =
  'const walk = (list) => { for (const x of list) if (Array.isArray(x)) walk(x); else out.push(x) }'
const reshaped = (leaf) =>
  `const walk = (list) => { const out = []; for (const x of list) if (Array.isArray(x)) out.push(walk(x)); else ${leaf}; return out }; return walk(trees)`
const inPool = (work) =>
  `const out = []; let next = 0
  await Promise.all(Array.from({ length: 16 }, async () => { while (next < numbers.length) { const i = next++, x = numbers[i]; ${work} } }))`
const setOperations = (kind, a, b) => ({
  [`union of ${kind}`]: [
    `from(${a}).union(${b}).toArray()`,
    `const all = new Set(${a}); for (const x of ${b}) all.add(x); return [...all]`,
  ],
  [`intersection of ${kind}`]: [
    `from(${a}).intersection(${b}).toArray()`,
    build(a, 'if (other.delete(x)) out.push(x)', `other = new Set(${b})`),
  ],
  [`difference of ${kind}`]: [
    `from(${a}).difference(${b}).toArray()`,
    build(a, 'if (!other.has(x)) out.push(x)', `other = new Set(${b})`),
  ],
})
const doubledEvens = total('numbers', 'if (x % 2 === 0) total += x * 2')
const cityTotals = fold(
  'orders',
  'sums = new Map()',
  'const s = sums.get(x.city); if (s) { s.count++; s.total += x.price } else sums.set(x.city, { count: 1, total: x.price })',
  '[...sums]',
)

// biome-ignore format: a table reads best with one row a line
export const rows = {
  // Mapping
  map: ['from(numbers).map((n) => n * 2).toArray()', build('numbers', 'out.push(x * 2)')],
  flatMap: ['from(orders).flatMap((o) => o.tags).toArray()', build('orders', 'for (const tag of x.tags) out.push(tag)')],
  filterMap: ['from(numbers).filterMap((n) => n % 2 === 0 && n * 2).toArray()', build('numbers', 'if (x % 2 === 0) out.push(x * 2)')],
  mapTo: ['from(numbers).mapTo(Box).toArray()', build('numbers', 'out.push(new Box(x))')],
  tap: [summed('from(numbers).tap((n) => { total += n }).count()'), total('numbers', 'total += x')],
  transform: ['from(numbers).transform((emit, n) => { if (n % 2) { emit(n); emit(-n) } }).toArray()', build('numbers', 'if (x % 2) { out.push(x); out.push(-x) }')],
  scan: ['from(numbers).scan((sum, n) => sum + n, 0).toArray()', build('numbers', 'out.push(sum += x)', 'sum = 0')],
  withIndex: ['from(numbers).withIndex().toArray()', build('numbers', 'out.push([x, i])')],
  withPosition: ['from(numbers).withPosition().toArray()', build('numbers', 'out.push([x, { first: i === 0, middle: i > 0 && i < end, last: i === end }])', 'end = numbers.length - 1')],
  // Filtering
  select: ['from(numbers).select((n) => n % 2 === 0).toArray()', build('numbers', 'if (x % 2 === 0) out.push(x)')],
  filter: ['from(orders).filter((o) => o.year > 2010).toArray()', build('orders', 'if (x.year > 2010) out.push(x)')],
  reject: ['from(numbers).reject((n) => n % 3 === 0).toArray()', build('numbers', 'if (x % 3 !== 0) out.push(x)')],
  'grep by a RegExp': ['from(words).grep(/^[a-f]/).toArray()', build('words', 'if (pattern.test(x)) out.push(x)', 'pattern = /^[a-f]/')],
  'grep by a range': ['from(numbers).grep(upto(100, 500)).toArray()', build('numbers', 'if (x >= 100 && x <= 500) out.push(x)')],
  'grep by a class': ['from(gaps).grep(Number).toArray()', build('gaps', "if (typeof x === 'number') out.push(x)")],
  'grep by a Set': ['from(numbers).grep(new Set([1, 2, 3])).toArray()', build('numbers', 'if (wanted.has(x)) out.push(x)', 'wanted = new Set([1, 2, 3])')],
  grepV: ['from(words).grepV(/^[a-f]/).toArray()', build('words', 'if (!pattern.test(x)) out.push(x)', 'pattern = /^[a-f]/')],
  grepIndexes: ['from(digits).grepIndexes(1).toArray()', build('digits', 'if (x === 1) out.push(i)')],
  grepWithIndex: ['from(digits).grepWithIndex(1).toArray()', build('digits', 'if (x === 1) out.push([x, i])')],
  grepPlusOffset: ['from(digits).grepPlusOffset(1, 1).toArray()', build('digits', 'if (x === 1) out.push(digits[i + 1])')],
  compact: ['from(gaps).compact().toArray()', build('gaps', 'if (x != null) out.push(x)')],
  purge: ['from(digits).purge(0, 1).toArray()', build('digits', 'if (x !== 0 && x !== 1) out.push(x)')],
  squeeze: ['from(digits).squeeze().toArray()', build('digits', 'if (i === 0 || x !== digits[i - 1]) out.push(x)')],
  everyNth: ['from(numbers).everyNth(3).toArray()', 'const out = []; for (let i = 0; i < numbers.length; i += 3) out.push(numbers[i]); return out'],
  // Slicing
  take: ['from(numbers).take(numbers.length / 2).toArray()', build('numbers', 'if (i >= count) break; out.push(x)', 'count = numbers.length / 2')],
  drop: ['from(numbers).drop(4).toArray()', 'const out = []; for (let i = 4; i < numbers.length; i++) out.push(numbers[i]); return out'],
  'drop all but 4': ['from(numbers).drop(numbers.length - 4).toArray()', 'return numbers.slice(-4)', { isInstant }],
  takeWhile: ['from(numbers).takeWhile((n) => n >= 0).toArray()', build('numbers', 'if (!(x >= 0)) break; out.push(x)')],
  dropWhile: ['from(numbers).dropWhile((n) => n < 900).toArray()', build('numbers', 'if (isOn ||= x >= 900) out.push(x)', 'isOn = false')],
  selectWhile: ['from(numbers).selectWhile((n) => n >= 0).toArray()', build('numbers', 'if (!(x >= 0)) break; out.push(x)')],
  selectUntil: ['from(numbers).selectUntil((n) => n < 0).toArray()', build('numbers', 'out.push(x); if (x < 0) break')],
  selectUntilLast: ['from(numbers).selectUntilLast((n) => n < 100).toArray()', build('numbers', 'out.push(x); if (x < 100) end = i + 1', 'end = 0', 'out.length = end')],
  selectFrom: ['from(numbers).selectFrom((n) => n >= 900).toArray()', build('numbers', 'if (isOn ||= x >= 900) out.push(x)', 'isOn = false')],
  // Windows
  eachSlice: ['from(numbers).eachSlice(4).toArray()', 'const out = []; for (let i = 0; i < numbers.length; i += 4) out.push(numbers.slice(i, i + 4)); return out'],
  eachCons: ['from(numbers).eachCons(3).toArray()', build('numbers', 'if (i >= 2) out.push([numbers[i - 2], numbers[i - 1], x])')],
  rollingBy: ['from(ascending).rollingBy((n) => n, 10).sum((window) => window.length)', total('ascending', 'while (x - ascending[start] >= 10) start++; total += ascending.slice(start, i + 1).length', 'start = 0')],
  pair: ['from(numbers).pair().toArray()', 'const out = []; for (let i = 0; i < numbers.length; i += 2) out.push([numbers[i], numbers[i + 1]]); return out'],
  mapSlices: ['from(numbers).mapSlices((a, b) => a + b).toArray()', 'const out = []; for (let i = 0; i < numbers.length; i += 2) out.push(numbers[i] + numbers[i + 1]); return out'],
  mapCons: ['from(numbers).mapCons((a, b) => b - a).toArray()', build('numbers', 'if (i > 0) out.push(x - numbers[i - 1])')],
  eachBy: [summed('from(numbers).eachBy((a, b) => { total += a ^ b })'), 'let total = 0; for (let i = 0; i < numbers.length; i += 2) total += numbers[i] ^ numbers[i + 1]; return total'],
  reduceCons: ['from(numbers).reduceCons((sum, a, b) => sum + Math.abs(b - a), 0)', total('numbers', 'if (i > 0) total += Math.abs(x - numbers[i - 1])')],
  modulate: ['from(numbers).modulate(4).toArray()', fold('numbers', 'out = [[], [], [], []]', 'out[i % 4].push(x)', 'out')],
  pipeBy: ['from(orders).pipeBy((o) => o.city, (g) => g.scan((sum, o) => sum + o.quantity, 0)).toArray()', build('orders', 'const sum = (sums.get(x.city) ?? 0) + x.quantity; sums.set(x.city, sum); out.push(sum)', 'sums = new Map()')],
  withRank: ['from(orders).withRank((o) => o.price).toArray()', `const all = orders.toSorted((a, b) => a.price - b.price); ${build('all', 'if (i === 0 || x.price !== all[i - 1].price) rank = i + 1; out.push([x, rank])', 'rank')}`],
  // Chunking
  chunk: ['from(numbers).chunk((n) => n < 800).toArray()', build('numbers', 'const k = x < 800; if (k !== key) out.push([key = k, run = []]); run.push(x)', 'key, run')],
  cluster: ['from(numbers).cluster((n) => n < 800).toArray()', runs('numbers', 'x < 800 !== numbers[i - 1] < 800')],
  chunkWhile: ['from(numbers).chunkWhile((a, b) => a <= b).toArray()', runs('numbers', 'numbers[i - 1] > x')],
  sliceWhen: ['from(numbers).sliceWhen((a, b) => a > b).toArray()', runs('numbers', 'numbers[i - 1] > x')],
  sliceBefore: ['from(numbers).sliceBefore((n) => n < 100).toArray()', runs('numbers', 'x < 100')],
  sliceAfter: ['from(numbers).sliceAfter((n) => n < 100).toArray()', runs('numbers', 'numbers[i - 1] < 100')],
  split: ['from(numbers).split((n) => n < 100).toArray()', build('numbers', 'if (x < 100) out.push(run = []); else run.push(x)', 'run = (out[0] = [])', '(() => { while (out.at(-1)?.length === 0) out.pop() })()')],
  // Nesting
  flatten: ['from(trees).flatten().toArray()', `const out = []; ${leaves}; walk(trees); return out`],
  'flatten one level': ['from(lists).flatten(1).toArray()', build('lists', 'for (let j = 0; j < x.length; j++) out.push(x[j])')],
  visit: ['from(trees).visit((n) => n * 2).toArray()', reshaped('out.push(x * 2)')],
  expand: ['from(trees).expand().toArray()', reshaped('out.push(x)')],
  recursively: ["from(trees).recursively('select', (n) => n % 2 === 0).toArray()", reshaped('if (x % 2 === 0) out.push(x)')],
  unassociate: ['from(lists).unassociate().toArray()', build('lists', 'out.push(x[0], x.slice(1))')],
  transpose: ['from(lists).transpose().toArray()', fold('lists', 'out = lists[0].map(() => [])', 'for (let j = 0; j < x.length; j++) out[j].push(x[j])', 'out')],
  unpivot: ["from(months).unpivot(['may', 'june']).toArray()", build('months', 'for (const name of names) out.push({ id: x.id, name, value: x[name] })', "names = ['may', 'june']")],
  asRecords: ['from(entries).asRecords().toArray()', build('entries', 'out.push({ key: x[0], value: x[1] })')],
  // Combining
  zip: ['from(ids).zip(otherIds).toArray()', build('ids', 'out.push([x, otherIds[i]])')],
  mapWith: ['from(ids).mapWith(otherIds, (a, b) => a + b).toArray()', build('ids', 'out.push(x + otherIds[i])')],
  chain: ['from(ids).chain(otherIds).toArray()', 'const out = []; for (const list of [ids, otherIds]) for (let i = 0; i < list.length; i++) out.push(list[i]); return out'],
  cycle: ['from(numbers).cycle(2).toArray()', 'const out = []; for (let round = 0; round < 2; round++) for (let i = 0; i < numbers.length; i++) out.push(numbers[i]); return out'],
  // Joining
  innerJoin: ['from(orders).innerJoin(cities, (o) => o.city).toArray()', `${cities}; ${build('orders', 'const found = groups.get(x.city); if (found) for (const row of found) out.push([x, row])')}`],
  leftJoin: ['from(orders).leftJoin(cities, (o) => o.city).toArray()', `${cities}; ${build('orders', 'const found = groups.get(x.city); if (found) for (const row of found) out.push([x, row]); else out.push([x, undefined])')}`],
  fullJoin: ['from(orders).fullJoin(cities, (o) => o.city).toArray()', `${cities}; ${build('orders', 'const found = groups.get(x.city); if (found) { met.add(found); for (const row of found) out.push([x, row]) } else out.push([x, undefined])', 'met = new Set()', 'groups.forEach((rows) => met.has(rows) || out.push(...rows.map((row) => [undefined, row])))')}`],
  semiJoin: ['from(orders).semiJoin(cities, (o) => o.city).toArray()', build('orders', 'if (known.has(x.city)) out.push(x)', 'known = new Set(cities.map((row) => row.city))')],
  antiJoin: ['from(orders).antiJoin(cities, (o) => o.city).toArray()', build('orders', 'if (!known.has(x.city)) out.push(x)', 'known = new Set(cities.map((row) => row.city))')],
  asofJoin: ['from(orders).asofJoin(rates, (o) => o.id).toArray()', build('orders', 'let low = 0; for (let high = all.length; low < high; ) { const mid = (low + high) >>> 1; if (x.id < all[mid].id) high = mid; else low = mid + 1 } out.push([x, all[low - 1]])', 'all = rates.toSorted((a, b) => a.id - b.id)')],
  // Combinatorics
  product: ['from(forPairs).product(forPairs).toArray()', build('forPairs', 'for (const y of forPairs) out.push([x, y])')],
  combination: ['from(forChoices).combination(2).toArray()', build('forChoices', 'for (let j = i + 1; j < forChoices.length; j++) out.push([x, forChoices[j]])')],
  permutation: ['from(forPairs).permutation(2).toArray()', build('forPairs', 'for (let j = 0; j < forPairs.length; j++) if (j !== i) out.push([x, forPairs[j]])')],
  permutationNumber: ['from(shuffled).permutationNumber()', fold('shuffled', 'number = 0n', 'let less = 0; for (let j = i + 1; j < shuffled.length; j++) if (shuffled[j] < x) less++; number = number * BigInt(shuffled.length - i) + BigInt(less)', 'number')],
  // Sets
  'uniq of few numbers': ['from(numbers).uniq().toArray()', 'return [...new Set(numbers)]'],
  'uniq of many numbers': ['from(ids).uniq().toArray()', 'return [...new Set(ids)]'],
  'uniq of few strings': ['from(words).uniq().toArray()', 'return [...new Set(words)]'],
  'uniq of many strings': ['from(names).uniq().toArray()', 'return [...new Set(names)]'],
  'uniq by a key': ['from(orders).uniq((o) => o.city).toArray()', distinct('orders', 'x.city')],
  'uniq of records': ['from(months).uniq().toArray()', distinct('months', "x.id + ',' + x.may + ',' + x.june")],
  ...setOperations('numbers', 'ids', 'otherIds'),
  ...setOperations('strings', 'names', 'otherNames'),
  // Ordering
  sort: ['from(fractions).sort().toArray()', 'return fractions.toSorted((a, b) => a - b)'],
  'sort of strings': ['from(words).sort().toArray()', 'return words.toSorted()'],
  'sort by a comparator': ['from(numbers).sort((a, b) => b - a).toArray()', 'return numbers.toSorted((a, b) => b - a)'],
  sortBy: ['from(orders).sortBy((o) => o.price).toArray()', 'return orders.toSorted((a, b) => a.price - b.price)'],
  reverse: ['from(numbers).reverse().toArray()', 'const out = []; for (let i = numbers.length - 1; i >= 0; i--) out.push(numbers[i]); return out'],
  gradiate: ['from(fractions).gradiate().toArray()', `const all = fractions.toSorted((a, b) => a - b); ${build('all', 'const level = Math.round(255 * (i / (all.length - 1))); out.push([x, { red: level, green: level, blue: level }])')}`],
  shuffle: ['from(numbers).shuffle().toArray()', 'const out = numbers.slice(); for (let i = out.length - 1; i > 0; i--) { const j = Math.floor(Math.random() * (i + 1)), x = out[i]; out[i] = out[j]; out[j] = x } return out', { compared: (list) => list.sort() }],
  // Grouping
  groupBy: ['from(orders).groupBy((o) => o.city).toArray()', `${grouping('orders', 'x.city')}; return [...groups]`],
  groupByAndMap: ['from(orders).groupByAndMap((o) => [o.city, o.price]).toArray()', `${grouping('orders', 'x.city', 'x.price')}; return [...groups]`],
  clusterBy: ['from(orders).clusterBy((o) => o.year).toArray()', `${grouping('orders', 'x.year')}; return [...groups].sort((a, b) => a[0] - b[0]).map((entry) => entry[1])`],
  commonality: ['from(names).commonality().toArray()', `${grouping('names', 'x')}; return [...groups].filter((entry) => entry[1].length > 1)`],
  partition: ['from(numbers).partition((n) => n % 2 === 0)', fold('numbers', 'passed = [], failed = []', 'if (x % 2 === 0) passed.push(x); else failed.push(x)', '[passed, failed]')],
  // Summarizing
  pivot: ['from(orders).pivot((o) => o.year, (o) => o.code, (g) => g.count()).toArray()', fold('orders', 'table = new Map()', 'let row = table.get(x.year); if (!row) table.set(x.year, row = { key: x.year }); row[x.code] = (row[x.code] ?? 0) + 1', '[...table.values()]'), { compared: (table) => table.map((row) => Object.entries(row).filter((cell) => cell[1]).sort()) }],
  describe: ['from(months).describe().map(({ field, count, min, max, mean }) => [field, count, min, max, mean]).toArray()', fold('months', 'fields = new Map()', 'for (const name in x) { const v = x[name]; if (v == null) continue; let f = fields.get(name); if (!f) fields.set(name, f = { count: 0, sum: 0, min: v, max: v, seen: new Set() }); f.count++; f.sum += v; f.seen.add(v); if (v < f.min) f.min = v; if (v > f.max) f.max = v }', 'Array.from(fields, ([name, f]) => [name, f.count, f.min, f.max, f.sum / f.count])')],
  summarizeBy: ['from(orders).summarizeBy((o) => o.city, (g) => ({ count: g.count(), total: g.sum((o) => o.price) })).toArray()', cityTotals],
  summarize: ['from(orders).summarize((g) => [g.count(), g.sum((o) => o.price), g.maxByValue((o) => o.year)])', fold('orders', 'sum = 0, latest = 0', 'sum += x.price; if (x.year > latest) latest = x.year', '[orders.length, sum, latest]')],
  // Frequencies
  tally: ['from(words).tally().toArray()', tally('words', 'x')],
  occur: ['from(ids).occur(2).toArray()', tally('ids', 'x', '[...counts].filter((entry) => entry[1] === 2).map((entry) => entry[0])')],
  duplicates: ['from(names).duplicates().toArray()', tally('names', 'x', '[...counts].filter((entry) => entry[1] > 1).map((entry) => entry[0])')],
  mode: ['from(numbers).mode().toArray()', tally('numbers', 'x', '((most) => [...counts.keys()].filter((key) => counts.get(key) === most))(Math.max(...counts.values()))')],
  probability: ['from(numbers).probability().toArray()', tally('numbers', 'x', 'Array.from(counts, ([key, count]) => [key, count / numbers.length])')],
  entropy: ['from(numbers).entropy()', tally('numbers', 'x', '[...counts.values()].reduce((bits, count) => bits - (count / numbers.length) * Math.log2(count / numbers.length), 0)')],
  idealEntropy: ['from(numbers).idealEntropy()', 'return Math.log2(numbers.length)', { isInstant }],
  histogram: ['from(numbers).histogram(250).toArray()', tally('numbers', 'Math.floor(x / 250) * 250', '[...counts].sort((a, b) => a[0] - b[0])')],
  // Entries
  mapValues: ['from(entries).mapValues((n) => n * 2).toArray()', build('entries', 'out.push([x[0], x[1] * 2])')],
  mapKeys: ['from(entries).mapKeys((word) => word.length).toArray()', build('entries', 'out.push([x[0].length, x[1]])')],
  keys: ['from(entries).keys().toArray()', build('entries', 'out.push(x[0])')],
  values: ['from(entries).values().toArray()', build('entries', 'out.push(x[1])')],
  keyBy: ['from(orders).keyBy((o) => o.customer).toArray()', fold('orders', 'map = new Map()', 'map.set(x.customer, x)', '[...map]')],
  valueBy: ['from(words).valueBy((word) => word.length).toArray()', fold('words', 'map = new Map()', 'map.set(x, x.length)', '[...map]')],
  hashify: ['from(entries).hashify().toArray()', fold('entries', 'map = new Map()', 'map.set(x[0], x[1])', '[...map]')],
  // Folding
  each: [summed('from(numbers).each((n) => { total += n })'), total('numbers', 'total += x')],
  forEach: [summed('from(orders).forEach((o) => { total += o.quantity })'), total('orders', 'total += x.quantity')],
  eachWithObject: ['from(digits).eachWithObject([0, 0, 0, 0], (n, counts) => counts[n]++)', fold('digits', 'counts = [0, 0, 0, 0]', 'counts[x]++', 'counts')],
  eachSeparatedBy: [summed('from(numbers).eachSeparatedBy((n) => { total += n }, () => { total++ })'), total('numbers', 'if (i > 0) total++; total += x')],
  reduce: ['from(numbers).reduce((sum, n) => sum + n, 0)', total('numbers', 'total += x')],
  inject: ['from(numbers).inject((sum, n) => sum + n)', total('numbers', 'total += x')],
  count: ['from(numbers).count()', 'return numbers.length', { isInstant }],
  'count by a test': ['from(numbers).count((n) => n % 2 === 0)', total('numbers', 'if (x % 2 === 0) total++')],
  'count of a value': ['from(numbers).count(7)', total('numbers', 'if (x === 7) total++')],
  countDistinct: ['from(words).countDistinct()', 'return new Set(words).size'],
  sum: ['from(fractions).sum()', total('fractions', 'total += x')],
  'sum of a figure': ['from(orders).sum((o) => o.price)', total('orders', 'total += x.price')],
  mean: ['from(numbers).mean()', fold('numbers', 'sum = 0', 'sum += x', 'sum / numbers.length')],
  // Statistics
  median: ['from(fractions).median()', `${sorted} return (sorted[sorted.length / 2 - 1] + sorted[sorted.length / 2]) / 2`],
  percentile: ['from(fractions).percentile(90)', `${sorted} const place = (sorted.length - 1) * 0.9, at = Math.floor(place); return sorted[at] + (sorted[at + 1] - sorted[at]) * (place - at)`],
  variance: ['from(fractions).variance()', variance('squares / (fractions.length - 1)')],
  standardDeviation: ['from(fractions).standardDeviation()', variance('Math.sqrt(squares / (fractions.length - 1))')],
  // Extremes
  min: ['from(numbers).min()', fold('numbers', 'least = numbers[0]', 'if (x < least) least = x', 'least')],
  'min of strings': ['from(words).min()', fold('words', 'least = words[0]', 'if (x < least) least = x', 'least')],
  'min by a comparator': ['from(orders).min((a, b) => a.price - b.price)', best('orders', 'x.price', '<')],
  max: ['from(fractions).max()', fold('fractions', 'most = fractions[0]', 'if (x > most) most = x', 'most')],
  'max of dates': ['from(dates).max()', best('dates', 'x.getTime()', '>')],
  'max, the best 3': ['from(numbers).max(3)', fold('numbers', 'top = [-1, -1, -1]', 'if (x > top[2]) { top[2] = x; top.sort((a, b) => b - a) }', 'top')],
  minmax: ['from(numbers).minmax()', fold('numbers', 'least = numbers[0], most = least', 'if (x < least) least = x; if (x > most) most = x', '[least, most]')],
  minBy: ['from(orders).minBy((o) => o.price)', best('orders', 'x.price', '<')],
  maxBy: ['from(words).maxBy((word) => word.length)', best('words', 'x.length', '>')],
  minmaxBy: ['from(orders).minmaxBy((o) => o.price)', fold('orders', 'least = orders[0], most = least', 'if (x.price < least.price) least = x; if (x.price > most.price) most = x', '[least, most]')],
  minByValue: ['from(orders).minByValue((o) => o.price)', best('orders', 'x.price', '<', 'bestKey')],
  maxByValue: ['from(orders).maxByValue((o) => o.quantity)', best('orders', 'x.quantity', '>', 'bestKey')],
  // Searching
  first: ['from(numbers).first()', 'return numbers[0]', { isInstant }],
  last: ['from(numbers).last()', 'return numbers.at(-1)', { isInstant }],
  'last after a step': ['from(numbers).select((n) => n % 2 === 0).last()', fold('numbers', 'last', 'if (x % 2 === 0) last = x', 'last')],
  only: ['from(ascending).select((n) => n < 3).only()', fold('ascending', 'found = []', 'if (x < 3 && found.push(x) > 1) throw new RangeError()', 'found[0]')],
  find: ['from(orders).find((o) => o.year < 0)', search('orders', 'if (x.year < 0) return x', 'undefined')],
  findIndex: ['from(numbers).findIndex((n) => n < 0)', search('numbers', 'if (x < 0) return i', 'undefined')],
  mapDetect: ['from(numbers).mapDetect((n) => n < 0 && -n)', search('numbers', 'if (x < 0) return -x', 'undefined')],
  sample: ['from(sevens).sample()', 'return sevens[Math.floor(Math.random() * sevens.length)]', { isInstant }],
  // Questions
  all: ['from(numbers).all((n) => n >= 0)', search('numbers', 'if (!(x >= 0)) return false', 'true')],
  'all with no test': ['from(positives).all()', search('positives', 'if (!x) return false', 'true')],
  any: ['from(numbers).any((n) => n < 0)', search('numbers', 'if (x < 0) return true', 'false')],
  some: ['from(orders).some((o) => o.price < 0)', search('orders', 'if (x.price < 0) return true', 'false')],
  none: ['from(numbers).none((n) => n < 0)', search('numbers', 'if (x < 0) return false', 'true')],
  one: ['from(ascending).one((n) => n < 3)', fold('ascending', 'count = 0', 'if (x < 3 && ++count > 1) break', 'count === 1')],
  includes: ['from(positives).includes(0)', search('positives', 'if (x === 0) return true', 'false')],
  'includes on a Set': ['from(set).includes(-1)', 'return set.has(-1)', { isInstant }],
  excludes: ["from(words).excludes('none')", search('words', "if (x === 'none') return false", 'true')],
  isEmpty: ['from(numbers).isEmpty()', 'return numbers.length === 0', { isInstant }],
  hasOnlyOne: ['from(numbers).hasOnlyOne()', 'return numbers.length === 1', { isInstant }],
  allSame: ['from(sevens).allSame()', search('sevens', 'if (x !== sevens[0]) return false', 'true')],
  // Converting
  toArray: ['from(numbers).toArray()', build('numbers', 'out.push(x)')],
  toSet: ['from(words).toSet()', 'return new Set(words)'],
  toMap: ['from(entries).toMap()', fold('entries', 'map = new Map()', 'map.set(x[0], x[1])', 'map')],
  toObject: ['from(entries).toObject()', fold('entries', 'object = {}', 'object[x[0]] = x[1]', 'object')],
  into: ['from(numbers).into([])', build('numbers', 'out.push(x)')],
  join: ["from(words).join(',')", "return words.join(',')"],
  enumerator: ['{ const e = from(numbers).enumerator(); let total = 0; for (let i = 0; i < numbers.length; i++) total += e.next(); return total }', 'const e = (function* () { for (let i = 0; i < numbers.length; i++) yield numbers[i] })(); let total = 0; for (let r = e.next(); !r.done; r = e.next()) total += r.value; return total'],
  eager: ['from(numbers).map((n) => n * 2).eager().sum()', `const kept = []; for (let i = 0; i < numbers.length; i++) kept.push(numbers[i] * 2); ${total('kept', 'total += x')}`],
  pipe: ['from(numbers).pipe((s) => s.select((n) => n % 2 === 0)).sum((n) => n * 2)', doubledEvens],
  // Messaging
  every: ['from(words).every.toUpperCase().toArray()', build('words', 'out.push(x.toUpperCase())')],
  'every with an operator': ["from(numbers).every['*'](3).toArray()", build('numbers', 'out.push(x * 3)')],
  mapSend: ["from(words).mapSend('charCodeAt', 1).toArray()", build('words', 'out.push(x.charCodeAt(1))')],
  per: ["from(numbers).per('select')['>'](500).toArray()", build('numbers', 'if (x > 500) out.push(x)')],
  'per with a property': ["from(words).per('sum').length()", total('words', 'total += x.length')],
  ewise: ["from(ids).ewise()['+'](otherIds).toArray()", build('ids', 'out.push(x + otherIds[i])')],
  accumulate: ['from(orders).accumulate().tags().toArray()', fold('orders', 'tags = new Set()', 'for (const tag of x.tags) tags.add(tag)', '[...tags]')],
  accumulateAll: ['from(orders).accumulateAll().tags().toArray()', build('orders', 'for (const tag of x.tags) out.push(tag)')],
  broadcast: ["[...from(numbers).broadcast()['+'](3)]", 'return [...(function* () { for (let i = 0; i < numbers.length; i++) yield numbers[i] + 3 })()]'],
  'inject with an operator': ["from(numbers).inject('+')", total('numbers', 'total += x')],
  'send, an operator': ["from(numbers).map((n) => send(n, '+', 1)).toArray()", build('numbers', 'out.push(x + 1)')],
  'send, a method': ["from(words).map((word) => send(word, 'charCodeAt', 1)).toArray()", build('words', 'out.push(x.charCodeAt(1))')],
  // Concurrency
  async: ['await from(numbers).async().select((n) => n % 2 === 0).sum((n) => n * 2)', doubledEvens],
  concurrentMap: ['await from(numbers).concurrentMap(async (n) => n * 2).toArray()', `const double = async (n) => n * 2; ${inPool('out[i] = await double(x)')}; return out`],
  concurrentEach: [summed('await from(numbers).concurrentEach(async (n) => { total += n })'), `let total = 0; const add = async (n) => { total += n }; ${inPool('await add(x)')}; return total`],
  concurrentSend: ["await from(numbers).concurrentSend('toFixed', 1).toArray()", `${inPool('out[i] = await x.toFixed(1)')}; return out`],
  merge: ['await fromAsync(stream(ids)).merge(stream(otherIds)).sum()', 'let total = 0; await Promise.all([ids, otherIds].map(async (list) => { for await (const x of stream(list)) total += x })); return total'],
  tee: ['{ const [a, b] = fromAsync(stream(numbers)).tee(2); return await Promise.all([a.sum(), b.max()]) }', 'let sum = 0, most = 0; for await (const x of stream(numbers)) { sum += x; if (x > most) most = x } return [sum, most]'],
  withSignal: ['await from(numbers).withSignal(signal).select((n) => n % 2 === 0).sum((n) => n * 2)', total('numbers', 'if (signal.aborted) throw signal.reason; if (x % 2 === 0) total += x * 2')],

  // The other ways in
  'for…of: select, map': [summed('for (const n of from(numbers).select((n) => n % 2 === 0).map((n) => n * 2)) total += n'), doubledEvens],
  'for…of: eachCons': [summed('for (const [a, b] of from(numbers).eachCons(2)) total += a ^ b'), total('numbers', 'if (i > 0) total += numbers[i - 1] ^ x')],
  'for…of: uniq': [summed('for (const word of from(words).uniq()) total += word.length'), total('words', 'if (!seen.has(x)) { seen.add(x); total += x.length }', 'seen = new Set()')],
  'AsyncSeq: an array': ['await fromAsync(numbers).select((n) => n % 2 === 0).map((n) => n * 2).sum()', doubledEvens],
  'AsyncSeq: a generator': ['await fromAsync(stream(numbers)).select((n) => n % 2 === 0).map((n) => n * 2).sum()', 'let total = 0; for await (const x of stream(numbers)) if (x % 2 === 0) total += x * 2; return total'],
  'AsyncSeq: an async callback': ['await fromAsync(numbers).map(async (n) => n * 2).sum()', `const double = async (n) => n * 2; ${total('numbers', 'total += await double(x)')}`],
  'AsyncSeq: for await': [summed('for await (const n of fromAsync(stream(numbers)).map((n) => n * 2)) total += n'), 'let total = 0; for await (const x of stream(numbers)) total += x * 2; return total'],
  'Enumerable: by an iterator': ['new Shelf(numbers).select((n) => n % 2 === 0).sum((n) => n * 2)', 'let total = 0; for (const x of new Shelf(numbers)) if (x % 2 === 0) total += x * 2; return total'],
  'Enumerable: by each': ['new Crate(numbers).select((n) => n % 2 === 0).sum((n) => n * 2)', 'let total = 0; new Crate(numbers).each((x) => { if (x % 2 === 0) total += x * 2 }); return total'],
  'Enumerable: tally by each': ['new Crate(words).tally().toArray()', 'const counts = new Map(); new Crate(words).each((x) => counts.set(x, (counts.get(x) ?? 0) + 1)); return [...counts]'],
  'core extension: sum': ['orders.sum((o) => o.quantity)', total('orders', 'total += x.quantity')],
  'core extension: select': ['numbers.select((n) => n > 500)', build('numbers', 'if (x > 500) out.push(x)')],
  'core extension: groupBy': ['orders.groupBy((o) => o.year)', `${grouping('orders', 'x.year')}; return groups`],
  'core extension: last': ['numbers.last()', 'return numbers.at(-1)', { isInstant }],
  'core extension: on a Set': ['set.count((n) => n % 2 === 0)', 'let count = 0; for (const x of set) if (x % 2 === 0) count++; return count'],
  'by name: sum': ["from(orders).sum('price')", total('orders', 'total += x.price')],
  'by name: maxBy': ["from(orders).maxBy('price')", best('orders', 'x.price', '>')],
  'by name: groupBy': ["from(orders).groupBy('city').toArray()", `${grouping('orders', 'x.city')}; return [...groups]`],
  'by name: tally of two': ["from(orders).tally(['city', 'year']).values().toArray()", tally('orders', "x.city + '|' + x.year", '[...counts.values()]')],
  'by name: sortBy': ["from(orders).sortBy(['year', 'price']).toArray()", 'return orders.toSorted((a, b) => a.year - b.year || a.price - b.price)'],
  'by name: innerJoin': ["from(orders).innerJoin(cities, 'city').toArray()", `${cities}; ${build('orders', 'const found = groups.get(x.city); if (found) for (const row of found) out.push([x, row])')}`],
  'by name: summarizeBy': ["from(orders).summarizeBy('city', (g) => ({ count: g.count(), total: g.sum('price') })).toArray()", cityTotals],
}
