// A source such as `from` takes one argument, and refuses a second that it would ignore. But it also serves as a
// callback, as in `lists.map(from)`, and is then given an index or a key as well.
import { show } from '../../support/errors.js'
import { isAsyncIterable, isIterable } from '../../support/kinds.js'

const sources = new WeakSet<object>()

/** Throws, unless the arguments after the first are those that a callback gets. */
export function refuseSecond(name: string, first: unknown, second: unknown, third: unknown): void {
  if (third === undefined ? second === undefined || isIndex(second) : holds(third, second, first)) return
  const [surplus, place] = second === undefined ? [third, 3] : [second, 2]
  throw new TypeError(`${name} cannot use ${show(surplus)} as argument ${place}: ${adviceFor(surplus)}`)
}

function isIndex(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0
}

/** Arrays, and the libraries that follow them, give a callback the value, its key and the collection. */
function holds(collection: unknown, key: unknown, value: unknown): boolean {
  if (isIndex(key)) return true
  const holder = Object(collection)
  return (
    (typeof key === 'string' && holder[key] === value) ||
    (typeof holder.get === 'function' && holder.get(key) === value)
  )
}

function adviceFor(surplus: unknown): string {
  if (isIterable(surplus) || isAsyncIterable(surplus)) return 'to read one source after another, use chain'
  const { signal = surplus } = Object(surplus)
  if (typeof signal?.throwIfAborted === 'function')
    return 'to stop on a signal, use withSignal on an AsyncSeq'
  return 'remove it, or use it in a step of its own, such as map'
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
