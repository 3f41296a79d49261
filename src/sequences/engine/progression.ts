import { SIZE } from './plan.js'

/** `size` evenly spaced numbers. `last` is stored, because computing it could round past the end of the range. */
export class Progression implements Iterable<number> {
  constructor(
    readonly start: number,
    readonly step: number,
    readonly size: number,
    readonly last: number,
  ) {}

  get [SIZE](): number {
    return this.size
  }

  [Symbol.iterator](): Iterator<number> {
    const { start, step, size, last } = this
    let count = 0
    return {
      next() {
        const done = count >= size
        const value = count < size - 1 ? start + count * step : last
        count++
        return { done, value } as IteratorResult<number>
      },
    }
  }
}
