// What any thread, the main one too, does with one part of the input.

import type { Rejection } from '../../../io/bytes/input.js'
import type { PartReport } from '../../../io/bytes/parts.js'
import type { Reading } from '../../../io/reading/opening/opening.js'
import { type FilePart, readPart } from '../../../io/reading/splitting.js'
import { PLAN } from '../../../sequences/engine/chain.js'
import type { Step } from '../../../sequences/engine/plan.js'
import { fromAsyncBatches } from '../../../sequences/sources/batches.js'
import { type Split, type SplitRefusal, splitOf } from '../../../sequences/stages/merging/splitting.js'
import { fieldsOf } from '../../../support/field-order.js'
import { originsOf } from '../../../support/origin.js'

/** Looks at the records of one part, and reports nothing. Its findings are plain data. */
export interface PartWatch<Findings = unknown> {
  see(records: unknown[]): void
  findings(): Findings
}

/** Learns of the records from each part's findings, in order, so it does not matter which thread read a part, or when. */
export interface RecordWatch<Findings = unknown> {
  forPart(): PartWatch<Findings>
  learn(findings: Findings): void
  /** Call it once all the records have been seen. */
  end(): void
}

/** How the files are read. Each thread makes its own, from the same description. */
export interface PartReading extends Reading {
  watch?: RecordWatch | undefined
}

export interface PartOutcome {
  /** The summary's state. */
  saved: unknown
  /** Where the part lay, unless it is a whole file. */
  report: PartReport | undefined
  /** Warnings and rejected rows, in order. */
  notices: (string | Rejection)[]
  findings: unknown
}

/** A copy of a record would lose the text of its row and the order of its columns. */
export const splitForThreads = (steps: readonly Step[]): Split | SplitRefusal =>
  splitOf(steps, {
    canCross: (record) =>
      !originsOf(record).some(({ text }) => text) && String(fieldsOf(record)) === String(Object.keys(record)),
  })

/**
 * Gives nothing if the part fails, is not read to its end, or has something to report without knowing its first line.
 * That may come of a wrong guess at where it starts. If not, one thread will meet the same fault, and report it.
 */
export async function summarizePart(
  reading: PartReading,
  split: Split,
  part: FilePart,
  signal: AbortSignal,
): Promise<PartOutcome | undefined> {
  const { options } = reading
  const log: PartLog = { notices: [], watch: reading.watch?.forPart() }
  const note = (notice: string | Rejection) => void log.notices.push(notice)
  const noting = { ...reading, options: { ...options, onWarning: note, onReject: options.onReject && note } }
  try {
    const records = fromAsyncBatches('part', () => watchedBatches(noting, part, log, signal))
    const saved = await split.savedOf(records[PLAN])
    if (!log.end || lacksLines(part, log)) return undefined
    return { saved, report: log.end.report, notices: log.notices, findings: log.watch?.findings() }
  } catch {
    return undefined
  }
}

interface PartLog extends Pick<PartOutcome, 'notices'> {
  watch: PartWatch | undefined
  /** Set once the part has been read to its end. */
  end?: Pick<PartOutcome, 'report'>
}

function lacksLines({ range }: FilePart, { notices }: PartLog): boolean {
  return notices.length > 0 && range !== undefined && range.start > 0 && range.line === undefined
}

async function* watchedBatches(
  reading: PartReading,
  part: FilePart,
  log: PartLog,
  signal: AbortSignal,
): AsyncGenerator<unknown[]> {
  async function* toTheEnd(): AsyncGenerator<unknown[]> {
    log.end = { report: yield* readPart(reading, part, signal) }
  }
  for await (const records of toTheEnd()) {
    signal.throwIfAborted()
    if (lacksLines(part, log)) return
    log.watch?.see(records)
    yield records
  }
}
