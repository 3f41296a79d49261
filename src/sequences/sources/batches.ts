// For readers, which have many elements ready at a time: the engine waits only between batches.
import { planOf } from '../engine/chain.js'
import { fedBy } from '../engine/feeding.js'
import { discard, readableAsync } from '../engine/one-shot.js'
import { abortable } from '../engine/streams.js'
import { AsyncSeq, Seq } from '../seq.js'
import { batched } from '../stages/basic/passing.js'

export function fromBatches<T>(name: string, open: () => Iterable<T[]>): Seq<T> {
  return new Seq(batched(name, { [Symbol.iterator]: () => open()[Symbol.iterator]() }, false))
}

/**
 * The signal aborts if the run is closed while it waits for a batch.
 *
 * `source` is the stream or sequence that `open` reads, if it reads one. It is closed even if `open` is never called,
 * and a signal in it ends the runs of this sequence too.
 */
export function fromAsyncBatches<T>(
  name: string,
  open: (signal: AbortSignal) => AsyncIterable<T[]>,
  source?: unknown,
): AsyncSeq<T> {
  const guarded = source && readableAsync(name, source)
  const plan = batched(
    name,
    abortable(open, () => discard(guarded)),
    true,
  )
  const upstream = planOf(source)
  return new AsyncSeq(upstream ? fedBy([upstream], plan) : plan)
}
