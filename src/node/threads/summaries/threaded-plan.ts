// The plan that runs a chain's summary on threads, and on one thread whenever that is the only way to be right.

import type { DataSource } from '../../../io/bytes/data-source.js'
import type { Rejection } from '../../../io/bytes/input.js'
import type { ReadOptions } from '../../../io/reading/options.js'
import { closeAll, onceEach } from '../../../io/reading/run.js'
import { type FilePart, partsOf } from '../../../io/reading/splitting.js'
import { PLAN } from '../../../sequences/engine/chain.js'
import { resultOf } from '../../../sequences/engine/drivers.js'
import { type Plan, step, UNLISTED } from '../../../sequences/engine/plan.js'
import { type Recipe, SKIP } from '../../../sequences/engine/stage.js'
import { AsyncSeq } from '../../../sequences/seq.js'
import { fromAsyncBatches } from '../../../sequences/sources/batches.js'
import type { PartedJob } from './states.js'

export const smallPartBytes = 8 * 2 ** 20
const largestPartBytes = 2 ** 30

/** On a smaller input, starting a thread and warming it up costs about as much as it saves. */
export const largeInputBytes = 24 * smallPartBytes

/**
 * Each part is a run of its own, which V8 optimizes anew. So of a large input each thread gets one share, after a small
 * first part, which shows early whether the job suits threads.
 */
function sharesOf(parts: FilePart[], sources: DataSource[], threads: number): FilePart[] {
  const bytes = sources.reduce((sum, { size = 0 }) => sum + size, 0)
  if (bytes < largeInputBytes) return parts
  const most = Math.min(Math.ceil((parts.length - 1) / threads), largestPartBytes / smallPartBytes)
  const shares: FilePart[] = []
  for (const [at, part] of parts.entries()) {
    const last = shares.at(-1)
    const startsShare = at === 0 || (at - 1) % most === 0
    if (!startsShare && last?.range && part.range && last.index === part.index)
      last.range = { ...last.range, end: part.range.end }
    else shares.push({ ...part })
  }
  return shares
}

export interface ThreadedJob extends PartedJob {
  /** The plan that reads the files in turn, with these options, and runs the steps as far as the summary. */
  onOneThread(options: ReadOptions, signal: AbortSignal): Plan
  /** Sees the parts before any is read, and may send the job to one thread. */
  canSplit?(parts: FilePart[]): boolean
  signal?: AbortSignal | undefined
}

/**
 * Gives what the summary would, so the later steps can follow.
 *
 * The steps before a summary have no effects. So if anything goes wrong on the way, be it a bad row
 * or a key that cannot be copied, one thread starts again. Its answer, or its error
 * with the true line, is right by construction.
 */
export function threadedPlan(job: ThreadedJob): Plan {
  const { split } = job

  function attempts(closed: AbortSignal): [onThreads: Plan, onOneThread: () => Plan] {
    const signal = AbortSignal.any([closed, ...(job.signal ? [job.signal] : [])])
    const [first, again] = withoutRepeats(job.reading.options)
    const states = fromAsyncBatches('threads', async function* () {
      signal.throwIfAborted()
      const reading = { ...job.reading, options: first }
      try {
        const parts = sharesOf(await partsOf(reading, smallPartBytes, signal), reading.sources, job.threads)
        if (job.canSplit?.(parts) === false) throw new Error('the input is not to be split')
        // Loading `worker_threads` takes time that a program which only reads files should not spend.
        const { statesOf } = await import('./states.js')
        yield* statesOf(parts, { ...job, reading }, signal)
      } finally {
        await closeAll(reading)
      }
    })
    function onOneThread(): Plan {
      signal.throwIfAborted()
      return job.onOneThread(again, signal)
    }
    return [step(states[PLAN], UNLISTED, split.merging), onOneThread]
  }

  async function* result(closed: AbortSignal): AsyncGenerator<Boxed[]> {
    const [onThreads, onOneThread] = attempts(closed)
    yield [{ result: await (resultOf(onThreads) as Promise<unknown>).catch(() => resultOf(onOneThread())) }]
  }

  async function* outputs(closed: AbortSignal): AsyncGenerator<unknown[]> {
    const [onThreads, onOneThread] = attempts(closed)
    let hasGiven = false
    try {
      for await (const batch of batchesOf(onThreads)) {
        hasGiven = true
        yield batch
      }
    } catch (error) {
      if (hasGiven) throw error
      yield* batchesOf(onOneThread())
    }
  }

  if (!split.isEnding) return fromAsyncBatches('threads', outputs)[PLAN]
  return step(fromAsyncBatches('threads', result)[PLAN], UNLISTED, unboxing)
}

/** The result of an ending, on its way as the one element of a batch. */
interface Boxed {
  result: unknown
}

const unboxing: Recipe = () => {
  let box: Boxed | undefined
  return {
    push(value) {
      box = value as Boxed
      return SKIP
    },
    result: () => box?.result,
  }
}

const batchesOf = (plan: Plan) => new AsyncSeq(plan).eachSlice(1024)

/** Options for a first reading, and for a second one that does not report again what the first did. */
function withoutRepeats(options: ReadOptions): [first: ReadOptions, again: ReadOptions] {
  const { onWarning, onReject } = options
  const warn = onceEach(onWarning)
  let rejected = 0
  function reading(): ReadOptions {
    let met = 0
    function reject(rejection: Rejection): void {
      if (++met <= rejected) return
      onReject?.(rejection)
      rejected = met
    }
    return { ...options, onWarning: warn, onReject: onReject && reject }
  }
  return [reading(), reading()]
}
