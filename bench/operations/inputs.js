// What the rows read. Each is made for a size, and is the same in every process.
import { numbers, orders, words } from '../data.js'

const DAY = 86_400_000

export const inputs = {
  numbers: (size) => numbers(size),
  /** From 1 up, so that none is falsy, and a test for 0 reads them all. */
  positives: (size) => numbers(size).map((n) => n + 1),
  fractions: (size) => numbers(size, 1_000_000).map((n) => n / 100),
  ids: (size) => numbers(size, size),
  otherIds: (size) => numbers(size, size, 2),
  digits: (size) => numbers(size, 4),
  sevens: (size) => numbers(size).map(() => 7),
  ascending: (size) => numbers(size, 3).map((n, at) => 3 * at + n),
  gaps: (size) => numbers(size).map((n) => (n % 4 ? n : null)),
  words: (size) => words(size),
  names: (size) => words(size, size, 1),
  otherNames: (size) => words(size, size, 2),
  dates: (size) => numbers(size, 20_000).map((n) => new Date(n * DAY)),
  orders: (size) => orders(size),
  cities: (size) =>
    [...new Set(orders(size).map(({ city }) => city))].map((city, at) => ({ city, at })).slice(2),
  rates: (size) => numbers(size / 4).map((rate, at) => ({ id: 4 * at, rate })),
  entries: (size) => words(size).map((word, at) => [word, at]),
  lists: (size) => numbers(size / 4).map((n) => [n, n + 1, n + 2, n + 3]),
  trees: (size) => numbers(size / 4).map((n) => [n, [n + 1, [n + 2]], n + 3]),
  months: (size) => numbers(size / 2).map((n, id) => ({ id, may: n, june: n + 1 })),
  set: (size) => new Set(numbers(size).map((_, at) => at)),
  // The results of these three are about as many as the size.
  forPairs: (size) => numbers(Math.round(Math.sqrt(size))),
  forChoices: (size) => numbers(Math.round(Math.sqrt(2 * size))),
  shuffled: (size) => numbers(Math.round(Math.sqrt(2 * size))).map((n, at) => n * size + at),
}
