// The functions in a chain's scope that differ from the library's: its readers are checked as the input is, and its
// functions of time are in the command's zone.
import * as library from '../../index.js'
import { checkReadOptions } from '../../io/api/platform.js'
import { anyFormat } from '../../io/formats/table.js'
import type { ReadOptions } from '../../io/reading/options.js'
import * as node from '../../node/index.js'
import { filesIn } from '../../node/reading/listing.js'
import { pathOf } from '../../node/reading/sources.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { anyUse } from '../chain/record-use.js'
import { type ReaderName, readerNames } from '../chain/source-uses.js'
import { UsageError } from '../errors/usage-error.js'
import type { Settings } from '../flags/settings.js'
import type { Invocation } from '../invocation.js'
import { FieldWatch } from './field-watch.js'
import { CheckedReading, sourcesOf } from './reading.js'

type AnyFunction = (...given: unknown[]) => AsyncSeq<unknown>

export function scopeOf(invocation: Invocation): object {
  const readers = readerNames.map((name) => [
    name,
    (source: unknown, options?: object) =>
      name === 'read' ? read(invocation, source, options) : watched(invocation, name, source, options),
  ])
  return {
    ...Object.fromEntries(readers),
    csv: refuseCsv,
    csvAsync: refuseCsv,
    ...inZone(invocation.settings),
  }
}

function refuseCsv(): never {
  throw new UsageError(
    "csv gives text, which would not match the input's numbers and dates. Use read, with { infer: false } if text is meant",
  )
}

/** The place of the options among each function's arguments. */
const timeFunctions = { startOf: 2, periodOf: 2, dateRange: 3 }

function inZone({ zone, disambiguation }: Settings): object {
  if (zone === undefined) return {}
  const defaults = disambiguation ? { zone, disambiguation } : { zone }
  const wrapped = Object.entries(timeFunctions).map(([name, at]) => {
    const original = Reflect.get(library, name) as AnyFunction
    function inCommandsZone(...given: unknown[]): unknown {
      given[at] = given[at] === undefined ? defaults : { ...defaults, ...(given[at] as object) }
      return original(...given)
    }
    return [name, inCommandsZone]
  })
  return Object.fromEntries(wrapped)
}

function read(invocation: Invocation, sources: unknown, given: ReadOptions = {}): AsyncSeq<unknown> {
  const { chain, settings, onWarning, onReject } = invocation
  const { zone, disambiguation } = settings
  checkReadOptions('read', anyFormat, given)
  const options = { onWarning, onReject, zone, disambiguation, keepText: true, ...given }
  const paths = [sources].flat().map(pathOf)
  // The library knows what to make of a stream, and what to say of anything else.
  if (paths.length === 0 || !paths.every(Boolean)) return (node.read as AnyFunction)(sources, options)
  const use = chain.uses.ofCall('read', sources) ?? anyUse()
  return fromAsyncBatches('read', async function* (signal) {
    const files = sourcesOf(await filesIn(paths as string[]))
    yield* new CheckedReading(invocation, use, files, options).batches(options, signal)
  })
}

function watched(
  { chain }: Invocation,
  name: ReaderName,
  source: unknown,
  options: object | undefined,
): AsyncSeq<unknown> {
  const records = (Reflect.get(node, name) as AnyFunction)(source, options)
  const [use, path] = [chain.uses.ofCall(name, source), pathOf(source)]
  if (!use || !path || use.fields.size === 0) return records
  const watch = new FieldWatch(use, chain, path)
  const end = {
    [Symbol.iterator]() {
      watch.end()
      return [].values()
    },
  }
  return records.tap((record) => watch.see([record])).chain(end)
}
