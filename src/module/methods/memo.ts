import { isPromise, kindOf } from '../../support/kinds.js'
import { isLongText } from '../../values/long-texts.js'
import { ValueMap } from '../../values/value-map.js'
import { fingerprintOf } from './fingerprint.js'

/** The memo for an argument that compares by contents. The fingerprint shows whether those have changed since. */
interface Entry {
  readonly memo: Memo
  readonly argument: unknown
  readonly fingerprint: number | undefined
}

/** A node in a tree of remembered results: the result for one list of arguments, and a child for each next argument. */
export class Memo {
  isKnown = false
  result: unknown
  #byIdentity: Map<unknown, Memo> | undefined
  #byContents: ValueMap<unknown, Entry> | undefined

  /** The node for the arguments so far followed by this one. It is made if it does not exist. */
  after(argument: unknown): Memo {
    return this.#byIdentity?.get(argument) ?? this.#findOrAdd(argument)
  }

  #findOrAdd(argument: unknown): Memo {
    if (kindOf(argument) === 'identity' && !isLongText(argument)) {
      const memo = new Memo()
      this.#byIdentity ??= new Map()
      this.#byIdentity.set(argument, memo)
      return memo
    }
    this.#byContents ??= new ValueMap()
    // The key is a new array, so that the map cannot find an argument by its identity after its contents have changed.
    const found = this.#byContents.get([argument])
    if (found && isUnchanged(found)) return found.memo
    const memo = new Memo()
    this.#byContents.set([argument], { memo, argument, fingerprint: fingerprintOf(argument) })
    return memo
  }

  keep(result: unknown): unknown {
    this.isKnown = true
    // Callers get the derived promise, so a rejection that none of them handles is still reported.
    this.result = isPromise(result) ? result.catch((error) => this.#drop(error)) : result
    return this.result
  }

  #drop(error: unknown): never {
    this.isKnown = false
    this.result = undefined
    throw error
  }
}

function isUnchanged({ argument, fingerprint }: Entry): boolean {
  return fingerprint === undefined || fingerprint === fingerprintOf(argument)
}
