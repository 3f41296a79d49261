import { arrivesWithin } from '../../../io/bytes/timing.js'
import { ignore } from '../../../support/promises.js'

/** A batch should outweigh the trip to a thread by far, and still let the threads finish together. */
const targetMilliseconds = 20
const maxSize = 4096

export interface Batch<T> {
  values: T[]
  /** The index of the first value in the whole sequence. */
  offset: number
}

/** Cuts a source into batches that suit how long its elements take. A slow source gives smaller ones. */
export class Batcher<T> implements AsyncIterableIterator<Batch<T>> {
  #size = 1
  #offset = 0
  /** A pull that outlasted its batch, or that ended the source, and so opens the next batch. */
  #pull: Promise<IteratorResult<T>> | undefined
  #rejectPull: (error: unknown) => void = ignore

  constructor(private readonly source: AsyncIterator<T>) {}

  /** Grows by steps, so that a few quick elements at the start do not put all the slow ones on one thread. */
  learn(count: number, milliseconds: number): void {
    const fitting = Math.ceil((count * targetMilliseconds) / Math.max(milliseconds, 0.001))
    this.#size = Math.min(fitting, count * 4, maxSize)
  }

  /** Makes a `next` that is waiting for the source throw this error. */
  interrupt(error: unknown): void {
    this.#rejectPull(error)
  }

  async next(): Promise<IteratorResult<Batch<T>>> {
    const first = await new Promise<IteratorResult<T>>((resolve, reject) => {
      this.#rejectPull = reject
      const pull = this.#pull ?? this.source.next()
      pull.then(resolve, reject)
    })
    if (first.done) return first
    this.#pull = undefined
    const values = [first.value]
    let isOpen = true
    const fill = async () => {
      while (values.length < this.#size) {
        this.#pull = this.source.next()
        const next = await this.#pull
        if (next.done || !isOpen) return
        this.#pull = undefined
        values.push(next.value)
      }
    }
    await arrivesWithin(targetMilliseconds, fill().catch(ignore))
    isOpen = false
    this.#offset += values.length
    return { value: { values, offset: this.#offset - values.length } }
  }

  async return(): Promise<IteratorResult<Batch<T>>> {
    await this.source.return?.()
    return { done: true, value: undefined }
  }

  [Symbol.asyncIterator](): this {
    return this
  }
}
