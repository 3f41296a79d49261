// A worker thread's side of a summary.
import { type MessagePort, workerData } from 'node:worker_threads'
import type { FilePart } from '../../../io/reading/splitting.js'
import type { Step } from '../../../sequences/engine/plan.js'
import { type PartOutcome, type PartReading, splitForThreads, summarizePart } from './parts.js'

/** A thread says that it is ready, and then answers each part in turn. */
export type PartReply = 'ready' | { outcome: PartOutcome | undefined }

/** `prepare` gets the description of the job that the thread was started with, and builds the chain's steps again. */
export async function serveParts<Job>(
  prepare: (job: Job) => Promise<{ reading: PartReading; steps: Step[] }>,
): Promise<void> {
  const { port, job } = workerData as { port: MessagePort; job: Job }
  const { reading, steps } = await prepare(job)
  const split = splitForThreads(steps)
  if ('refused' in split) throw new TypeError(`${split.refused} cannot be split: ${split.reason}`)
  const { signal } = new AbortController()
  const send = (reply: PartReply) => port.postMessage(reply)
  let last = Promise.resolve()
  port.on('message', (part: FilePart) => {
    last = last.then(async () => send({ outcome: await summarizePart(reading, split, part, signal) }))
  })
  send('ready')
}
