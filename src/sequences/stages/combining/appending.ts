import { isAsyncIterable, isIterable } from '../../../support/kinds.js'
import { type Chain, endlessAmong, PLAN, planOf, through, unending, WRAP } from '../../engine/chain.js'
import { fedBy, notePartners } from '../../engine/feeding.js'
import { isRecorder } from '../../engine/group.js'
import { discard, readable, readableAsync } from '../../engine/one-shot.js'
import { type Plan, type Step, source, step, UNLISTED } from '../../engine/plan.js'
import { recipe } from '../../engine/stage.js'
import { replayForGroups } from '../plans/replay.js'

export type Readable = Iterable<unknown> | AsyncIterable<unknown>

/** Checks the other sources that an operation was given. An `AsyncSeq` takes async iterables and streams too. */
export function readables(chain: Chain, name: string, others: unknown[]): Readable[] {
  const { input, isAsync } = chain[PLAN]
  if (!isAsync && others.some((other) => isAsyncIterable(other) && !isIterable(other))) {
    if (isRecorder(input))
      input.refuse(`wait for an async source in its plan: use ${name} before it, or pass an array`)
    throw new TypeError(`${name} needs an iterable, but got an async source: call async() before it`)
  }
  return others.map((other) => (isAsync ? readableAsync : readable)(name, other))
}

/** The chain for a step that reads the others too. Their signals end its runs as its own do. */
export function alongside(chain: Chain, others: unknown[]): Chain {
  const plan = chain[PLAN]
  if (!plan.isAsync) return chain
  const plans = others.flatMap((other): Plan | [] => planOf(other) ?? [])
  notePartners(plan, plans)
  return chain[WRAP](fedBy(plans, plan))
}

/** A source to append, as the user gave it and as `readables` has guarded it. */
interface Appended {
  readonly given: unknown
  readonly items: Readable
}

const appending = /* @__PURE__ */ recipe({ isTransparent: true }, ({ operand, isAsync }) => {
  const { chain, ...appended } = operand as Appended & { chain: Chain }
  const items = unnested(appended)
  const replay = replayForGroups(chain, items)
  return {
    push: (value) => value,
    end: () => replay ?? items,
    close() {
      if (isAsync) for (const each of sourcesIn(appended, new Set())) discard(each)
      replay?.close()
    },
  }
})

/** The chain, followed by the elements of each of the others. */
export function chained<Next>(chain: Chain, name: string, others: unknown[]): Next {
  const append = (before: Chain, items: Readable, at: number): Chain =>
    through(before, at === 0 ? name : UNLISTED, appending, undefined, { chain, given: others[at], items })
  const sources = readables(chain, name, others.length > 0 ? others : [[]])
  return unending(sources.reduce(append, alongside(chain, others)), endlessAmong(others))
}

/** The last step of a sequence, if that appends to it. */
function appendingStepOf(given: unknown): Step | undefined {
  const last = planOf(given) as Step | undefined
  return last?.recipe === appending ? last : undefined
}

const opening = /* @__PURE__ */ recipe({ opens: true }, () => ({ push: (items) => items }))

/** One run reads all the sources of `a.chain(b.chain(c))`, so that an element does not pass through each level. */
function unnested(appended: Appended): Readable {
  const last = appendingStepOf(appended.given)
  if (!last) return appended.items
  const sources = source(last.name, { [Symbol.iterator]: () => sourcesIn(appended) }, last.isAsync)
  return (appended.given as Chain)[WRAP](step(sources, UNLISTED, opening)) as Chain & Readable
}

/** The sources at any depth, in order. With `seen`, it passes over a sequence that it has been through. */
function* sourcesIn(outermost: Appended, seen?: Set<Step>): Generator<Readable> {
  const pending = [outermost]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const last = appendingStepOf(next.given)
    if (!last) yield next.items
    else if (!seen?.has(last)) {
      seen?.add(last)
      const before = (next.given as Chain)[WRAP](last.previous) as Chain & Readable
      pending.push(last.operand as Appended, { given: before, items: before })
    }
  }
}
