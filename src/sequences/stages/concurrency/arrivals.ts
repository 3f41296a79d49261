// The operations whose output depends on when elements arrive: `merge`, and `eachSlice` with a time limit.

import { ignore } from '../../../support/promises.js'
import { Abort } from '../../engine/abort.js'
import { PromisedBatch } from '../../engine/async-cursor.js'
import { type AsyncRun, nextOf, WAIT } from '../../engine/async-run.js'
import { asyncDriverOf, type Chain, PLAN, planOf, refuseGroup, WRAP } from '../../engine/chain.js'
import { closeAllAsync } from '../../engine/closing.js'
import { DONE } from '../../engine/cursor.js'
import { fedBy, isTakenOver } from '../../engine/feeding.js'
import { readableAsync } from '../../engine/one-shot.js'
import { describe, type Plan, source, UNLISTED } from '../../engine/plan.js'
import { abortable } from '../../engine/streams.js'
import { batched } from '../basic/passing.js'

type RunsReader = (runs: AsyncRun[]) => AsyncIterable<unknown>

/** The longest delay that `setTimeout` keeps to. */
const MAX_DELAY = 2 ** 31 - 1

/** The plans that each `merge` reads, by the input that it has made of them. */
const merges = /* @__PURE__ */ new WeakMap<object, Plan[]>()

/** The sequence that `read` makes from a run of the chain. */
export function readBy<Next>(chain: Chain, name: string, read: RunsReader): Next {
  const plan = asyncPlanOf(chain, name)
  const input = inputFrom(chain, () => [plan], read)
  return sequenceOver(chain, name, (fullName) => source(fullName, input, true))
}

/** A merge of merges reads all their sources itself, so that an element does not pass through each level. */
export function merged<Next>(chain: Chain, others: unknown[]): Next {
  const planToRead = (other: unknown): Plan => {
    const plan = planOf(other)
    return plan?.isAsync ? plan : source('merge', readableAsync('merge', other), true, plan?.endless)
  }
  const plans = [asyncPlanOf(chain, 'merge'), ...others.map(planToRead)]
  const input = inputFrom(chain, () => unmerged(plans), inOrderOfArrival)
  merges.set(input, plans)
  return sequenceOver(chain, 'merge', (fullName) => batched(fullName, input, true), plans)
}

function unmerged(plans: Plan[]): Plan[] {
  const found: Plan[] = []
  const pending = plans.toReversed()
  for (let plan = pending.pop(); plan; plan = pending.pop()) {
    const parts = isBare(plan) ? merges.get(plan.input) : undefined
    if (parts) for (const part of parts.toReversed()) pending.push(part)
    else found.push(plan)
  }
  return found
}

/** The plan without what it has taken over from its sources, which an outer merge takes over in turn. */
function ownPartOf(plan: Plan): Plan {
  let link = plan
  while (isTakenOver(link)) link = link.previous
  return link
}

/** Whether the plan has no step of the user's. That which opens a source's batches is none. */
function isBare(plan: Plan): boolean {
  const { previous, name } = ownPartOf(plan)
  return !previous || (!previous.previous && name === UNLISTED)
}

function asyncPlanOf(chain: Chain, name: string): Plan {
  refuseGroup(chain, name)
  if (!chain[PLAN].isAsync) throw new TypeError(`${name} needs an AsyncSeq: call async() first`)
  return chain[PLAN]
}

function sequenceOver<Next>(
  chain: Chain,
  name: string,
  sourceNamed: (fullName: string) => Plan,
  plans = [chain[PLAN]],
): Next {
  const plan = ownPartOf(chain[PLAN])
  // `describe` would copy the whole of a name that grows with each merge.
  const before = isBare(plan) ? (plan.previous ?? plan).name : describe(chain[PLAN])
  const endless = plans.find((it) => it.endless)?.endless
  return chain[WRAP](fedBy(plans, { ...sourceNamed(`${before} → ${name}`), endless })) as Next
}

/** What `read` makes from a run of each plan. All are closed when it ends. */
function inputFrom(chain: Chain, plans: () => Plan[], read: RunsReader): AsyncIterable<unknown> {
  const { Run } = asyncDriverOf(chain)
  async function* open(interrupt: AbortSignal): AsyncGenerator<unknown> {
    const runs = plans().map((each) => new Run(each))
    let isFailing = false
    // Closing a run ends the read that `read` is waiting for.
    interrupt.addEventListener('abort', () => {
      if (interrupt.reason instanceof Abort) for (const run of runs) run.abort(interrupt.reason)
      else closeAllAsync(runs, true)
    })
    try {
      yield* read(runs)
    } catch (error) {
      isFailing = true
      throw error
    } finally {
      await closeAllAsync(runs, isFailing)
    }
  }
  return abortable(open, () => {
    for (const plan of plans()) new Run(plan).close(true)
  })
}

/**
 * Keeps one read under way for each run, and starts the next when that run's element has been taken. The elements come
 * as one batch of promises, since each that went through a generator would take several.
 */
async function* inOrderOfArrival(runs: AsyncRun[]): AsyncGenerator<Iterable<unknown>> {
  const arrivals: [run: AsyncRun, outcome: unknown, hasFailed: boolean][] = []
  let wake = ignore
  let open = runs.length
  let taken: AsyncRun | undefined
  const read = (run: AsyncRun): void => {
    const arrive = (outcome: unknown, hasFailed = false): void => {
      arrivals.push([run, outcome, hasFailed])
      wake()
      wake = ignore
    }
    nextOf(run).then(arrive, (error) => arrive(error, true))
  }

  const next = (): unknown => {
    if (taken) read(taken)
    taken = undefined
    const arrival = arrivals.shift()
    if (!arrival) return open > 0 ? new Promise<void>((resolve) => (wake = resolve)).then(next) : DONE
    const [run, outcome, hasFailed] = arrival
    if (hasFailed) throw outcome
    if (outcome === DONE) {
      open--
      return run.close().then(next)
    }
    taken = run
    return outcome
  }

  runs.forEach(read)
  yield new PromisedBatch(next)
}

/** Gives a slice when it has `size` elements, or when its first has waited for `within` milliseconds. */
export async function* timedSlices(run: AsyncRun, size: number, within: number): AsyncGenerator<unknown[]> {
  /** The read under way. One that outlasts its slice gives the next slice its first element. */
  let reading: Promise<unknown> | undefined
  let arrivedAt = 0
  const noteTime = (): void => {
    arrivedAt = performance.now()
  }

  for (let value: unknown; value !== DONE; ) {
    const slice: unknown[] = []
    let timer: ReturnType<typeof setTimeout> | undefined
    let deadline: Promise<unknown> | undefined
    if (!reading) noteTime()
    try {
      while (slice.length < size) {
        value = reading ? WAIT : run.advance()
        if (value === WAIT) {
          reading ??= run.resume().finally(noteTime)
          value = await Promise.race([reading, deadline ?? reading])
        }
        if (value === WAIT || value === DONE) break
        reading = undefined
        slice.push(value)
        deadline ??= new Promise((resolve) => {
          const left = Math.max(arrivedAt + within - performance.now(), 0)
          timer = setTimeout(resolve, Math.min(left, MAX_DELAY), WAIT)
        })
      }
    } finally {
      clearTimeout(timer)
      // Here, so that the elements read before an error go on before it does.
      if (slice.length > 0) yield slice
    }
  }
}
