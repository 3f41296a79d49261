// Temporary files and folders, which must not outlive the process.
import { rmSync } from 'node:fs'

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const paths = /* @__PURE__ */ new Set<string>()

/**
 * Has a file or a folder removed if the process exits or is interrupted before `removeTemporary` is called. Until then,
 * Ctrl-C takes effect only when the event loop has a turn.
 */
export function addTemporary(path: string): void {
  if (paths.size === 0) {
    process.on('exit', removeAll)
    for (const signal of signals) process.prependListener(signal, onSignal)
  }
  paths.add(path)
}

/** Removes it, with all that is in it, if it is still there. */
export function removeTemporary(path: string): void {
  paths.delete(path)
  if (paths.size === 0) {
    process.off('exit', removeAll)
    for (const signal of signals) process.off(signal, onSignal)
  }
  rmSync(path, { force: true, recursive: true })
}

function removeAll(): void {
  for (const path of paths) removeTemporary(path)
}

/** A program that listens for the signal decides by itself whether to go on. Any other ends as it would have. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) === 1) {
    removeAll()
    process.kill(process.pid, signal)
    return
  }
  // Another listener may also end the process only if it is alone, so this one steps aside while the others run.
  process.off(signal, onSignal)
  process.nextTick(() => {
    if (paths.size > 0 && !process.listeners(signal).includes(onSignal))
      process.prependListener(signal, onSignal)
  })
}
