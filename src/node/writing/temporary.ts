// Temporary files and folders, which must not outlive the process.
import { lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs'

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const paths = /* @__PURE__ */ new Set<string>()

/**
 * Has a file or a folder removed if the process exits or is interrupted before it is kept or removed. Until then,
 * Ctrl-C takes effect only when the event loop has a turn.
 */
export function addTemporary(path: string): void {
  if (paths.size === 0) {
    process.on('exit', removeAll)
    for (const signal of signals) process.prependListener(signal, onSignal)
  }
  paths.add(path)
}

/** Leaves it, whatever becomes of the process. */
export function keepTemporary(path: string): void {
  paths.delete(path)
  if (paths.size > 0) return
  process.off('exit', removeAll)
  for (const signal of signals) process.off(signal, onSignal)
}

/** Removes it if it is still there. A folder that has other files by now stays. */
export function removeTemporary(path: string): void {
  keepTemporary(path)
  if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) rmSync(path, { force: true })
  else if (readdirSync(path).length === 0) rmdirSync(path)
}

/** The latest go first, so that a folder is empty when its turn comes. */
function removeAll(): void {
  for (const path of [...paths].reverse()) removeTemporary(path)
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
