import { isAsyncIterable, isIterable } from '../../support/kinds.js'
import { type Chain, PLAN, through } from '../engine/chain.js'
import { isRecorder } from '../engine/group.js'
import { discard, readable, readableAsync } from '../engine/one-shot.js'
import { UNLISTED } from '../engine/plan.js'
import { replayForGroups } from './replay.js'

export type Readable = Iterable<unknown> | AsyncIterable<unknown>

/** Checks the other sources that an operation was given. An `AsyncSeq` takes async iterables and streams too. */
export function readables(chain: Chain, name: string, others: unknown[]): Readable[] {
  const { input, isAsync } = chain[PLAN]
  if (isRecorder(input) && others.some((other) => isAsyncIterable(other) && !isIterable(other)))
    input.refuse(`wait for an async source in its plan: use ${name} before it, or pass an array`)
  return others.map((other) => (isAsync ? readableAsync : readable)(name, other))
}

/** The chain, followed by the elements of each of the others. */
export function chained<Next>(chain: Chain, name: string, others: unknown[]): Next {
  const append = (before: Chain, other: Readable, at: number): Chain =>
    through(before, at === 0 ? name : UNLISTED, ({ isAsync }) => {
      const replay = replayForGroups(chain, other)
      return {
        push: (value) => value,
        end: () => replay ?? other,
        close: () => (isAsync ? discard(other) : replay?.close()),
      }
    })
  return readables(chain, name, others.length > 0 ? others : [[]]).reduce(append, chain) as Next
}
