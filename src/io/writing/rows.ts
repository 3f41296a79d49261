// Holds back the first elements, chooses the columns by them, and hands rows to a format.
import { type Cells, mostWaiting } from '../../sequences/stages/rows/shape.js'
import { show } from '../../support/errors.js'
import { type SourceTable, setOrigin } from '../../support/origin.js'
import { sampledRows } from '../columns/survey.js'
import type { Formatter, OutputFormat } from './format.js'
import { optionNames, type RowOptions } from './options.js'
import type { OutputBuffer } from './output-buffer.js'
import { type Row, Sheet } from './sheet.js'
import { Snapshots } from './snapshots.js'

/** Writes the rows of one file. */
export interface RowWriter extends Pick<Formatter, 'end' | 'finish' | 'revision' | 'close'> {
  write(row: Row): void
  /** Writes an element in a quicker way if it can, and tells whether it did. */
  copy?(element: unknown): boolean
}

/** A format that has columns. */
interface RowFormat {
  /** Whether it can take a column that comes after its first rows, even where they cannot be revised. */
  takesLateColumns?: boolean
  /** Whether its rows should go out when the elements pause, and not wait for a whole sample. */
  isWatched?: boolean
  /** Is called once, also for no elements, and what it gives is called for each file. */
  start(sheet: Sheet): (output: OutputBuffer) => RowWriter
}

export function tabulating(options: RowOptions, format: RowFormat): OutputFormat {
  const run = new RowRun(options, format)
  return (output, isDraft = false) => {
    const file: OutputFile = { output, takesLateColumns: isDraft || format.takesLateColumns === true }
    return {
      add: (element) => run.add(element, file),
      pause: () => run.pause(file),
      releaseSample: () => run.releaseSample(),
      end: (tables) => run.end(file, tables),
      finish: () => file.writer?.finish?.() ?? [],
      revision: () => file.writer?.revision?.(),
      close: () => file.writer?.close?.(),
    }
  }
}

interface OutputFile {
  output: OutputBuffer
  takesLateColumns: boolean
  writer?: RowWriter
}

class RowRun {
  readonly #sheet: Sheet
  readonly #snapshots = new Snapshots()
  #held: [Cells, OutputFile][] = []
  #open: ((output: OutputBuffer) => RowWriter) | undefined
  /** What the format was started with. */
  #first = { width: 0, hasHeader: false }

  constructor(
    private readonly options: RowOptions,
    private readonly format: RowFormat,
  ) {
    this.#sheet = new Sheet(options)
  }

  add(element: unknown, file: OutputFile): void {
    if (file.writer?.copy?.(element)) return
    const cells = this.#sheet.shape.cellsOf(element)
    if (this.#open) {
      if (this.#sheet.update() && !file.takesLateColumns) this.#refuseLateColumn()
      this.#writerOf(file).write(this.#sheet.rowOf(cells))
      return
    }
    const count = this.#held.push([this.#snapshots.of(cells), file])
    if (this.#snapshots.isFull || count >= (this.#awaitsSide(file) ? mostWaiting : sampledRows)) this.#start()
  }

  pause(file: OutputFile): void {
    if (!this.format.isWatched || this.#held.length === 0 || this.#awaitsSide(file)) return
    this.#sheet.wasCutShort = true
    this.#start()
  }

  releaseSample(): void {
    if (this.#held.length > 0) this.#start()
  }

  end(file: OutputFile, tables: readonly SourceTable[] = []): void {
    if (!this.#open && this.#held.length === 0) this.#meet(tables)
    if (this.#open) this.#sheet.refuseAbsentNames()
    else this.#start({ isAll: true })
    this.#writerOf(file).end?.()
  }

  /** Whether more columns are sure to come: a side of a join has only been missing so far, or every element has. */
  #awaitsSide({ takesLateColumns }: OutputFile): boolean {
    const { gap, awaitsSide, version } = this.#sheet.shape
    return gap === 'inner' || ((awaitsSide || version === 0) && !takesLateColumns && !this.options.columns)
  }

  #start({ isAll } = { isAll: false }): void {
    const sheet = this.#sheet
    const held = this.#held.splice(0)
    sheet.shape.settle()
    sheet.update()
    if (isAll) sheet.refuseAbsentNames()
    if (sheet.columns.length === 0 && held.length > 0 && this.options.omitted?.length)
      throw new Error('the folders take every column, so the files would have no rows. Keep another column')
    this.#first = { width: sheet.columns.length, hasHeader: sheet.hasHeader }
    sheet.sample = held.slice(0, sampledRows).map(([cells]) => {
      const row = sheet.rowOf(cells)
      return { cells: [...row.cells], owners: [...row.owners] }
    })
    this.#open = this.format.start(sheet)
    sheet.sample = []
    for (const [cells, file] of held) this.#writerOf(file).write(sheet.rowOf(cells))
  }

  /** An empty result has the columns that its records would have had. */
  #meet(tables: readonly SourceTable[]): void {
    for (const table of tables) {
      const record = Object.fromEntries(table.fields.map((field) => [field, undefined]))
      setOrigin(record, { table })
      this.#sheet.shape.cellsOf(record)
    }
  }

  #writerOf(file: OutputFile): RowWriter {
    file.writer ??= this.#open?.(file.output)
    return file.writer as RowWriter
  }

  #refuseLateColumn(): void {
    const { columns, hasHeader, shape } = this.#sheet
    // A whole sample would have waited for that side, and might have named the columns otherwise.
    if (this.#sheet.wasCutShort && shape.gap === 'inner')
      throw new Error(
        'an element has another shape than those before the pause in the input. Make records of them all',
      )
    const late = columns[this.#first.width]
    if (!late && hasHeader === this.#first.hasHeader) return
    const names = this.options.names ?? optionNames
    throw new Error(
      `${late ? `the column ${show(late.name)}` : 'a record'} first appears after rows were written without it. ` +
        `A file can be widened, so use ${names.file}, or name all the columns with ${names.columns}`,
    )
  }
}
