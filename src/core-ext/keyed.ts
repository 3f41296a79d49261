// Makes the result of a keyed operation a `ValueMap`, as Ruby's is a Hash.
import type { Facts } from '../sequences/facts.js'
import { isMap } from '../support/kinds.js'
import { ValueMap } from '../values/value-map.js'
import type { ImmediateFacts } from './immediate.js'

/** `keyed` has the method's own fact, or for `per` that of each keyed operation, which its first argument names. */
export function collectingKeyed(
  name: string,
  keyed: Record<string, Facts['keyed']>,
): ImmediateFacts['collect'] {
  return (items, collection, [operation]) => {
    const when = keyed[name] ?? keyed[operation as string]
    if (when !== 'always' && !(when === 'onMaps' && isMap(collection))) return items
    const map = new ValueMap(items as [unknown, unknown][])
    if (map.size === items.length) return map
    throw new TypeError(
      `${name} gave two entries with one key, which a map cannot hold: call lazy() before it`,
    )
  }
}
