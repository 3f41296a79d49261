// Summarizes the parts of the input side by side, and holds each to the one before it.

import type { FilePart } from '../../../io/reading/splitting.js'
import type { Split } from '../../../sequences/stages/merging/splitting.js'
import { messageOf } from '../../../support/errors.js'
import { ignore } from '../../../support/promises.js'
import { Crew, type WorkerJob } from './crew.js'
import { type PartOutcome, type PartReading, summarizePart } from './parts.js'

export interface PartedJob {
  reading: PartReading
  split: Split
  worker: WorkerJob
  /** The most threads to run, the main one included. */
  threads: number
  /** Hears of each part before it is merged. It may throw, to give up on threads. */
  onPart?: ((saved: unknown, part: FilePart, done: number) => void) | undefined
}

/** How many parts for each thread may be under way, or wait for an earlier one. */
const partsAhead = 4

/** The state of the summary for each part, in order. Warnings and rejects are passed on in that order too. */
export async function* statesOf(
  parts: FilePart[],
  job: PartedJob,
  signal: AbortSignal,
): AsyncGenerator<unknown[]> {
  const { reading, split, worker, onPart } = job
  const { onWarning, onReject } = reading.options
  const closing = new AbortController()
  const stop = AbortSignal.any([signal, closing.signal])
  const here = (part: FilePart) => summarizePart(reading, split, part, stop)
  const threads = Math.min(job.threads, parts.length)
  const crew = new Crew(here, parts.length > partsAhead * threads)
  const close = () => crew.close()
  stop.addEventListener('abort', close)
  try {
    for (let hired = 1; hired < threads; hired++) {
      crew.hire(worker, (error) => onWarning?.(`a thread could not start: ${messageOf(error)}`))
    }
    const attempts: Promise<PartOutcome | undefined>[] = []
    let started = 0
    let next = { start: 0, line: 1 }
    for (const [at, part] of parts.entries()) {
      for (; started < Math.min(parts.length, at + partsAhead * threads); started++) {
        attempts.push(crew.summarize(parts[started] as FilePart))
        attempts.at(-1)?.catch(ignore)
      }
      const { range } = part
      const isFirstOfFile = part.index !== parts[at - 1]?.index
      if (isFirstOfFile) next = { start: range?.start ?? 0, line: 1 }
      let outcome = await attempts.shift()
      stop.throwIfAborted()
      // A part that began inside a quoted cell has read nonsense, if it could read at all.
      if (range && (!outcome || (!isFirstOfFile && outcome.report?.start !== next.start))) {
        outcome = await here({ ...part, range: { ...range, ...next } })
      }
      if (!outcome) throw new Error('a part could not be read by itself')
      const { saved, report, notices, findings } = outcome
      onPart?.(saved, part, at + 1)
      for (const notice of notices) typeof notice === 'string' ? onWarning?.(notice) : onReject?.(notice)
      reading.watch?.learn(findings)
      if (report) next = { start: report.end, line: next.line + report.lines }
      yield [saved]
    }
    reading.watch?.end()
  } finally {
    closing.abort()
    await close()
  }
}
