import { through } from '../../sequences/engine/chain.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { awaitingSelect } from '../../sequences/stages/basic/passing.js'
import { ignore } from '../../support/promises.js'
import { AWAITED } from '../reading/chain-steps.js'
import { tablesOf } from '../reading/file-table.js'
import { ArrivalClock } from './arrival-clock.js'
import type { OutputFormat } from './format.js'
import { OutputBuffer } from './output-buffer.js'

interface BlockOptions {
  /** Whether someone may be watching, so that rows should go out when the elements pause. */
  isLive: boolean
  /** Aborting it closes the elements' source, even in the middle of a read, and ends the blocks. */
  signal?: AbortSignal
  /** The buffer to use, for a caller that must be able to take rows from it early. */
  output?: OutputBuffer
  /** Its count goes up with each element. */
  progress?: { count: number }
}

export const blockBytes = 64 * 1024

/**
 * The formatted elements as blocks of UTF-8, each of whole rows. Elements are pulled only as blocks are asked for.
 * If one fails, the rows before it come first.
 */
export async function* blocksOf(
  elements: AsyncSeq<unknown>,
  format: OutputFormat,
  { isLive, signal, output = new OutputBuffer(), progress = { count: 0 } }: BlockOptions,
): AsyncGenerator<Uint8Array> {
  const formatter = format(output)
  const clock = new ArrivalClock(isLive)
  // The chain runs on without a promise for each element, and gives a value only when a block is full.
  function fills(element: unknown): boolean {
    formatter.add(element)
    progress.count++
    clock.noteArrival()
    return output.size >= blockBytes
  }
  const filled: AsyncSeq<unknown> = through(elements, isLive ? 'select' : AWAITED, awaitingSelect, fills)
  const fillings = filled[Symbol.asyncIterator]()
  const interrupt = () => fillings.return?.().catch(ignore)
  function* ready(): Generator<Uint8Array> {
    const block = output.take()
    if (block.length > 0) yield block
  }

  signal?.addEventListener('abort', interrupt)
  try {
    for (let isDone = false; !isDone && !signal?.aborted; ) {
      const filling = fillings.next()
      clock.waitFor(filling)
      while (await clock.ticksFirst()) {
        if (clock.hasPaused) formatter.pause?.()
        yield* ready()
      }
      isDone = (await filling).done === true
      yield* ready()
    }
    if (signal?.aborted) return
    formatter.end?.(tablesOf(elements))
    yield* ready()
    yield* formatter.finish?.() ?? []
  } catch (error) {
    formatter.releaseSample?.()
    yield* ready()
    throw error
  } finally {
    signal?.removeEventListener('abort', interrupt)
    clock.stop()
    formatter.close?.()
    await fillings.return?.()
  }
}
