import { isThenable } from '../values/kinds.js'
import { refusePromise } from '../values/promises.js'

const STOPPED = Symbol('the chain needs no more values')

/** A source that calls back with its values, so that it cannot be paused, only unwound. */
export class Pushed {
  constructor(
    private readonly name: string,
    private readonly each: (emit: (value: unknown) => void) => unknown,
    /** Whether an iterator that `each` returns holds the values. */
    private readonly readsResult = false,
  ) {}

  /** Hands `accept` each value until it says `false`. Gives the values that remain to be pulled. */
  run(accept: (value: unknown) => boolean): Iterable<unknown> {
    let isOver = false
    // Kept, so that a source which catches it can neither go on nor hide an error.
    let halt: { reason: unknown } | undefined
    const emit = (value: unknown): void => {
      if (isOver) throw new TypeError(`${this.name} got a value after its function returned: use fromAsync`)
      try {
        if (!halt && !accept(value)) halt = { reason: STOPPED }
      } catch (reason) {
        halt = { reason }
      }
      if (halt) throw halt.reason
    }

    let result: unknown
    try {
      result = this.each(emit)
    } catch (error) {
      if (error !== STOPPED) throw error
    } finally {
      isOver = true
    }
    if (halt && halt.reason !== STOPPED) throw halt.reason
    if (isThenable(result)) refusePromise(this.name, result, 'give fromAsync an async generator function')
    const iterator = result as Iterator<unknown> | undefined
    return this.readsResult && typeof iterator?.next === 'function'
      ? { [Symbol.iterator]: () => iterator }
      : []
  }
}
