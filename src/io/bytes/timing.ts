/** Browsers have no `setImmediate`. */
const afterInput = (callback: () => void) => (globalThis.setImmediate ?? setTimeout)(callback)

/** Whether the promise is fulfilled in time. Its rejection is passed on, and no timer is left behind. */
export function arrivesWithin(milliseconds: number, promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    // After a busy spell timers run before pending input is looked at, so give that input its turn.
    const timer = setTimeout(() => afterInput(() => resolve(false)), milliseconds)
    promise.finally(() => clearTimeout(timer)).then(() => resolve(true), reject)
  })
}

/** A stream that is silent this long has paused, and what was held back as a sample is passed on. */
export const pauseMilliseconds = 100

/** The longest that a sample is held back from a stream that trickles without a pause. */
export const patienceMilliseconds = 1000
