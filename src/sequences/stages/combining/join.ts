// The one stage behind every join. It holds the other side by key, and looks up each element as it comes.
import { blaming, show } from '../../../support/errors.js'
import { isMissing, isThenable } from '../../../support/kinds.js'
import { refusePromise, whenSettled } from '../../../support/promises.js'
import { TUPLE } from '../../../support/protocols.js'
import { keyFor } from '../../arguments/keys.js'
import { type Chain, planOf, through } from '../../engine/chain.js'
import { endInputOf } from '../../engine/field-keys.js'
import { requireEnd } from '../../engine/plan.js'
import { recipe } from '../../engine/stage.js'
import { ABSENT, KeyIndex } from '../keys/key-index.js'
import { sharedByGroups } from '../plans/sharing.js'
import { alongside, type Readable, readables } from './appending.js'
import { KeyTypes } from './key-types.js'
import { clashOf, Lookalikes } from './lookalikes.js'
import { OtherSide } from './other-side.js'

/** What to hand on for an element, given the rows of the other side that have its key, if there are any. */
export interface Pairing {
  (element: unknown, matches: unknown[] | undefined): unknown[]
  /** It is called when the elements have ended. */
  end?(): void
}

/** The other side of a join. The groups of a plan share one. */
class JoinedRows {
  isOpened = false
  readonly index = new KeyIndex()
  /** The rows that have each key, by the key's number. */
  readonly matches: unknown[][] = []
  readonly rows: [row: unknown, keyNumber: number][] = []
  #keyTypes: KeyTypes | undefined
  #lookalikes: Lookalikes | undefined

  add(row: unknown, key: unknown, keepsOrder: boolean): void {
    const number = isMissingKey(key) ? ABSENT : this.index.numberOf(key)
    if (keepsOrder) this.rows.push([row, number])
    if (number === this.matches.length) this.matches.push([row])
    else this.matches[number]?.push(row)
  }

  /** Most joins match something, and never ask for this. */
  get keyTypes(): KeyTypes {
    this.#keyTypes ??= KeyTypes.of(this.index.keys)
    return this.#keyTypes
  }

  get lookalikes(): Lookalikes {
    this.#lookalikes ??= new Lookalikes(this.index.keys)
    return this.#lookalikes
  }
}

export function joined<Next>(
  chain: Chain,
  name: string,
  other: unknown,
  givenKey: unknown,
  givenOtherKey: unknown,
  pairing: Pairing,
  keepsUnmatched = false,
): Next {
  const [rows] = readables(chain, name, [other]) as [Readable]
  const key = keyFor(chain, name, givenKey, 'array')
  const otherKey = keyFor(undefined, name, givenOtherKey, 'array')
  requireEnd(name, planOf(other))

  const joining = recipe({ opens: true, holds: 'elements', promises: 'value' }, () => {
    const table = sharedByGroups(chain, () => new JoinedRows())
    const side = new OtherSide(chain, name, rows)
    const isMatched: boolean[] = []
    /** The types of this side's keys, until a match shows that they suit the other side. */
    let keyTypes: KeyTypes | undefined = new KeyTypes()

    const load = <R>(then: () => R): R | PromiseLike<R> => {
      if (table.isOpened) return then()
      table.isOpened = true
      return whenSettled(
        side.load((row, rowKey) => table.add(row, rowKey, keepsUnmatched), otherKey),
        then,
      )
    }

    // This side streams, so only its end can show that none of its keys had the other side's type.
    const checkTypes = (): void => {
      const own = keyTypes
      keyTypes = undefined
      if (own?.excludes(table.keyTypes)) throw mismatch(name, own, table.keyTypes)
    }

    const unmatched = (): unknown[] =>
      table.rows.filter(([, number]) => !isMatched[number]).map(([row]) => [undefined, row])

    return {
      ask(element, index) {
        const answer = key(element, index)
        if (isThenable(answer)) refusePromise(name, answer)
        return table.isOpened ? answer : load(() => answer)
      },
      push(element, answer) {
        const number = table.index.numberOf(answer, false)
        const lookalike = table.lookalikes.find(answer, number !== ABSENT)
        if (lookalike !== undefined) throw nearMiss(name, answer, lookalike)
        // Two objects that match by a missing field say nothing of that field's type.
        if (keyTypes && !isMissingKey(answer) && keyTypes.add(answer) && number !== ABSENT)
          keyTypes = undefined
        if (number === ABSENT) return pairing(element, undefined)
        if (keepsUnmatched) isMatched[number] = true
        return pairing(element, table.matches[number])
      },
      end() {
        endInputOf(key)
        pairing.end?.()
        checkTypes()
        const rest = keepsUnmatched ? load(unmatched) : []
        return isThenable(rest) ? eventually(rest as PromiseLike<unknown[]>) : rest
      },
      abort: (abort) => side.abort(abort),
      close: () => whenSettled(side.close(), checkTypes) as Promise<void> | undefined,
    }
  })
  return through(alongside(chain, [other]), name, joining)
}

function mismatch(name: string, own: KeyTypes, other: KeyTypes): TypeError {
  return new TypeError(
    `${name} cannot match keys that are ${own} with keys that are ${other}: convert one side`,
  )
}

function nearMiss(name: string, key: unknown, lookalike: unknown): Error {
  const parts = clashOf(key, lookalike) as unknown[]
  const error = mismatch(name, KeyTypes.of([key]), KeyTypes.of([lookalike]))
  error.message += `, as with String, so that ${parts.map(show).join(' matches ')}`
  return blaming(error, ...parts)
}

async function* eventually(items: PromiseLike<unknown[]>): AsyncGenerator<unknown> {
  yield* await items
}

/** As in SQL, a key of several parts is missing if any part is. */
function isMissingKey(key: unknown): boolean {
  return (
    isMissing(key) ||
    ((Array.isArray(key) || (typeof key === 'object' && TUPLE in key)) && [].some.call(key, isMissing))
  )
}
