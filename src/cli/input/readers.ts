// The readers that a chain has in scope. They are the library's, with the warnings that the command gives of its input.
import { type CsvOptions, type ReadOptions, readRules } from '../../io/reading/options.js'
import { sniffSources } from '../../io/reading/sniff.js'
import * as node from '../../node/index.js'
import { nodeSource, pathOf, sizeOnDisk } from '../../node/reading/streams.js'
import type { AsyncSeq } from '../../sequences/seq.js'
import { fromAsyncBatches } from '../../sequences/sources/batches.js'
import { show } from '../../support/errors.js'
import { checkOptions, isRecord } from '../../support/options.js'
import { ignore } from '../../support/promises.js'
import { anyUse, type RecordUse } from '../chain/record-use.js'
import { type ReaderName, readerNames } from '../chain/sources.js'
import { CheckedReading, type Invocation } from './checked-reading.js'
import { FieldWatch } from './field-watch.js'

type AnyReader = (source: unknown, options?: object) => AsyncSeq<unknown>

export class ChainReaders {
  readonly scope = Object.fromEntries(
    readerNames.map((name) => [
      name,
      (source: unknown, options?: object) =>
        name === 'read' ? this.#read(source, options) : this.#watched(name, source, options),
    ]),
  )
  /** The looks at the files that `csv` reads, by their paths. */
  readonly #looks = new Map<string, Promise<void>>()

  constructor(private readonly invocation: Invocation) {}

  /** Settles when every warning has been given. */
  settled(): Promise<unknown> {
    return Promise.all(this.#looks.values())
  }

  #read(sources: unknown, given: ReadOptions = {}): AsyncSeq<unknown> {
    const { chain, settings, warn, onReject } = this.invocation
    checkOptions('read', given, readRules)
    const options = { onWarning: warn, onReject, zone: settings.zone, ...given }
    const paths = [sources].flat().map(pathOf)
    // The library knows what to make of a stream, and what to say of anything else.
    if (paths.length === 0 || !paths.every(Boolean)) return (node.read as AnyReader)(sources, options)
    const use = chain.uses.ofCall('read', sources) ?? anyUse()
    return fromAsyncBatches('read', (signal) => {
      const files = (paths as string[]).map((path) => nodeSource(path))
      return new CheckedReading(this.invocation, use, files, options, { name: paths.join(', ') }).batches(
        options,
        signal,
      )
    })
  }

  #watched(name: ReaderName, source: unknown, options: object | undefined): AsyncSeq<unknown> {
    const { chain, warn } = this.invocation
    const isCsv = name.startsWith('csv')
    const given =
      isCsv && (options === undefined || isRecord(options)) ? { onWarning: warn, ...options } : options
    const records = (Reflect.get(node, name) as AnyReader)(source, given)
    const [use, path] = [chain.uses.ofCall(name, source), pathOf(source)]
    if (!use || !path) return records
    if (isCsv && !this.#looks.has(path) && sizeOnDisk(path)) {
      // If the file cannot be sniffed, its reader says why.
      this.#looks.set(path, this.#warnOfText(name, path, use, options).catch(ignore))
    }
    const watch = new FieldWatch(use, chain, warn, path)
    const end = {
      [Symbol.iterator]() {
        watch.end()
        return [].values()
      },
    }
    return use.fields.size > 0 ? records.tap((record) => watch.see([record])).chain(end) : records
  }

  /** `csv` gives text where the command's input has numbers and dates, so the two would not match. */
  async #warnOfText(name: string, path: string, use: RecordUse, given: CsvOptions = {}): Promise<void> {
    const { chain, warn } = this.invocation
    const options: ReadOptions = { ...given, format: 'csv', onWarning: ignore, onReject: ignore }
    const [layout] = await sniffSources(
      [nodeSource(path)],
      options,
      { isForShow: false },
      new AbortController().signal,
    )
    const isUsed = (column: string) =>
      use.isCompared || use.fields.has(column) || (use.escapes && chain.words.includes(column))
    const converted = (given.only ? [] : (layout?.columns ?? []))
      .filter(
        ({ type, isGiven, isAsWritten }) => !isGiven && !isAsWritten && type !== 'text' && type !== 'empty',
      )
      .map((column) => column.name)
      .filter(isUsed)
    if (converted.length === 0) return
    const columns = `${converted.length > 1 ? 'columns' : 'column'} ${converted.slice(0, 5).map(show).join(', ')}`
    warn(
      `${name}('${path}') leaves the ${columns} as text. To convert numbers and dates as the command does, use read('${path}')`,
    )
  }
}
