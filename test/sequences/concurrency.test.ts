import { getEventListeners } from 'node:events'
import { PassThrough } from 'node:stream'
import { from, fromAsync, range } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { outcomesOf, tick, watched } from './support.js'

const failure = new Error('failed')

/** Tasks that end when the test says so, or a tick after their signal aborts. */
function manualTasks() {
  const tasks = []
  const block = (value, _, signal) =>
    new Promise((resolve, reject) => {
      const task = { signal, isRunning: true }
      const ending = (settle) => (outcome) => {
        task.isRunning = false
        settle(outcome)
      }
      tasks.push(Object.assign(task, { finish: () => ending(resolve)(value), fail: ending(reject) }))
      signal.addEventListener('abort', () => tick().then(() => task.fail(new Error('aborted'))))
    })
  return { tasks, block, running: () => tasks.filter((task) => task.isRunning).length }
}

describe.each([from, fromAsync])('concurrentMap, after %o,', (start) => {
  const isAsync = start === fromAsync
  const setUp = (options) => {
    const { seen, source } = watched(range(0), { isAsync })
    const manual = manualTasks()
    return {
      seen,
      ...manual,
      chain: start(source).concurrentMap(manual.block, { concurrency: 3, ...options }),
    }
  }

  test('gives every result within its bounds, however the tasks are scheduled', async () => {
    const check = async (delays, concurrency, ordered) => {
      const { seen, source } = watched(delays, { isAsync })
      const finished = []
      let running = 0
      const task = async (delay, index) => {
        expect(++running).toBeLessThanOrEqual(concurrency)
        for (let turn = 0; turn < delay; turn++) await (turn % 4 === 3 ? tick() : null)
        running--
        finished.push(index)
        return index
      }
      const results = await start(source)
        .concurrentMap(task, { concurrency, ordered })
        .tap(async (_, taken) => {
          await (taken % 3 || tick())
          expect(seen.pulls - taken).toBeLessThanOrEqual(2 * concurrency)
        })
        .toArray()
      expect(results).toEqual(ordered ? [...delays.keys()] : finished)
    }
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(12), { maxLength: 30 }),
        fc.integer({ min: 1, max: 5 }),
        fc.boolean(),
        check,
      ),
    )
  })

  test('pulls only when a slot is free, and stalls behind a slow first task', async () => {
    const { seen, tasks, chain } = setUp()
    const first = chain.first()
    await tick()
    expect(seen.pulls).toBe(3)
    for (let at = 1; at < tasks.length; at++) await tick(tasks[at].finish())
    expect(seen.pulls).toBe(6)
    tasks[0].finish()
    expect([await first, seen.pulls]).toEqual([0, 6])
  })

  test('on an error signals the later tasks, waits for all, and closes the source', async () => {
    const { seen, tasks, running, chain } = setUp()
    const done = chain.toArray()
    await tick()
    await tick(tasks[1].fail(failure))
    expect(tasks.map(({ signal }) => signal.reason)).toEqual([undefined, failure, failure])
    tasks[0].finish()
    await expect(done).rejects.toBe(failure)
    expect([running(), seen.pulls, seen.closes]).toEqual([0, 3, 1])
  })

  test('does the same on an abort, and leaves no listener', async () => {
    const controller = new AbortController()
    const { seen, running, chain } = setUp({ signal: controller.signal })
    const done = chain.toArray()
    await tick()
    controller.abort(failure)
    await expect(done).rejects.toBe(failure)
    expect([running(), seen.pulls, seen.closes]).toEqual([0, 3, 1])
    expect(getEventListeners(controller.signal, 'abort')).toEqual([])
  })

  test('does the same on an early stop, but leaves a finished task its signal', async () => {
    const { seen, tasks, running, chain } = setUp({ ordered: false })
    const first = chain.first()
    await tick()
    tasks[2].finish()
    expect(await first).toBe(2)
    expect(tasks.slice(0, 3).map(({ signal }) => signal.aborted)).toEqual([true, true, false])
    expect([running(), seen.closes]).toEqual([0, 1])
  })

  test('opens nothing if it is aborted already', async () => {
    const { seen, chain } = setUp({ signal: AbortSignal.abort(failure) })
    await expect(chain.toArray()).rejects.toBe(failure)
    expect(seen.opens).toBe(0)
  })

  test.each([true, false])(
    'gives the results before an error of its source, when ordered is %s',
    async (ordered) => {
      const chain = start(function* () {
        yield* [1, 2]
        throw failure
      }).concurrentMap((n) => tick().then(() => n), { ordered })
      expect(await outcomesOf(chain)).toEqual([1, 2, failure])
      expect(await chain.first(2)).toEqual([1, 2])
    },
  )

  test('gives what a map in turn would, up to its first error, however the tasks are scheduled', async () => {
    const check = async (jobs, concurrency, count) => {
      const task = async ([delay, fails], index) => {
        for (let turn = 0; turn < delay; turn++) await (turn % 4 === 3 ? tick() : null)
        if (fails === 0) throw `error ${index}`
        return index
      }
      expect(await outcomesOf(start(jobs).concurrentMap(task, { concurrency }).take(count))).toEqual(
        await outcomesOf(fromAsync(jobs).map(task).take(count)),
      )
    }
    const jobs = fc.array(fc.tuple(fc.nat(12), fc.nat(4)))
    await fc.assert(fc.asyncProperty(jobs, fc.integer({ min: 1, max: 5 }), fc.nat(10), check))
  })

  test('in any order, gives the results that were ready before an error, and aborts every task', async () => {
    const { tasks, running, chain } = setUp({ ordered: false, concurrency: 4 })
    const outcomes = outcomesOf(chain)
    await tick()
    tasks[3].finish()
    tasks[1].finish()
    tasks[2].fail(failure)
    expect([await outcomes, tasks[0].signal.reason, running()]).toEqual([[3, 1, failure], failure, 0])
  })
})

