// Tells a wait that can never end from one that is only long. No timer can, but a runtime that is about to exit knows.

interface ExitEvents {
  on?(event: 'beforeExit', listener: () => void): unknown
  off?(event: 'beforeExit', listener: () => void): unknown
}

/** The process gets only one listener for them all, as Node warns of more than ten. */
const waits = /* @__PURE__ */ new Set<() => void>()

/** Ending one wait may end the others. The timer keeps the process going, so that it asks again if they remain. */
function endOldestWait(): void {
  const [onHopeless] = waits
  setTimeout(() => onHopeless?.())
}

/**
 * Calls `onLong` after `patience` milliseconds, and `onHopeless` if the process has nothing left to do, which a browser
 * or a server never reports. Gives the function that stops watching.
 */
export function watchWait(patience: number, onLong: () => void, onHopeless: () => void): () => void {
  const { process } = globalThis as { process?: ExitEvents }
  const timer = setTimeout(onLong, patience)
  timer.unref?.()
  if (waits.size === 0) process?.on?.('beforeExit', endOldestWait)
  waits.add(onHopeless)
  return () => {
    clearTimeout(timer)
    if (waits.delete(onHopeless) && waits.size === 0) process?.off?.('beforeExit', endOldestWait)
  }
}
