import { blocksOf } from '../../io/writing/blocks.js'
import type { Formatter, OutputFormat, Revision } from '../../io/writing/format.js'
import { PLAN } from '../../sequences/engine/chain.js'
import { cancellationsOf, listenTo } from '../../sequences/engine/signals.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { ignore } from '../../support/promises.js'

/** The steps of writing to one kind of destination. */
export interface Target {
  /** Whether someone may be watching as it is written. If not, it is a draft, and must carry out a revision. */
  isLive: boolean
  /** Settles when there is room for more. */
  write(block: Uint8Array): Promise<unknown>
  /** Settles when all that was written has gone out. */
  finish?(): Promise<unknown>
  /** Makes the result final. Nothing can stop this step once it has begun. */
  commit?(revision?: Revision): Promise<unknown>
  discard(error: unknown): Promise<unknown>
}

/** Reports a failure of the destination, which may come at any time. */
export type Fail = (error: unknown) => void

/** Writes the elements and counts them. If either side fails, both are closed before the promise rejects. */
export async function writeAll(
  elements: AsyncSeq<unknown>,
  format: OutputFormat | Promise<OutputFormat>,
  open: (fail: Fail) => Target,
  signal?: AbortSignal,
): Promise<number> {
  const failure = new AbortController()
  let stopWaiting: () => void = ignore
  function fail(error: unknown): void {
    failure.abort(error)
    stopWaiting()
  }
  /** A destination that has failed may never finish the step that it was taking. */
  async function unlessFailed(step: () => Promise<unknown>): Promise<void> {
    failure.signal.throwIfAborted()
    await new Promise<unknown>((resolve, reject) => {
      stopWaiting = () => resolve(undefined)
      step().then(resolve, reject)
    })
    failure.signal.throwIfAborted()
  }

  let target: Target | undefined
  let formatter: Formatter | undefined
  const abort = () => fail(signal?.reason)
  signal?.addEventListener('abort', abort)
  // The chain's own signal must also end a wait for a destination that has stalled.
  const stopListening = listenTo(cancellationsOf(elements[PLAN]), ({ reason }) => fail(reason))
  try {
    // Only a format that must be loaded is waited for, since a source that fails meanwhile would go unheard.
    const loaded = typeof format === 'function' ? format : await format
    signal?.throwIfAborted()
    target = open(fail)
    const { isLive, write, finish, commit } = target
    const progress = { count: 0 }
    const start: OutputFormat = (output) => {
      formatter = loaded(output, !isLive)
      return formatter
    }
    const blocks = blocksOf(elements, start, { isLive, signal: failure.signal, progress })
    for await (const block of blocks) await unlessFailed(() => write(block))
    await unlessFailed(async () => finish?.())
    await commit?.(formatter?.revision?.())
    return progress.count
  } catch (error) {
    // With no target nothing was pulled, and closing an iterator still closes a stream that the chain would read.
    if (!target) await elements[Symbol.asyncIterator]().return?.().catch(ignore)
    else await target.discard(error).catch(ignore)
    throw error
  } finally {
    stopListening()
    signal?.removeEventListener('abort', abort)
  }
}
