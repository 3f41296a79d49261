// Rows that are streamed out cannot wait for a whole sample from a pipe that pauses. So at each pause, all that has come
// is read as if it were the file. If that changes a row that has gone out, it is an error.
import { show } from '../../support/errors.js'
import { equal } from '../../values/equal.js'
import { type DataSource, firstPartOf, type Pass } from '../bytes/data-source.js'
import type { Rejection } from '../bytes/input.js'
import { arrivesWithin, patienceMilliseconds, pauseMilliseconds } from '../bytes/timing.js'
import { mapBatches, type Work, wait } from '../bytes/work.js'
import { declaring } from '../columns/column.js'
import { chosenFormat } from './opening/format-choice.js'
import { type Opening, openingsOf, type Reading } from './opening/opening.js'
import type { ReadOptions } from './options.js'
import { recordsOf } from './records.js'
import { requestFor } from './request.js'

/** A stream that does not pause is read again once it has doubled, but not before it has this many bytes. */
const leastBetweenRounds = 2 ** 18

export function* readFromShortSamples(reading: Reading, signal: AbortSignal): Work {
  const { formats, options, context } = reading
  const source = reading.sources[0] as DataSource
  // The format is told first, so that only what it needs is waited for.
  const format = yield* chosenFormat(source, formats, requestFor(source.name, options, context, signal))
  const arrivals = new Arrivals(source.open('look'))
  const output = new EarlyOutput(options.onReject)
  const rounds = { ...reading, formats: [format], options: { ...options, onReject: output.onReject } }
  let [seen, pause] = [0, pauseMilliseconds]
  // The first round waits for nothing, since a format such as lines needs no sample.
  for (let hasPaused = false; ; hasPaused = yield* wait(arrivals.untilPause(seen, pause))) {
    const started = Date.now()
    if (hasPaused) seen = arrivals.length
    const view = firstPartOf(source, arrivals.length)
    let isMistakeInChain = false
    try {
      const [opening] = (yield* openingsOf(
        { ...rounds, sources: [format.signature ? source : view] },
        signal,
      )) as [Opening]
      const { layout, request } = opening
      const isFinal = !view.wasCut
      if (isFinal || (hasPaused && layout.columns.length > 0)) {
        // What `onLayouts` throws need not wait for the rest of the sample, unless a lone name may be a title.
        isMistakeInChain = (layout.rows?.headerCells?.filter(Boolean).length ?? 0) > 1
        context.onLayouts?.([{ layout, input: request.input }])
        isMistakeInChain = false
        yield* output.newAmong(recordsOf(isFinal ? source : view, format, layout, request), opening, isFinal)
      }
      if (isFinal) return
    } catch (error) {
      // Later rows may still settle it, as when a title has come alone.
      if (!view.wasCut || isMistakeInChain || output.hasBegun || signal.aborted) throw error
    }
    // Reading it all again must not take up the time between the pauses.
    pause = Math.max(pauseMilliseconds, 5 * (Date.now() - started))
  }
}

/** What has gone out in earlier rounds. */
class EarlyOutput {
  readonly #copies: unknown[] = []
  /** A reject waits for a record, which shows that its round had the header. */
  #held: Rejection[] | undefined
  #lastRejected = 0
  readonly onReject: ReadOptions['onReject']

  constructor(private readonly report: ReadOptions['onReject']) {
    this.onReject =
      report && ((rejection) => (this.#held ? this.#held.push(rejection) : this.#reject(rejection)))
  }

  get hasBegun(): boolean {
    return this.#copies.length > 0
  }

  /** The records of one round, but for those that have gone out. */
  *newAmong(work: Work, opening: Opening, isFinal: boolean): Work {
    const copies = this.#copies
    let count = 0
    this.#held = isFinal || this.hasBegun ? undefined : []
    yield* mapBatches(work, (records) => {
      for (const rejection of this.#held ?? []) this.#reject(rejection)
      this.#held = undefined
      const known = copies.slice(count, count + records.length)
      for (const [at, record] of known.entries()) refuseChange(record, records[at], opening)
      count += records.length
      const fresh = records.slice(known.length)
      if (!isFinal)
        for (const record of fresh) copies.push(typeof record === 'object' ? { ...record } : record)
      return fresh.length > 0 ? [fresh] : []
    })
    if (count < copies.length) refuseChange(copies[count], undefined, opening)
  }

  #reject(rejection: Rejection): void {
    if (rejection.line > this.#lastRejected) this.report?.(rejection)
    this.#lastRejected = Math.max(this.#lastRejected, rejection.line)
  }
}

/** Draws pieces from a stream, which keeps them for the looks that follow. */
class Arrivals {
  /** How much has come. It is `Infinity` once the stream has ended or failed. */
  length = 0
  #pending: Promise<unknown> | undefined

  constructor(private readonly pass: Pass) {}

  /** Waits for a pause, after more than `seen` has come. It gives `false` if the pieces come too quickly for one. */
  async untilPause(seen: number, milliseconds: number): Promise<boolean> {
    const enough = Math.max(2 * this.length, leastBetweenRounds)
    if (this.length === seen) await this.#next()
    const deadline = Date.now() + Math.max(patienceMilliseconds, milliseconds)
    while (this.length < enough) {
      if (Date.now() > deadline || !(await arrivesWithin(milliseconds, this.#next()))) return true
    }
    return false
  }

  #next(): Promise<unknown> {
    this.#pending ??= Promise.resolve(this.pass.next())
      .catch(() => ({ done: true, value: undefined }) as const)
      .then(({ done, value }) => {
        this.length += done ? Infinity : value.length
        this.#pending = undefined
      })
    return this.#pending
  }
}

function refuseChange(before: unknown, now: unknown, { layout, request: { input } }: Opening): void {
  const [old, fresh] = [Object(before), Object(now)]
  const isCustom = (name: string) =>
    layout.columns.some((column) => column.name === name && column.type === 'custom')
  const name = Object.keys(old).find((name) => !isCustom(name) && !equal(old[name], fresh[name]))
  if (name === undefined) return
  const remedy =
    name in fresh
      ? `${declaring(input, name, 'text')} or another type`
      : `${input.spell('header', 1)} and ${input.spell('separator', ',')}, or the like`
  const problem = `${show(old[name])} in column ${show(name)} went out during a pause, but later rows show that it is ${show(fresh[name])}`
  throw input.error(layout.header ?? 1, `${problem}. Pass ${remedy}`)
}
