// The records of one source, as its layout has them.

import { show } from '../../support/errors.js'
import { setField } from '../../support/fields.js'
import { isRecord } from '../../support/options.js'
import type { DataSource } from '../bytes/data-source.js'
import type { Work } from '../bytes/work.js'
import { mapBatches } from '../bytes/work.js'
import { RecordConverter } from './converting.js'
import type { FileFormat } from './format.js'
import type { Layout } from './layout.js'
import type { ReadRequest } from './request.js'
import { wantedBy } from './request.js'

/** The values that are the same in all the records of a file: of its folders, its name, and the columns that it lacks. */
export function constantsOf({ columns }: Layout, request: ReadRequest): Map<string, unknown> {
  const { input, options } = request
  const wants = wantedBy(request)
  const constants = new Map<string, unknown>()
  for (const column of columns.filter(({ name }) => wants(name))) {
    if (column.isAbsent) constants.set(column.name, undefined)
    else if (column.inFolder !== undefined)
      constants.set(column.name, request.parserFor(column)(column.inFolder, 1))
  }
  if (options.fileColumn === undefined) return constants
  if (columns.some(({ name }) => name === options.fileColumn))
    throw cannotAdd(request, 'its records have that field already')
  return constants.set(options.fileColumn, input.name)
}

const cannotAdd = ({ input, options }: ReadRequest, problem: string) =>
  new TypeError(
    `${input.name}: ${input.spell('fileColumn', options.fileColumn)} cannot add a field, since ${problem}`,
  )

export function* recordsOf(
  source: DataSource,
  format: FileFormat,
  layout: Layout,
  request: ReadRequest,
): Work {
  // A table of text converts its cells, and adds its constants, as it makes each record.
  if (layout.separator !== undefined) return yield* format.open(source, layout, request)
  const constants = constantsOf(layout, request)
  const converter = new RecordConverter(layout, request)
  const records = format.open(source, layout, request)
  if (constants.size === 0 && converter.isIdle) return yield* records
  yield* mapBatches(records, function* (batch) {
    const done: unknown[] = []
    try {
      for (const record of batch)
        if (converter.convert(record)) done.push(completed(record, constants, request))
    } finally {
      if (done.length > 0) yield done
    }
  })
  converter.end()
}

function completed(record: unknown, constants: Map<string, unknown>, request: ReadRequest): unknown {
  for (const [name, value] of constants) {
    if (isRecord(record) && !Object.hasOwn(record, name))
      setField(record as Record<string, unknown>, name, value)
    else if (name === request.options.fileColumn)
      throw cannotAdd(
        request,
        isRecord(record) ? 'its records have that field already' : `${show(record)} is no record`,
      )
  }
  return record
}
