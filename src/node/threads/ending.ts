import type { Worker } from 'node:worker_threads'
import { arrivesWithin } from '../../io/bytes/timing.js'

/** A module that takes longer than this to load is running code of its own, and has no file open. */
const loadingMilliseconds = 1000

/** Node 20 leaks the files of a thread that is terminated while it loads modules, so that is let finish first. */
export async function endWhenLoaded(worker: Worker, loaded: Promise<unknown>): Promise<void> {
  await arrivesWithin(loadingMilliseconds, loaded)
  await worker.terminate()
}
