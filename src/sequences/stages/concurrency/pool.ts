import { ignore } from '../../../support/promises.js'
import { Abort } from '../../engine/abort.js'
import { AsyncRun, WAIT } from '../../engine/async-run.js'
import { DONE } from '../../engine/cursor.js'
import type { Plan } from '../../engine/plan.js'
import type { ConcurrencyOptions } from '../../types/signatures.js'

export interface PoolSettings extends ConcurrencyOptions {
  concurrency: number
  buffer: number
  settled: boolean
}

export type Task<T = never> = (value: T, index: number, signal: AbortSignal) => unknown

interface Failure {
  reason: unknown
}

/** A place in the output. */
interface Place {
  result: unknown
  isReady: boolean
  next: Place | undefined
}

/** A place before every result and task, so that ending there ends them all. */
const ALL = -1

/**
 * One run of `concurrentMap`: it pulls from a plan while there is room, and gives the results in batches of those
 * that are ready. An error is thrown in its turn, after the results before it. However the run ends, no task and no
 * source outlives it.
 */
export async function* runPool(
  plan: Plan,
  task: Task,
  { concurrency, ordered, buffer, settled, signal }: PoolSettings,
  interrupt: AbortSignal,
): AsyncGenerator<Iterable<unknown>> {
  const upstream = new AsyncRun(plan)
  const capacity = concurrency + buffer
  /** The place of the result that was given last. Those that have yet to be given follow it, up to `lastPlace`. */
  let given: Place = { result: undefined, isReady: false, next: undefined }
  let lastPlace = given
  // Controllers are slow to make, so tasks that declare no parameter for the signal share one.
  const shared = task.length === 1 || task.length === 2 ? new AbortController() : undefined
  const sharedSignal = shared?.signal
  /** The index of each running task, by its controller. The shared one is aborted only with all the others. */
  const controllers = new Map(shared ? [[shared, ALL]] : [])
  let started = 0
  let finished = 0
  let taken = 0
  /** How many results there will be, and the error that follows them, if there is one. */
  let total = Infinity
  let failure: Failure | undefined
  let isPulling = false
  let wake = ignore

  const change = (): Promise<void> =>
    new Promise((resolve) => {
      wake = () => {
        wake = ignore
        resolve()
      }
    })

  /** Ends the output at `place`, unless it ends earlier already, and aborts the tasks from `firstAborted` on. */
  const endAt = (place: number, why?: Failure, firstAborted = place): void => {
    if (place >= total) return
    total = place
    failure = why
    for (const [controller, index] of controllers)
      if (index >= firstAborted && finished < started) controller.abort(why?.reason)
    wake()
  }
  const onSourceError = (reason: unknown): void => endAt(started, { reason })

  const fill = (): void => {
    try {
      while (
        total === Infinity &&
        !isPulling &&
        started - finished < concurrency &&
        started - taken < capacity
      ) {
        const value = upstream.advance()
        if (value === WAIT) awaitPull()
        else start(value)
      }
    } catch (error) {
      onSourceError(error)
    }
  }

  const awaitPull = async (): Promise<void> => {
    isPulling = true
    await upstream.resume().then(start, onSourceError)
    isPulling = false
    fill()
    wake()
  }

  const start = (value: unknown): void => {
    if (value === DONE) endAt(started)
    else if (total === Infinity) run(value, started++)
  }

  const nextPlace = (): Place => {
    lastPlace.next = { result: undefined, isReady: false, next: undefined }
    lastPlace = lastPlace.next
    return lastPlace
  }

  const put = (result: unknown, place = nextPlace()): void => {
    place.result = result
    place.isReady = true
  }

  const run = async (value: unknown, index: number): Promise<void> => {
    const own = shared ? undefined : new AbortController()
    if (own) controllers.set(own, index)
    const place = ordered ? nextPlace() : undefined
    try {
      const result = await task(value as never, index, own?.signal ?? (sharedSignal as AbortSignal))
      put(settled ? { status: 'fulfilled', value: result } : result, place)
    } catch (reason) {
      if (settled) put({ status: 'rejected', reason }, place)
      else if (ordered) endAt(index, { reason })
      else endAt(finished, { reason }, ALL)
    }
    if (own) controllers.delete(own)
    finished++
    fill()
    wake()
  }

  function* ready(): Generator<unknown> {
    while (given.next?.isReady && taken < total) {
      const place = given.next
      const { result } = place
      given.next = place.result = undefined
      given = place
      yield result
      // The rest of the chain has now finished with that result, and wants another.
      taken++
      fill()
    }
  }

  const onAbort = (): void => endAt(ALL, { reason: signal?.reason })
  signal?.throwIfAborted()
  signal?.addEventListener('abort', onAbort)
  interrupt.addEventListener('abort', () => {
    const abort = interrupt.reason instanceof Abort ? interrupt.reason : undefined
    endAt(ALL, abort)
    if (abort) upstream.abort(abort)
  })
  try {
    fill()
    while (taken < total) {
      if (given.next?.isReady) yield ready()
      else await change()
    }
    if (failure) throw failure.reason
  } finally {
    signal?.removeEventListener('abort', onAbort)
    endAt(ALL, failure)
    while (finished < started) await change()
    await upstream.close(failure !== undefined)
    while (isPulling) await change()
  }
}
