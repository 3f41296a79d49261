import { isAsyncIterable } from '../../support/kinds.js'
import type { Abort } from './abort.js'
import { asyncCursorOver, watchPromises } from './async-cursor.js'
import { AsyncRun, WAIT } from './async-run.js'
import { closeAll } from './closing.js'
import type { Form } from './compiler/body.js'
import { loopFor } from './compiler/cache.js'
import type { Loop } from './compiler/generate.js'
import { DONE } from './cursor.js'
import { isRecorder } from './group.js'
import { discard } from './one-shot.js'
import { runPipeline, suitsPipeline } from './pipeline.js'
import { type Plan, replanned, stepsOf } from './plan.js'
import { Run } from './run.js'
import { INTERRUPT } from './streams.js'

const asyncHelpers = { asyncCursorOver, discard, watchPromises }

export const asyncDriver = { resultOf: resultOfAsync, iterate: iterateAsync, Run: AsyncRun }

/** Runs a plan whose last step is an ending, and gives its result: a promise, if the plan is asynchronous. */
export function resultOf(plan: Plan): unknown {
  return plan.isAsync ? resultOfAsync(plan) : resultOfSync(plan)
}

export function resultOfSync(plan: Plan): unknown {
  const loop = loopFor(plan, 'result')
  if (loop) return loop(plan)
  if (isRecorder(plan.input)) return plan.input.record(plan)
  return suitsPipeline(plan) ? runPipeline(plan) : runToEnd(new Run(plan))
}

/**
 * A compiled loop helps if the source is synchronous, or gives batches, which the first step then opens. With any other
 * source, the time goes to the promise for each element.
 */
function asyncLoopFor(plan: Plan, form: Form): Loop | undefined {
  return !isAsyncIterable(plan.input) || stepsOf(plan)[0]?.recipe.opens ? loopFor(plan, form) : undefined
}

function resultOfAsync(given: Plan): unknown {
  const plan = replanned(given)
  const run = new AsyncRun(plan)
  const loop = !run.mayAbortPatiently && asyncLoopFor(plan, 'result')
  return loop ? run.guard(() => loop(plan, run, asyncHelpers)) : runToEndAsync(run)
}

export function iterate(plan: Plan): IterableIterator<unknown> {
  const loop = loopFor(plan, 'outputs')
  return loop ? (loop(plan) as IterableIterator<unknown>) : outputsOf(new Run(plan))
}

/** Unlike a generator's, this iterator's `return()` does not wait for a read in progress. */
export function iterateAsync(given: Plan): AsyncIterableIterator<unknown> {
  const plan = replanned(given)
  const run = new AsyncRun(plan)
  const loop = !run.hasSignals && asyncLoopFor(plan, 'outputs')
  const outputs = (loop ? loop(plan, run, asyncHelpers) : asyncOutputsOf(run)) as AsyncGenerator<unknown>
  const finish = outputs.return.bind(outputs)
  const interrupt = (): void => void run.close(true)
  return Object.assign(outputs, {
    [INTERRUPT]: (abort?: Abort) => (abort ? run.abort(abort) : interrupt()),
    return(value: unknown) {
      interrupt()
      return finish(value)
    },
  })
}

// An ending gives no outputs, so asking for the first output runs the whole plan.
function runToEnd(run: Run): unknown {
  outputsOf(run).next()
  return run.result()
}

async function runToEndAsync(run: AsyncRun): Promise<unknown> {
  await asyncOutputsOf(run).next()
  return run.result()
}

function* outputsOf(run: Run): Generator<unknown> {
  let isFailing = false
  try {
    for (let output = run.advance(); output !== DONE; output = run.advance()) yield output
  } catch (error) {
    isFailing = true
    throw error
  } finally {
    closeAll(run.release(), isFailing)
  }
}

async function* asyncOutputsOf(run: AsyncRun): AsyncGenerator<unknown> {
  let isFailing = false
  try {
    for (;;) {
      let output = run.advance()
      if (output === WAIT) output = await run.resume()
      if (output === DONE) return
      yield output
    }
  } catch (error) {
    isFailing = true
    throw error
  } finally {
    await run.close(isFailing)
  }
}
