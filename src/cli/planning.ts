// How the command runs a chain on its input: a summary on all cores, a sort on disk, and an eye on the heap.

import { notingTables } from '../io/api/platform.js'
import { isCompressed } from '../io/bytes/extensions.js'
import { formatNamed, formats } from '../io/formats/table.js'
import { isStreamedOut } from '../io/reading/chain-steps.js'
import { formatByExtension } from '../io/reading/opening/format-choice.js'
import type { ReadOptions } from '../io/reading/options.js'
import type { FilePart } from '../io/reading/splitting.js'
import { usableCores } from '../node/limits.js'
import type { ListedFile } from '../node/reading/listing.js'
import { replanning, withSteps } from '../node/replanning.js'
import { spillingSort } from '../node/sorting/spilling.js'
import { splitForThreads } from '../node/threads/summaries/parts.js'
import {
  largeInputBytes,
  smallPartBytes,
  type ThreadedJob,
  threadedPlan,
} from '../node/threads/summaries/threaded-plan.js'
import { PLAN } from '../sequences/engine/chain.js'
import type { Plan, Step } from '../sequences/engine/plan.js'
import type { AsyncSeq } from '../sequences/seq.js'
import { fromAsyncBatches } from '../sequences/sources/batches.js'
import { counting } from '../sequences/stages/basic/endings.js'
import { keepingFirsts } from '../sequences/stages/keys/distinct.js'
import type { Split } from '../sequences/stages/merging/splitting.js'
import { independentStepsOf } from './chain/applying.js'
import type { Settings } from './flags/settings.js'
import { watchingFlatRecords } from './input/field-watch.js'
import { inputOf } from './input/reading.js'
import { scopeOf } from './input/scope.js'
import type { Invocation } from './invocation.js'
import type { Terminal } from './output/terminal.js'

/** All that a worker thread is told. */
export interface CommandJob {
  text: string
  files: ListedFile[]
  settings: Settings
}

/** The sequence that the chain is applied to. */
export async function plannedInput(
  invocation: Invocation,
  files: ListedFile[],
  terminal: Terminal,
): Promise<AsyncSeq<unknown>> {
  const { chain, settings, heap } = invocation
  const reading = inputOf(invocation, files, terminal)
  let mayStartEarly = true
  const recordsBy = (options: ReadOptions) =>
    fromAsyncBatches('input', async function* (signal) {
      yield* reading.batches(options, signal, { isStreamedOut: mayStartEarly, onTable: startTables() })
      terminal.clearProgress()
    })
  const records = recordsBy(reading.options)
  const startTables = notingTables(records[PLAN])
  const bytes = files.reduce((sum, file) => sum + weightOf(file), 0)
  const isWorthThreads = settings.threads ? settings.threads > 1 && bytes > 0 : bytes >= largeInputBytes
  // Whole records are mostly distinct, so the main thread would have to compare them all again.
  const maySplit = isWorthThreads && chain.independentCode && !chain.uses.input.isCompared
  const independentAt = maySplit ? await summaryAt(invocation) : undefined

  function onThreads(split: Split, head: Step[]): Plan {
    const progress = terminal.progress(
      files.length > 1 ? `${files.length} files` : `${files[0]?.path}`,
      bytes,
    )
    const job: CommandJob = { text: chain.text, files, settings }
    const threaded: ThreadedJob = {
      reading,
      split,
      threads: settings.threads ?? usableCores(),
      worker: { entry: new URL('./summary-thread.js', import.meta.url), job },
      onOneThread: (options) => withSteps(recordsBy(options)[PLAN], head),
      // Hidden properties report what the chain reads, which only the main thread could be told of.
      canSplit: (parts) => parts.length > 1 && !reading.traps,
      onPart(saved, part, done) {
        const size = weightOfPart(part, files)
        if (done === 1 && isTooLargeToGain(saved, size))
          throw new Error('merging would take longer than reading')
        heap.lookAfterBatch()
        progress(size)
      },
    }
    return threadedPlan(threaded)
  }

  return replanning(records, (steps) => {
    mayStartEarly = !settings.output && isStreamedOut(steps)
    const split = independentAt === undefined ? undefined : splitForThreads(steps)
    const watched = heap.watching(watchingFlatRecords(steps.map(spilling), chain))
    if (!split || 'refused' in split || split.at !== independentAt || mayStopEarly(steps, split.at)) {
      return withSteps(records[PLAN], watched)
    }
    const end = watched.indexOf(steps[split.at] as Step) + 1
    return withSteps(onThreads(split, watched.slice(0, end)), watched.slice(end))
  })
}

const gzipPacking = 4

/** About how much work a file holds, in bytes of text. It is `NaN` for what cannot be read twice. */
function weightOf({ path, version }: ListedFile): number {
  const packing = isCompressed(path) ? gzipPacking : (formatByExtension(formats, path)?.packing ?? 1)
  return (version?.size ?? Number.NaN) * packing
}

/** The range of a format that is not text counts row groups, and not bytes. */
function weightOfPart({ index, range, layout }: FilePart, files: ListedFile[]): number {
  if (!range) return weightOf(files[index] as ListedFile)
  return formatNamed(layout.format).signature ? smallPartBytes : range.end - range.start
}

/** The position of the summary among the chain's steps, if its text shows that all before it can run on any thread. */
async function summaryAt(invocation: Invocation): Promise<number | undefined> {
  // A mistake in the chain is reported when all of it is applied.
  const split = splitForThreads(
    await independentStepsOf(invocation.chain, scopeOf(invocation)).catch(() => []),
  )
  return 'refused' in split ? undefined : split.at
}

/** On one thread `uniq` gives each element at once, so the input may never be read to its end. */
function mayStopEarly(steps: Step[], at: number): boolean {
  const next = steps[at + 1]?.recipe
  return steps[at]?.recipe === keepingFirsts && next !== counting && !next?.isSort
}

/** Where nearly every record has a key of its own, a part's summary is as much work as its records were. */
const isTooLargeToGain = (saved: unknown, partBytes: number) =>
  process.getBuiltinModule('node:v8').serialize(saved).length > Math.max(partBytes / 4, 2 ** 20)

function spilling(step: Step): Step {
  const recipe = spillingSort(step)
  return recipe ? { ...step, recipe } : step
}
