import { PLAN } from '../../sequences/engine/chain.js'
import { cancellable } from '../../sequences/engine/signals.js'
import { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { fromAsync } from '../../sequences/sources/from.js'
import { needs } from '../../support/errors.js'
import { isAsyncIterable, isIterable } from '../../support/kinds.js'
import { checkOptions, yesOrNo } from '../../support/options.js'
import { ignore } from '../../support/promises.js'
import { usableCores } from '../limits.js'
import { findTsxBase } from './loading.js'
import { type Batch, Batcher } from './mapping/batcher.js'
import { checkThreads, type ThreadOptions, threadRules, urlOf } from './options.js'

/**
 * Maps a sequence on worker threads, through a function that a module exports.
 *
 * The function gets `(value, index)` and may be async. Values and results are copied as by `structuredClone`, and
 * the compiler cannot check that they have the type `R`. `module` is a URL, or a path from the working folder.
 *
 * An error from the function, a value that cannot be copied and a thread that dies each reject the run, after the
 * results of all earlier elements. On an error, an abort or an early stop no more is read, the source is closed, and
 * the threads are gone before the run ends.
 *
 * @example
 * const square = 'data:text/javascript,export default (n) => n * n'
 * await threadedMap<number>(upto(1, 4), square, { threads: 2 }).toArray() // => [1, 4, 9, 16]
 * @ruby `threaded_map`
 * @cost Each run starts its own threads. It holds at most `2 × threads` batches, each about 20 ms of work.
 */
export function threadedMap<R = unknown>(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  module: string | URL,
  options: ThreadOptions = {},
): AsyncSeq<R> {
  checkThreads('threadedMap', options)
  checkOptions('threadedMap', options, { ...threadRules, ordered: yesOrNo })
  if (!(isIterable(source) || isAsyncIterable(source))) {
    throw needs('threadedMap', 'an iterable or an async iterable', source)
  }
  const url = urlOf('threadedMap', module)
  const values = fromAsync(source)
  const results = fromAsyncBatches(
    'threadedMap',
    (closed) => run(values, url, options, closed) as AsyncIterable<R[]>,
    values,
  )
  // As in `concurrentMap`, the signal also stops the steps that follow, even once the threads have finished.
  const { signal } = options
  return signal ? new AsyncSeq(cancellable(results[PLAN], { signal, isPatient: true })) : results
}

/** Carries a batch's error through `concurrentMap`, with the results that must come before it. */
class FailedBatch {
  constructor(
    readonly results: unknown[],
    readonly error: unknown,
  ) {}
}

async function* run(
  values: AsyncIterable<unknown>,
  url: string,
  { name = 'default', threads = usableCores(), ordered = true, signal }: ThreadOptions,
  closed: AbortSignal,
): AsyncGenerator<unknown[]> {
  // Loading `worker_threads` takes time that a program which only reads files should not spend.
  const { Pool } = await import('./mapping/pool.js')
  const stop = AbortSignal.any([closed, ...(signal ? [signal] : [])])
  const batcher = new Batcher(values[Symbol.asyncIterator]())
  const pool = new Pool({ url, name, tsxBase: findTsxBase() }, (error) => batcher.interrupt(error))
  const close = () => pool.close()
  async function work(batch: Batch<unknown>, _index: number, cancel: AbortSignal): Promise<unknown[]> {
    const { results, milliseconds, failure } = await pool.map(batch, cancel)
    if (failure) throw new FailedBatch(results, failure.error)
    batcher.learn(results.length, milliseconds)
    return results
  }
  stop.addEventListener('abort', close)
  try {
    yield* fromAsync(batcher).concurrentMap(work, { concurrency: threads, ordered, signal: stop })
    if (pool.death) throw pool.death.error
  } catch (error) {
    if (closed.aborted) return
    if (!(error instanceof FailedBatch)) throw error
    await close()
    yield error.results
    throw error.error
  } finally {
    stop.removeEventListener('abort', close)
    await close()
    // An interrupted batcher counts as a source that has failed, so nothing else closes it.
    if (pool.death) await batcher.return().catch(ignore)
  }
}
