// The rows of one file, on their way through blocks and the spool into row groups.

import type { Spool } from '../../../writing/format.js'
import type { RowWriter } from '../../../writing/rows.js'
import type { Row } from '../../../writing/sheet.js'
import { blockRows, PendingColumn, type SpooledColumn, storedRows } from './blocks.js'
import type { ParquetOutput } from './output.js'
import type { ValueSurvey } from './survey.js'

/** About how many bytes may wait in the blocks of all the files together. */
const mostPendingBytes = 8 * 2 ** 20
/** A row group is held in memory, so it ends with the block that brings it to so many rows or bytes. */
const groupRows = 4 * blockRows
const groupBytes = 12 * 2 ** 20

interface BlockSize {
  rows: number
  bytes: number
}

export class ParquetRows implements RowWriter {
  readonly #pending: PendingColumn[] = []
  #block: BlockSize = { rows: 0, bytes: 0 }
  readonly #spooled: (BlockSize & { width: number })[] = []
  #spool: Spool | undefined

  constructor(
    private readonly output: ParquetOutput,
    private readonly openSpool: () => Spool,
  ) {
    output.files.add(this)
  }

  write({ cells }: Row): void {
    const { output } = this
    const pending = this.#pending
    const block = this.#block
    output.update()
    while (pending.length < output.surveys.length)
      pending.push(new PendingColumn(output.surveys[pending.length] as ValueSurvey))
    let at = 0
    let bytes = 0
    try {
      for (; at < pending.length; at++) bytes += (pending[at] as PendingColumn).set(block.rows, cells[at])
    } catch (cause) {
      throw output.explained(cause, at, output.rows + 1)
    }
    output.rows++
    output.pendingBytes += bytes
    block.bytes += bytes
    if (++block.rows === blockRows) this.spill()
    else if (output.pendingBytes > mostPendingBytes) for (const file of output.files) file.spill()
  }

  spill(): void {
    const { rows, bytes } = this.#block
    if (rows === 0) return
    this.#spool ??= this.openSpool()
    this.#spool.add(this.#pending.map((column) => column.take(rows)))
    this.#spooled.push({ rows, bytes, width: this.#pending.length })
    this.output.pendingBytes -= bytes
    this.#block = { rows: 0, bytes: 0 }
  }

  finish(): Iterable<Uint8Array> {
    return this.output.bytesOf(this.#groups())
  }

  close(): void {
    this.output.files.delete(this)
    this.#spool?.close()
  }

  /** The last block is still in memory, so a small file never touches the disk. */
  *#blocks(): Generator<[BlockSize, SpooledColumn[]]> {
    const lists = this.#spool?.lists()
    const nextColumn = () => lists?.next().value as SpooledColumn
    for (const block of this.#spooled) yield [block, Array.from({ length: block.width }, nextColumn)]
    const last = this.#block
    if (last.rows > 0) yield [last, this.#pending.map((column) => column.take(last.rows))]
  }

  *#groups(): Generator<unknown[][]> {
    const columns = this.output.written
    const newGroup = () => ({ rows: 0, bytes: 0, blocks: columns.map((): unknown[][] => []) })
    const joined = () => group.blocks.map((blocks) => ([] as unknown[]).concat(...blocks))
    let group = newGroup()
    for (const [{ rows, bytes }, spooled] of this.#blocks()) {
      for (const [at, column] of columns.entries()) {
        try {
          group.blocks[at]?.push(storedRows(rows, column, spooled[at]))
        } catch (cause) {
          throw this.output.explained(cause, at)
        }
      }
      group.rows += rows
      // A column that came later takes room in these rows too.
      group.bytes += bytes + 8 * rows * (columns.length - spooled.length)
      if (group.rows < groupRows && group.bytes < groupBytes) continue
      yield joined()
      group = newGroup()
    }
    if (group.rows > 0) yield joined()
  }
}
