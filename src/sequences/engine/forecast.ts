/** The longest array that is allocated on a guess. */
const MAX_FORECAST = 2 ** 22

/**
 * The new length for an array that is full at `count` elements, when the fraction `progress` of the input has been
 * read. `most` is the most elements that it can come to hold.
 *
 * Left to itself, an array grows by half at a time, and a long one is copied again and again. A guess that is too high
 * wastes memory only until the array is cut to size at the end, and it is never more than eight times `count`.
 */
export function forecast(count: number, progress: number, most: number): number {
  if (!(progress > 0)) return count
  const likely = Math.min(count * Math.min(Math.max(1.05 / progress, 1.5), 8), most, MAX_FORECAST)
  return Math.max(Math.ceil(likely), count)
}

/** Whether an array that is full at `count` is worth lengthening, when `index` of about `size` values have been read. */
export function isWorthForecasting(count: number, index: number, size: number): boolean {
  return count >= 1_024 && index < size && size < MAX_FORECAST
}

/** An array that grows as `forecast` says, for a stage whose input has about `size` values. */
export class Collector {
  items: unknown[] = []
  count = 0

  constructor(readonly size: number) {}

  add(item: unknown, index: number): void {
    const { items } = this
    const count = this.count++
    if (count === items.length && isWorthForecasting(count, index, this.size)) {
      items.length = forecast(count, index / this.size, this.size)
    }
    items[count] = item
  }

  finish(): unknown[] {
    this.items.length = this.count
    return this.items
  }
}
