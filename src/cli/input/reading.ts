// `read`, as the command calls it: told which fields the chain needs, and with the checks that only its text allows.
import { fstatSync } from 'node:fs'
import type { DataSource } from '../../io/bytes/data-source.js'
import { formatNamed, formats } from '../../io/formats/table.js'
import type { ReadOptions } from '../../io/reading/options.js'
import type { ReadContext } from '../../io/reading/request.js'
import { readBatches } from '../../io/reading/run.js'
import { heapLimit } from '../../node/limits.js'
import type { ListedFile } from '../../node/reading/listing.js'
import { nodeSource } from '../../node/reading/sources.js'
import { nextOriginKey } from '../../support/origin.js'
import type { RecordUse } from '../chain/record-use.js'
import type { Invocation } from '../invocation.js'
import { outputFormatNamed } from '../output/formats.js'
import type { Terminal } from '../output/terminal.js'
import { checkColumns, type Table } from './column-checks.js'
import { FieldWatch } from './field-watch.js'
import { commandContext, readOptionsOf } from './options.js'
import { hasSlowSpreads, quickenSpreads } from './spreads.js'

export class CheckedReading {
  readonly formats = formats
  readonly context: ReadContext
  readonly watch: FieldWatch
  /** Hidden properties for the records, which report a read that the chain's text does not show. */
  traps: PropertyDescriptorMap | undefined

  constructor(
    private readonly invocation: Invocation,
    use: RecordUse,
    readonly sources: DataSource[],
    readonly options: ReadOptions,
    context: ReadContext = {},
  ) {
    const { chain, settings, strays } = invocation
    const [fields, computed] = [use.neededFields(), use.computedColumns()]
    this.watch = new FieldWatch(use, chain, sources.length > 1 ? 'the files' : (sources[0]?.name ?? ''))
    this.context = {
      ...context,
      fields,
      computed,
      dropsText: fields !== undefined || !(outputFormatNamed(settings.to).mindsChanges || chain.writesFiles),
      originKey: nextOriginKey(),
      heapBytes: heapLimit,
      onStray: (cell, name, ...place) => computed?.has(name) !== false && strays.note(cell, name, ...place),
      onLayouts: (files: Table[]) => {
        const tables = files.filter(({ layout }) => formatNamed(layout.format).hasColumns)
        this.watch.hasColumns = tables.length === files.length
        const filled = tables.filter(({ layout }) => layout.columns.length > 0)
        if (this.watch.hasColumns && filled.length > 0) this.traps = checkColumns(filled, use, chain, options)
      },
    }
  }

  async *batches(options: ReadOptions, signal: AbortSignal, more?: ReadContext): AsyncGenerator<unknown[]> {
    const { sources, watch } = this
    const batches = readBatches({ formats, sources, options, context: { ...this.context, ...more } }, signal)
    let isWaiting = false
    try {
      for (let next = await batches.next(); !next.done; next = await batches.next()) {
        this.invocation.heap.lookAfterBatch()
        watch.see(next.value)
        if (hasSlowSpreads && this.invocation.chain.hasSpread) quickenSpreads(next.value)
        if (this.traps) for (const record of next.value) Object.defineProperties(record, this.traps)
        isWaiting = true
        yield next.value
        isWaiting = false
      }
      if (!signal.aborted) watch.end()
    } finally {
      try {
        // A chain that stops early must not pass for right because the field that it misspells might have come later.
        if (isWaiting && !sources.some(({ isLive }) => isLive)) await this.#readWhileInDoubt(batches, signal)
      } finally {
        await batches.return(undefined)
      }
    }
  }

  async #readWhileInDoubt(batches: AsyncGenerator<unknown[]>, signal: AbortSignal): Promise<void> {
    while (this.watch.hasDoubt && !signal.aborted) {
      const { done, value } = await batches.next()
      if (done) this.watch.end()
      else this.watch.see(value)
    }
  }
}

/** How the command reads its files. With a terminal, it shows its progress there. */
export function inputOf(invocation: Invocation, files: ListedFile[], terminal?: Terminal): CheckedReading {
  const { chain, settings, onWarning, onReject } = invocation
  const options = { ...readOptionsOf(settings), onWarning, onReject }
  return new CheckedReading(invocation, chain.uses.input, sourcesOf(files, terminal), options, commandContext)
}

/** `-` is standard input. */
export function sourcesOf(files: ListedFile[], terminal?: Terminal): DataSource[] {
  return files.map(({ path, version }) => {
    if (path !== '-')
      return nodeSource(path, { version, onBytes: terminal?.progress(path, version?.size ?? 0) })
    const [name, stats] = ['standard input', fstatSync(0)]
    const onBytes = process.stdin.isTTY
      ? undefined
      : terminal?.progress(name, stats.isFile() ? stats.size : 0)
    return nodeSource(process.stdin, { name, onBytes })
  })
}
