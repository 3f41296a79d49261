import { ignore } from '../../support/promises.js'
import { patienceMilliseconds, pauseMilliseconds } from '../bytes/timing.js'

/** How often a block that is not full goes out while elements trickle in. */
const tickMilliseconds = 10

/** Ticks while elements arrive, and for a moment after. An idle source keeps no timer running. */
export class ArrivalClock {
  /** Whether the elements have stopped for now, or have trickled in for so long that no sample should wait. */
  hasPaused = false
  #timer: ReturnType<typeof setInterval> | undefined
  #hasArrival = false
  #hasTicked = false
  #isWaiting = false
  #wake: () => void = ignore

  constructor(private isRunning: boolean) {}

  noteArrival(): void {
    this.#hasArrival = true
    if (this.#timer === undefined && this.isRunning) this.#start()
  }

  waitFor(promise: Promise<unknown>): void {
    const settle = () => {
      this.#isWaiting = false
      this.#wake()
    }
    this.#isWaiting = true
    promise.then(settle, settle)
  }

  /** Whether a tick comes before the promise that is waited for settles. */
  async ticksFirst(): Promise<boolean> {
    if (this.#isWaiting && !this.#hasTicked) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve
      })
    }
    this.#hasTicked = false
    return this.#isWaiting
  }

  stop(): void {
    this.isRunning = false
    clearInterval(this.#timer)
  }

  #start(): void {
    const deadline = Date.now() + patienceMilliseconds
    let idleTicks = 0
    this.#timer = setInterval(() => {
      idleTicks = this.#hasArrival ? 0 : idleTicks + 1
      const isIdle = idleTicks * tickMilliseconds >= pauseMilliseconds
      this.hasPaused ||= isIdle || Date.now() > deadline
      this.#hasArrival = false
      this.#hasTicked = true
      this.#wake()
      if (!isIdle) return
      clearInterval(this.#timer)
      this.#timer = undefined
    }, tickMilliseconds)
  }
}
