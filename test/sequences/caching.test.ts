import { fromAsync, range } from 'facets-ts'
import { expect, test, vi } from 'vitest'
import { tick, watched } from './support.js'

const reason = new Error('enough')

/** The numbers below 20, with a step that aborts at 3. */
function abortingMidway() {
  const controller = new AbortController()
  const { seen, source } = watched(range(0, 20), { isAsync: true })
  const work = vi.fn(async (n) => {
    await tick()
    if (n === 3) controller.abort(reason)
    return n
  })
  return {
    seen,
    work,
    signal: controller.signal,
    kept: fromAsync(() => source)
      .map(work)
      .eager(),
  }
}

test('an abort after eager stops the steps before it, and keeps no part of the elements', async () => {
  const { seen, work, signal, kept } = abortingMidway()
  await expect(kept.withSignal(signal).count()).rejects.toBe(reason)
  for (let turn = 0; turn < 5; turn++) await tick()
  expect(work).toHaveBeenCalledTimes(4)
  expect(seen.closes).toBe(1)
  expect(await kept.count()).toBe(20)
})

test('eager goes on for a run that is not aborted', async () => {
  const { work, signal, kept } = abortingMidway()
  const counts = await Promise.all([kept.withSignal(signal).count().catch(String), kept.count()])
  expect(counts).toEqual([String(reason), 20])
  expect(await kept.sum()).toBe(190)
  expect(work).toHaveBeenCalledTimes(20)
})
