// Every row group of a Parquet file has the same columns and types, and so has every file of a split output. Only the
// last row can settle them, so the rows are surveyed and spooled as they come, and written at the end.
import type { KeyValue } from 'hyparquet'
import type { SchemaElement } from 'hyparquet-writer'
import { messageOf, show } from '../../../../support/errors.js'
import { equal } from '../../../../values/equal.js'
import type { Column } from '../../../writing/sheet.js'
import type { ParquetWriterLibrary } from '../libraries.js'
import type { Shape } from '../shapes.js'
import { keptShapeOf, sourceSchemaOf } from './kept-types.js'
import { allowsDictionary, lastResort, topColumn, type WrittenColumn } from './schema.js'
import { ValueSurvey } from './survey.js'

/** What the files of one output share. */
export class ParquetOutput {
  readonly surveys: ValueSurvey[] = []
  rows = 0
  /** About how many bytes wait in memory, and the files that they belong to. */
  pendingBytes = 0
  readonly files = new Set<{ spill(): void }>()
  /** The places of the columns that have had no value, and whose table is not known. */
  #unknown: number[] = []
  #written: WrittenColumn[] | undefined

  constructor(
    private readonly library: ParquetWriterLibrary,
    /** It grows when a column comes late. */
    private readonly columns: readonly Column[],
    private readonly warn?: (note: string) => void,
  ) {}

  /** Takes note of new columns, and of the tables that they come from. */
  update(): void {
    const { surveys, columns } = this
    while (surveys.length < columns.length) {
      const survey = new ValueSurvey(this.library)
      survey.hasMissing = this.rows > 0
      this.#unknown.push(surveys.push(survey) - 1)
    }
    if (this.#unknown.length === 0) return
    this.#unknown = this.#unknown.filter((at) => {
      const [column, survey] = [columns[at] as Column, surveys[at] as ValueSurvey]
      const shape = column.table && keptShapeOf(column)
      if (shape) survey.keep(shape)
      return !column.table && survey.count === 0
    })
  }

  /** Once all the rows have come. */
  get written(): WrittenColumn[] {
    this.update()
    this.#written ??= this.columns.map(({ name }, at) => {
      const column = topColumn(name, this.surveys[at] as ValueSurvey)
      if (column.schema.some(({ logical_type }) => logical_type === lastResort))
        this.warn?.(
          `no one type holds all the values of the column ${show(name)}, so they are stored as JSON`,
        )
      return column
    })
    return this.#written
  }

  /** The bytes of a file. Each row group is a list of columns. */
  *bytesOf(groups: Iterable<unknown[][]>): Generator<Uint8Array> {
    const { library, written } = this
    if (written.length === 0 && this.rows > 0)
      throw new Error('records with no fields cannot be written as Parquet')
    if (written.length === 0)
      this.warn?.(
        'there are no records, so the Parquet file has no columns, and some programs refuse it. Name the columns to write them anyway',
      )
    const writer = new library.ByteWriter()
    const schema = [
      { name: 'root', num_children: written.length },
      ...written.flatMap(({ schema }) => schema),
    ]
    const file = new library.ParquetWriter({
      writer,
      schema: schema as SchemaElement[],
      kvMetadata: this.#notes(),
    })
    const settings = this.columns.map(({ name }, at) => ({
      name,
      encoding: allowsDictionary(this.surveys[at] as ValueSurvey) ? undefined : ('PLAIN' as const),
      // Intervals have no order.
      statistics: !written[at]?.schema.some(({ converted_type }) => converted_type === 'INTERVAL'),
    }))
    /** The writer keeps its offset in the file apart from its index in the buffer, so that it can be emptied. */
    function drained(): Uint8Array {
      const bytes = writer.getBytes().slice()
      writer.index = 0
      return bytes
    }
    for (const group of groups) {
      const columnData = settings.map((setting, at) => ({ ...setting, data: group[at] as unknown[] }))
      file.write({ columnData, rowGroupSize: group[0]?.length })
      yield drained()
    }
    file.finish()
    yield drained()
  }

  /** What Arrow noted of the source holds only if no column has changed. */
  #notes(): KeyValue[] | undefined {
    const { arrow, columns: shapes = [] } = (this.columns[0] && sourceSchemaOf(this.columns[0])) ?? {}
    const unchanged = (shape: Shape) =>
      topColumn(shape.element.name, new ValueSurvey(this.library, shape)).schema
    const schemas = this.written.map(({ schema }) => schema)
    return arrow && equal(shapes.map(unchanged), schemas) ? [arrow] : undefined
  }

  explained(cause: unknown, at: number, row?: number): Error {
    const place = `the column ${show(this.columns[at]?.name)}${row ? ` of row ${row}` : ''}`
    return new Error(`${place} cannot be written as Parquet: ${messageOf(cause)}`, { cause })
  }
}
