import { DESCENDING } from '../support/protocols.js'

/** A sort key whose order is reversed. `descending` makes one. */
export class Descending<K = unknown> {
  constructor(readonly key: K) {}

  /** @internal */
  get [DESCENDING](): true {
    return true
  }
}

/**
 * Reverses one sort key, or the order of a field whose name is given in place of a function. Missing keys and `NaN` still come last.
 *
 * @example
 * from(['bb', 'c', 'aa']).sortBy((word) => [descending(word.length), word]).toArray() // => ['aa', 'bb', 'c']
 * from([{ n: 1 }, { n: 2 }]).sortBy(descending('n')).first() // => { n: 2 }
 */
export function descending<K>(key: K): Descending<K> {
  return new Descending(key)
}
