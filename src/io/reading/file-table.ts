// What the records of one file share, which lets a writer write them as they were read.
import { type Chain, PLAN } from '../../sequences/engine/chain.js'
import { stepsOf } from '../../sequences/engine/plan.js'
import type { SourceTable } from '../../support/origin.js'
import type { ColumnLayout } from '../columns/column.js'
import { keepsElements } from './chain-steps.js'
import type { Layout } from './layout.js'
import { type ReadRequest, wantedBy } from './request.js'

export interface FileTable extends SourceTable {
  readonly layout: Layout
  /** Whether its records are to be written in plain form, since the files that are read with it are written otherwise. */
  readonly isPlain: boolean
  /** What a format that stores types wants its own writer to know. */
  readonly stored?: unknown
}

export function tableFor(layout: Layout, request: ReadRequest, stored?: unknown): FileTable {
  const wants = wantedBy(request)
  const columns = layout.columns.filter(({ name }) => wants(name))
  const fields = [
    ...columns.map(({ name }) => name),
    ...(request.options.fileColumn ? [request.options.fileColumn] : []),
  ]
  const { doubts } = request
  for (const { name, doubt } of columns) if (doubt) doubts.set(name, doubt.problem)
  const table = { fields, doubts, layout, isPlain: layout.isMixed === true, stored }
  request.onTable?.(table)
  return table
}

export interface TableField {
  table?: SourceTable | undefined
  field?: string | undefined
}

/** How a field of a table was read, if that table is a file's. */
export function layoutOfColumn({ table, field }: TableField): ColumnLayout | undefined {
  return (table as Partial<FileTable> | undefined)?.layout?.columns.find(({ name }) => name === field)
}

/** On the input of a reader's plan: the tables that its last run has opened. */
export const TABLES: unique symbol = Symbol('tables')

/** For a result that is empty: the tables whose records it would have held, if its steps only leave out or reorder them. */
export function tablesOf(sequence: unknown): readonly FileTable[] | undefined {
  const plan = (sequence as Partial<Chain> | null | undefined)?.[PLAN]
  return plan && stepsOf(plan).every(keepsElements)
    ? (plan.input as { [TABLES]?: FileTable[] })[TABLES]
    : undefined
}
