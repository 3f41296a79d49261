// The operations whose output depends on when elements arrive: `merge`, and `eachSlice` with a time limit.
import { ignore } from '../../../support/promises.js'
import { Abort } from '../../engine/abort.js'
import { type AsyncRun, nextOf, WAIT } from '../../engine/async-run.js'
import { asyncDriverOf, type Chain, PLAN, planOf, refuseGroup, WRAP } from '../../engine/chain.js'
import { closeAllAsync } from '../../engine/closing.js'
import { DONE } from '../../engine/cursor.js'
import { fedBy, isTakenOver } from '../../engine/feeding.js'
import { readableAsync } from '../../engine/one-shot.js'
import { describe, type Plan, source } from '../../engine/plan.js'
import { abortable } from '../../engine/streams.js'

type RunsReader = (runs: AsyncRun[]) => AsyncIterable<unknown>

/** The longest delay that `setTimeout` keeps to. */
const MAX_DELAY = 2 ** 31 - 1

/** The plans that each `merge` reads, by the input that it has made of them. */
const merges = /* @__PURE__ */ new WeakMap<object, Plan[]>()

/** The sequence that `read` makes from a run of the chain. */
export function readBy<Next>(chain: Chain, name: string, read: RunsReader): Next {
  const plan = asyncPlanOf(chain, name)
  return sequenceOver(
    chain,
    name,
    inputFrom(chain, () => [plan], read),
  )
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
  return sequenceOver(chain, 'merge', input, plans)
}

function unmerged(plans: Plan[]): Plan[] {
  const found: Plan[] = []
  const pending = plans.toReversed()
  for (let plan = pending.pop(); plan; plan = pending.pop()) {
    const parts = ownPartOf(plan).previous ? undefined : merges.get(plan.input)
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

function asyncPlanOf(chain: Chain, name: string): Plan {
  refuseGroup(chain, name)
  if (!chain[PLAN].isAsync) throw new TypeError(`${name} needs an AsyncSeq: call async() first`)
  return chain[PLAN]
}

function sequenceOver<Next>(
  chain: Chain,
  name: string,
  input: AsyncIterable<unknown>,
  plans = [chain[PLAN]],
): Next {
  const plan = ownPartOf(chain[PLAN])
  // `describe` would copy the whole of a name that grows with each merge.
  const before = plan.previous ? describe(chain[PLAN]) : plan.name
  return chain[WRAP](
    fedBy(plans, source(`${before} → ${name}`, input, true, plans.find((it) => it.endless)?.endless)),
  ) as Next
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

/** Keeps one read under way for each run, and starts the next when that run's element has been taken. */
async function* inOrderOfArrival(runs: AsyncRun[]): AsyncGenerator<unknown> {
  const arrivals: [AsyncRun, Promise<unknown>][] = []
  let wake = ignore
  const read = (run: AsyncRun): void => {
    const reading = nextOf(run)
    const arrive = (): void => {
      arrivals.push([run, reading])
      wake()
    }
    reading.then(arrive, arrive)
  }

  runs.forEach(read)
  for (let open = runs.length; open > 0; ) {
    if (arrivals.length === 0) await new Promise<void>((resolve) => (wake = resolve))
    for (const [run, reading] of arrivals.splice(0)) {
      const value = await reading
      if (value === DONE) {
        open--
        await run.close()
      } else {
        yield value
        read(run)
      }
    }
  }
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
