import { isAsyncIterable, isIterable } from '../../support/kinds.js'
import { type Chain, PLAN, through, WRAP } from '../engine/chain.js'
import { isRecorder } from '../engine/group.js'
import { discard, readable, readableAsync } from '../engine/one-shot.js'
import { type Plan, UNLISTED } from '../engine/plan.js'
import { withSignalsOf } from '../engine/signals.js'
import { recipe } from '../engine/stage.js'
import { replayForGroups } from './replay.js'

export type Readable = Iterable<unknown> | AsyncIterable<unknown>

/** Checks the other sources that an operation was given. An `AsyncSeq` takes async iterables and streams too. */
export function readables(chain: Chain, name: string, others: unknown[]): Readable[] {
  const { input, isAsync } = chain[PLAN]
  if (isRecorder(input) && others.some((other) => isAsyncIterable(other) && !isIterable(other)))
    input.refuse(`wait for an async source in its plan: use ${name} before it, or pass an array`)
  return others.map((other) => (isAsync ? readableAsync : readable)(name, other))
}

/** The method by which an input learns that the run which reads it will also wait for another input. */
export const READ_WITH: unique symbol = /* @__PURE__ */ Symbol('readWith')

/** The chain for a step that reads the others too. Their signals end its runs as its own do. */
export function alongside(chain: Chain, others: unknown[]): Chain {
  const plan = chain[PLAN]
  if (!plan.isAsync) return chain
  const plans = others.flatMap((other): Plan | [] => (other as Partial<Chain>)[PLAN] ?? [])
  for (const { input } of plans) (plan.input as { [READ_WITH]?(input: object): void })[READ_WITH]?.(input)
  return chain[WRAP](withSignalsOf(plans, plan))
}

/** The chain, followed by the elements of each of the others. */
export function chained<Next>(chain: Chain, name: string, others: unknown[]): Next {
  const append = (before: Chain, other: Readable, at: number): Chain =>
    through(
      before,
      at === 0 ? name : UNLISTED,
      recipe({ isTransparent: true }, ({ isAsync }) => {
        const replay = replayForGroups(chain, other)
        return {
          push: (value) => value,
          end: () => replay ?? other,
          close: () => (isAsync ? discard(other) : replay?.close()),
        }
      }),
    )
  return readables(chain, name, others.length > 0 ? others : [[]]).reduce(
    append,
    alongside(chain, others),
  ) as Next
}
