// A source such as `from` takes one argument, and refuses a second that it would ignore. But it also serves as a
// callback, as in `lists.map(from)`, and is then given an index or a key as well.
import { show } from '../../support/errors.js'

const sources = new WeakSet<object>()

/** Throws, unless the arguments after the first are those that a callback gets. */
export function refuseSecond(name: string, first: unknown, second: unknown, third: unknown): void {
  const isIndex = Number.isInteger(second) && (second as number) >= 0
  if (isIndex || (third === undefined ? second === undefined : holds(Object(third), second, first))) return
  throw new TypeError(
    `${name} cannot use ${show(second ?? third)} as argument ${second === undefined ? 3 : 2}: ` +
      'use chain for another source, withSignal for a signal, and map for a function',
  )
}

/** The libraries for objects and maps give a callback the value, its key and the collection. */
function holds(
  collection: Record<string, unknown> & Partial<Map<unknown, unknown>>,
  key: unknown,
  value: unknown,
): boolean {
  return (typeof collection.get === 'function' ? collection.get(key) : collection[key as string]) === value
}

/** `refuseSecond` for a source that must also serve as the callback of `mapValues`. */
export function secondRefuser(
  name: string,
  source: object,
): (first: unknown, second: unknown, third: unknown) => void {
  sources.add(source)
  return (first, second, third) => refuseSecond(name, first, second, third)
}

/** The callback for `mapValues` or `mapKeys`, whose second argument a source could not tell from a mistake. */
export function forEntries<A, B, R>(block: (first: A, second: B) => R): (first: A, second: B) => R {
  return sources.has(block) ? (first) => (block as (first: A) => R)(first) : block
}
