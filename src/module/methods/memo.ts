import { show } from '../../support/errors.js'
import { hasMethod, isPromise, kindOf } from '../../support/kinds.js'
import { equal } from '../../values/equal.js'
import { hashCode } from '../../values/hash.js'
import { isLongText } from '../../values/long-texts.js'
import { isKnownByIdentity } from '../../values/value-classes.js'
import { clone, deepCopy } from '../core/clone.js'
import { isObject } from '../core/prototypes.js'
import type { Method } from '../core/tables.js'

/** A node in a tree of remembered results: the result for one list of arguments, and a child for each next argument. */
export class Memo {
  isKnown = false
  result: unknown
  #byPrimitive: Map<unknown, Memo> | undefined
  #byIdentity: WeakMap<object, Memo> | undefined
  #byHash: Map<number, { argument: unknown; memo: Memo }[]> | undefined

  /** The node for the arguments so far followed by this one. It is made if it does not exist. */
  after(argument: unknown): Memo {
    return this.#byPrimitive?.get(argument) ?? this.#findOrAdd(argument)
  }

  afterObject(object: object): Memo {
    this.#byIdentity ??= new WeakMap()
    return this.#byIdentity.get(object) ?? addTo(this.#byIdentity, object)
  }

  #findOrAdd(argument: unknown): Memo {
    if (!isKnownByIdentity(argument) || isLongText(argument)) return this.#afterContents(argument)
    if (isObject(argument)) return this.afterObject(argument)
    this.#byPrimitive ??= new Map()
    return addTo(this.#byPrimitive, argument)
  }

  /**
   * The function or its caller may change the argument, so a copy is kept. A change to a part that cannot be copied
   * shows in the hash.
   */
  #afterContents(argument: unknown): Memo {
    this.#byHash ??= new Map()
    const hash = hashCode(argument)
    const entries = this.#byHash.get(hash) ?? []
    const found = entries.find((entry) => equal(entry.argument, argument))
    if (found) return found.memo
    const memo = new Memo()
    this.#byHash.set(hash, [...entries, { argument: deepCopy(argument, hasEqualCopy), memo }])
    return memo
  }

  keep(name: PropertyKey, result: unknown): unknown {
    const checked = (value: unknown) => requireLasting(name, value)
    // Callers get the derived promise, so a rejection that none of them handles is still reported.
    this.result = isPromise(result)
      ? result.then(checked).catch((error) => this.#drop(error))
      : checked(result)
    this.isKnown = true
    return this.result
  }

  #drop(error: unknown): never {
    this.isKnown = false
    this.result = undefined
    throw error
  }
}

function addTo<K>(children: { set(key: K, memo: Memo): unknown }, key: K): Memo {
  const memo = new Memo()
  children.set(key, memo)
  return memo
}

function hasEqualCopy(part: object): boolean {
  const kind = kindOf(part)
  if (isKnownByIdentity(part)) return false
  try {
    return kind === 'list' || kind === 'record' || equal(clone(part), part)
  } catch {
    // The clone lacks the `#private` fields that its class compares.
    return false
  }
}

function requireLasting(name: PropertyKey, result: unknown): unknown {
  if (!isUsedUpByReading(result)) return result
  const what = hasMethod(result, 'next') ? 'an iterator' : show(result)
  throw new TypeError(
    `memoize: ${String(name)} gave ${what}, which can be read only once: return what it holds, as an array or a text`,
  )
}

/** An iterator, a stream or a `Response`. A stream that can be written too is a connection, and is meant to be shared. */
function isUsedUpByReading(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  const has = (name: string) => hasMethod(value, name)
  if (has('next')) {
    // A collection that has a `next` of its own, as a page of results may, is not its own iterator.
    const { [Symbol.iterator]: iterate, [Symbol.asyncIterator]: iterateAsync } = value as Record<
      symbol,
      Method
    >
    return (iterate ?? iterateAsync)?.call(value) === value
  }
  return has('getReader') || (has('read') && has('pipe') && !has('write')) || 'bodyUsed' in value
}
