import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { optionsFor } from '../../io/api/platform.js'
import { formats, readRules } from '../../io/formats/table.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { readBatches } from '../../io/reading/run.js'
import { PLAN } from '../../sequences/engine/chain.js'
import type { Plan, Step } from '../../sequences/engine/plan.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { needs, show } from '../../support/errors.js'
import { isAsyncIterable } from '../../support/kinds.js'
import { heapLimit, usableCores } from '../limits.js'
import { filesIn, type ListedFile, sourceOfFile } from '../reading/listing.js'
import { pathOf } from '../reading/sources.js'
import { replanning, withSteps } from '../replanning.js'
import { chainIn } from './loading.js'
import { checkThreads, type ThreadOptions, threadRules, urlOf } from './options.js'
import { splitForThreads } from './summaries/parts.js'
import { threadedPlan } from './summaries/threaded-plan.js'

/** The options of `threadedSummary`: those of `read`, and those that steer the threads. */
export interface ThreadedSummaryOptions extends ReadOptions, Omit<ThreadOptions, 'ordered'> {}

/** All that a worker thread is told. */
export interface SummaryJob {
  files: ListedFile[]
  options: ReadOptions
  takesRejects: boolean
  url: string
  name: string
}

/**
 * Summarizes files on all cores, by a chain that a module builds.
 *
 * The module's default export gets the records as `read` gives them. It returns a chain of steps that take each record
 * by itself, such as `select` and `map`, then a summary, such as `count`, `tally` or `summarizeBy`, and then any
 * steps. The promise gives that chain's result, or its elements in an array. It rejects, and names the step, if the
 * chain cannot be split. The callbacks as far as the summary must keep no state and have no effects.
 *
 * Keys keep their first-seen order, and figures equal one thread's to within rounding, whatever the number of threads.
 * Errors, warnings and rejects are as on one thread. The compiler cannot check that the result has the type `R`.
 *
 * @example
 * const chain = 'data:text/javascript,export default (orders) => orders.tally((order) => order.year)'
 * await threadedSummary('orders.csv', chain) // => [[2024, 6], [2025, 6]]
 * @cost Each thread holds the summary of its share of the input. Name the fields in `only`, so that no others are read.
 */
export async function threadedSummary<R = unknown>(
  sources: string | URL | readonly (string | URL)[],
  module: string | URL,
  options: ThreadedSummaryOptions = {},
): Promise<R> {
  checkThreads('threadedSummary', options)
  const checked = optionsFor('threadedSummary', { formats, rules: { ...readRules, ...threadRules } }, options)
  const { name = 'default', threads = usableCores(), signal, onReject, onWarning, ...plain } = checked
  refuseConverters(plain)
  const url = urlOf('threadedSummary', module)
  const job: SummaryJob = {
    files: await filesIn(pathsOf(sources)),
    options: plain,
    takesRejects: Boolean(onReject),
    url,
    name,
  }
  const reading = {
    formats,
    sources: job.files.map(sourceOfFile),
    options: { ...plain, onReject, onWarning },
    context: { dropsText: true, heapBytes: heapLimit },
  }
  const records = (options: ReadOptions, stop?: AbortSignal) =>
    fromAsyncBatches('read', (closed) => readBatches({ ...reading, options }, stop ?? closed))

  let runs = 0
  function onThreads(steps: Step[]): Plan {
    if (++runs > 1) {
      throw new TypeError("threadedSummary's module must run one chain. For several results, use summarize")
    }
    const split = splitForThreads(steps)
    if ('refused' in split)
      throw new TypeError(`threadedSummary cannot split ${split.refused}: ${split.reason}`)
    const onOneThread = (options: ReadOptions, stop: AbortSignal) =>
      withSteps(records(options, stop).withSignal(stop)[PLAN], steps.slice(0, split.at + 1))
    // What is not a file on disk, such as a named pipe, could not be read a second time.
    const summary = job.files.every(({ version }) => version)
      ? threadedPlan({ reading, split, threads, signal, onOneThread, worker: { entry: workerEntry(), job } })
      : onOneThread(reading.options, signal ?? new AbortController().signal)
    return withSteps(summary, steps.slice(split.at + 1))
  }

  const built = await (await chainIn(url, name))(replanning(records(reading.options), onThreads))
  const result = isAsyncIterable(built) ? await elementsOf(built) : built
  if (runs === 0) throw needs('threadedSummary', 'its module to return a chain on the records', result)
  return result as R
}

/** Not by `toArray`, which would be a step of the chain, and be named if that is refused. */
async function elementsOf(sequence: AsyncIterable<unknown>): Promise<unknown[]> {
  const elements: unknown[] = []
  for await (const element of sequence) elements.push(element)
  return elements
}

function pathsOf(sources: unknown): string[] {
  return [sources].flat().map((source) => {
    const path = pathOf(source)
    if (!path) throw needs('threadedSummary', 'the path of a file, or a list of paths', source)
    return path
  })
}

function refuseConverters({ columns = {} }: ReadOptions): void {
  const name = Object.keys(columns).find((name) => typeof columns[name] === 'function')
  if (name === undefined) return
  throw new TypeError(
    `threadedSummary cannot send the function for the column ${show(name)} to a thread: declare it as "text", and convert it in the chain`,
  )
}

/** The package is found by its name, since a bundler may have moved this code. */
function workerEntry(): URL {
  const manifest = createRequire(import.meta.url).resolve('facets-ts/package.json')
  return new URL('dist/node/threads/summary-thread.js', pathToFileURL(manifest))
}
