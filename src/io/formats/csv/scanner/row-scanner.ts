// Reads ordinary rows straight from their bytes, by a function that is made for the layout and the set of fields. It
// stops at any other row before it has made anything of it.

import { asRead, type Origin, setOrigin } from '../../../../support/origin.js'
import type { Block } from '../../../bytes/blocks.js'
import { generated, mayGenerate } from '../../../reading/generating.js'
import type { RowLayout } from '../../../reading/layout.js'
import type { RecordMaker } from '../../../reading/record-maker.js'
import { blockBytes } from '../../../writing/blocks.js'
import { dialectOf } from '../dialect.js'
import { CellConverter } from './cell-converter.js'
import { CellFinder } from './cell-finder.js'
import type { RowPlan } from './row-code.js'
import { codeOf } from './row-code.js'
import { Suspects } from './suspects.js'

export interface RowScanner {
  load(block: Block): void
  /** Reads rows from the start of a line in the block's text. It gives the start and the number of the line that stopped it. */
  read(at: number, line: number, records: unknown[]): [at: number, line: number]
}

/** It leaves the place at which it stopped in `cells`. */
type ReadRows = (
  cells: CellFinder,
  converters: CellConverter[],
  suspects: Suspects,
  shared: Origin,
  records: unknown[],
  at: number,
  line: number,
) => void

const mostFields = 1000
/** ASCII that is no part of a whole number. */
const scannableSeparator = /^[\t -,./:-~]$/
/** The scanner does not measure a row. Under a lower limit than this, one that spans lines in a block could be too long. */
const ampleRecordBytes = 2 * blockBytes

export function scannerFor(plan: RowPlan, make: RecordMaker, sharedOrigin: Origin): RowScanner | undefined {
  const { layout, request, fields } = plan
  const { options, input, originKey: key } = request
  const dialect = dialectOf(layout.separator ?? ',', options)
  if (!mayGenerate() || !scannableSeparator.test(dialect.separator) || fields.length > mostFields)
    return undefined
  const id = JSON.stringify([sharedOrigin.table.fields, key?.description])
  const readRows = generated<ReadRows>(codeOf(plan, dialect), { make, key, setOrigin, asRead }, id)
  if (!readRows) return undefined
  const spansLines =
    (dialect.separator !== '\t' || options.quotes === true) && input.maxRecordBytes > ampleRecordBytes
  const cells = new CellFinder(dialect, spansLines)
  const converters = fields.map((field) => new CellConverter(field, cells, request, fields.length))
  const suspects = new Suspects(layout.rows as RowLayout, options, cells)
  return {
    load: (block) => cells.load(block),
    read(at, line, records) {
      readRows(cells, converters, suspects, sharedOrigin, records, cells.byteAt(at), line)
      return [cells.characterAt(Math.min(cells.stoppedAt, cells.end)), cells.stoppedOnLine]
    },
  }
}
