import { isAbortAwaited } from './signals.js'

const MAX_BUSY_MS = 50
const VALUES_PER_LOOK = 64

/** Pauses a run now and then, since no timer or event can abort one that only computes, or awaits settled promises. */
export class Pacer {
  #untilLook = VALUES_PER_LOOK
  #busySince: number | undefined

  /** Call it for each value, or for several. It looks at the clock only for some, and only while some run is under `withSignal`. */
  pauseIfDue(count = 1): Promise<void> | undefined {
    this.#untilLook -= count
    if (this.#untilLook > 0) return undefined
    this.#untilLook = VALUES_PER_LOOK
    if (!isAbortAwaited()) return undefined
    const now = Date.now()
    this.#busySince ??= now
    if (now - this.#busySince < MAX_BUSY_MS) return undefined
    this.#busySince = undefined
    return new Promise(afterEvents)
  }
}

/** A message is better than a timer, which a hidden tab delays by a second, and a test's fake clock for ever. */
function afterEvents(goOn: () => void): void {
  if (typeof MessageChannel === 'undefined') return void setTimeout(goOn)
  const { port1, port2 } = new MessageChannel()
  port1.addEventListener('message', () => {
    port1.close()
    goOn()
  })
  port1.start()
  port2.postMessage(undefined)
}
