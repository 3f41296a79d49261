import { Input } from '../../io/bytes/input.js'
import type { DataSource } from '../../io/bytes/source.js'
import { formatNamed } from '../../io/formats/table.js'
import type { Layout } from '../../io/reading/layout.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { readBatches } from '../../io/reading/read.js'
import type { ReadContext } from '../../io/reading/sniff.js'
import type { Settings } from '../arguments.js'
import type { ChainText } from '../chain/chain-text.js'
import type { RecordUse } from '../chain/record-use.js'
import type { HeapWatch } from '../heap-watch.js'
import { checkColumns } from './absent-columns.js'
import type { DateForms } from './date-forms.js'
import { doubtOfArithmetic, doubtOfEmptyCells } from './empty-cells.js'
import { FieldWatch } from './field-watch.js'
import { contextFor } from './options.js'

/** What all the readers of one command share. */
export interface Invocation {
  chain: ChainText
  settings: Settings
  heap: HeapWatch
  dateForms: DateForms
  warn(warning: string): void
  onReject: ReadOptions['onReject']
}

/** `read`, steered by how the chain uses the records, and with the warnings that only the chain's text can give. */
export class CheckedReading {
  readonly context: ReadContext
  readonly watch: FieldWatch

  constructor(
    private readonly invocation: Invocation,
    private readonly use: RecordUse,
    readonly sources: DataSource[],
    readonly options: ReadOptions,
    { name, ...context }: ReadContext & { name?: string },
  ) {
    const { chain, settings, warn } = invocation
    this.context = { ...contextFor(use, chain, settings), ...context }
    this.watch = new FieldWatch(use, chain, warn, name)
  }

  async *batches(options: ReadOptions, signal: AbortSignal): AsyncGenerator<unknown[]> {
    let traps: PropertyDescriptorMap | undefined
    const onLayout = (layout: Layout, source: DataSource) => {
      traps = this.check(layout, source)
    }
    for await (const records of readBatches(this.sources, options, { ...this.context, onLayout }, signal)) {
      this.invocation.heap.lookAfterBatch()
      this.watch.see(records)
      if (traps) for (const record of records) Object.defineProperties(record, traps)
      yield records
    }
    if (!signal.aborted) this.watch.end()
  }

  /** Holds the chain to a file's header. It gives the hidden properties that the file's records need, if any. */
  check(layout: Layout, { name }: DataSource): PropertyDescriptorMap | undefined {
    const { use, options, invocation } = this
    for (const warning of invocation.dateForms.add(name, layout, use, options)) invocation.warn(warning)
    if (!formatNamed(layout.format).hasColumns || layout.columns.length === 0) return undefined
    this.watch.hasColumns = true
    const doubt = doubtOfEmptyCells(layout, use, invocation.chain) ?? doubtOfArithmetic(layout, use)
    if (doubt) invocation.warn(doubt)
    const input = new Input(name, options, this.context.spell)
    return checkColumns(
      input,
      layout,
      { use, chain: invocation.chain, added: options.fileColumn },
      invocation.warn,
    )
  }
}