test('a failing task ends a run that waits for an idle stream', async () => {
  const stream = new PassThrough({ objectMode: true })
  stream.write(1)
  const chain = fromAsync(stream).concurrentMap(() => tick().then(() => Promise.reject(failure)))
  await expect(chain.toArray()).rejects.toBe(failure)
  expect(stream.destroyed).toBe(true)
})

test('a task that does not name its signal gets one that aborts too', async () => {
  const { block, running } = manualTasks()
  const chain = range(0, 4).concurrentMap((n, ...rest) =>
    n === 0 ? Promise.reject(failure) : block(n, ...rest),
  )
  await expect(chain.toArray()).rejects.toBe(failure)
  expect(running()).toBe(0)
})

describe('concurrentEach', () => {
  test('keeps as many calls running as it may, also behind a slow one', async () => {
    let [running, most, done, release] = [0, 0, 0]
    const slow = new Promise((resolve) => (release = resolve))
    const outcome = await range(0, 50).concurrentEach(
      async (n) => {
        most = Math.max(most, ++running)
        await (n === 0 ? slow : tick())
        running--
        if (++done === 49) release()
      },
      { concurrency: 3 },
    )
    expect([outcome, most, done]).toEqual([undefined, 3, 50])
  })

  test('after a failure it starts no call, aborts the others, and waits for them', async () => {
    const log = []
    const run = range(0).concurrentEach(
      async (n, _, signal) => {
        await tick()
        if (n === 1) throw new Error('failed')
        await tick()
        log.push([n, signal.aborted])
      },
      { concurrency: 3 },
    )
    await expect(run).rejects.toThrow('failed')
    expect(log).toEqual([
      [0, true],
      [2, true],
    ])
  })

  test('refuses settled, which would hide the failures', () => {
    expect(() => range(0, 1).concurrentEach(String, { settled: true })).toThrow('no option settled')
  })
})
