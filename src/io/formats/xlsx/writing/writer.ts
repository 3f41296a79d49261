// A sheet starts with its header and the widths of its columns, which only the last row settles. So the rows are spooled.
import type * as Fflate from 'fflate'
import { isMissing } from '../../../../support/kinds.js'
import { isUnchanged, originsOf } from '../../../../support/origin.js'
import type { ColumnLayout } from '../../../columns/column.js'
import { layoutOfColumn } from '../../../reading/file-table.js'
import type { FormatOptions, OutputFormat, Spool } from '../../../writing/format.js'
import { spoolInMemory } from '../../../writing/format.js'
import { type RowWriter, tabulating } from '../../../writing/rows.js'
import type { Row, Sheet } from '../../../writing/sheet.js'
import { present, unavailable } from '../../optional-packages.js'
import { columnLetters, mostColumns, mostRows } from '../grid.js'
import { CellWriter, textCell } from './cells.js'
import { otherParts, sheetEnd, sheetPath, sheetStart } from './parts.js'

type ZipLibrary = Pick<typeof Fflate, 'Zip' | 'ZipDeflate'>

export async function xlsxWriter(options: FormatOptions): Promise<OutputFormat> {
  const library = await loadZip()
  return tabulating(options, {
    takesLateColumns: true,
    start(sheet) {
      const columns = new SheetColumns(sheet, Boolean(options.omitted?.length))
      return () => new SheetRows(library, columns, options.openSpool ?? spoolInMemory)
    },
  })
}

async function loadZip(): Promise<ZipLibrary> {
  try {
    const { Zip, ZipDeflate } = await import(/* webpackIgnore: true */ 'fflate')
    return present({ Zip, ZipDeflate })
  } catch (cause) {
    throw unavailable('writing a workbook', ['fflate'], cause)
  }
}

/** What the files of one output share. */
class SheetColumns {
  readonly formats: string[] = []
  readonly #writers: CellWriter[] = []
  readonly #letters: string[] = []
  readonly #recomputed: boolean[]

  constructor(
    readonly sheet: Sheet,
    /** Whether folders hold some of the values. */
    private readonly isInFolders: boolean,
  ) {
    this.#recomputed = sheet.columns.map(({ field }, at) => {
      const filled = sheet.sample.filter(({ cells }) => cells[at])
      return filled.length > 0 && filled.every(({ owners }) => hasChanged(owners[at], field))
    })
  }

  #styleOf = (format: string): number => this.formats.indexOf(format) + 1 || this.formats.push(format)

  xmlOf(cells: unknown[], row: number): string {
    if (this.isInFolders && cells.every(isMissing))
      throw new Error(
        'a row has no values but those of its folders, and a workbook would lose it. Write CSV or Parquet',
      )
    let xml = `<row r="${row}">`
    for (let at = 0; at < cells.length; at++) {
      if (cells[at] === undefined) continue
      // A column's table is known by its first value.
      this.#writers[at] ??= new CellWriter(this.#styleOf, this.#layoutAt(at))
      this.#letters[at] ??= columnLetters(at)
      xml += this.#writers[at]?.xmlOf(cells[at], `${this.#letters[at]}${row}`)
    }
    return `${xml}</row>`
  }

  /** A figure that has been worked out anew may be in another unit, so a column of only those is no amount. */
  #layoutAt(at: number): ColumnLayout | undefined {
    const column = this.sheet.columns[at] ?? {}
    const layout = layoutOfColumn(column)
    const isAmount = layout?.type === 'money' || layout?.type === 'percent'
    return isAmount && this.#recomputed[at] ? undefined : layout
  }

  /** All that comes before the rows. A column that is too narrow would show a number or a date as `###`. */
  start(hasHeader: boolean): string {
    const { columns } = this.sheet
    if (columns.length > mostColumns) throw tooMany(`${mostColumns} columns`)
    const widths = columns.map(({ name }, at) =>
      Math.min(Math.max(name.length, this.#writers[at]?.width ?? 0, 6) * 1.25 + 4, 60),
    )
    const header = columns.map(({ name }, at) => textCell(name, `${columnLetters(at)}1`))
    return sheetStart(widths, hasHeader) + (hasHeader ? `<row r="1">${header.join('')}</row>` : '')
  }
}

function hasChanged(record: object | undefined, field = ''): boolean {
  const value = Reflect.get(record ?? {}, field)
  return !originsOf(record ?? {}).some(
    ({ table, values }) =>
      table.fields.includes(field) && (!values || isUnchanged(value, values[table.fields.indexOf(field)])),
  )
}

const tooMany = (limit: string) =>
  new RangeError(`a sheet holds at most ${limit}. Split the output, or write CSV or Parquet`)

const pieceLength = 2 ** 14

class SheetRows implements RowWriter {
  readonly #hasHeader: boolean
  #row: number
  #piece = ''
  #spool: Spool | undefined

  constructor(
    private readonly library: ZipLibrary,
    private readonly columns: SheetColumns,
    private readonly openSpool: () => Spool,
  ) {
    this.#hasHeader = columns.sheet.hasHeader
    this.#row = Number(this.#hasHeader)
  }

  write({ cells }: Row): void {
    if (++this.#row > mostRows) throw tooMany(`${mostRows} rows`)
    if (this.columns.sheet.hasHeader !== this.#hasHeader)
      throw new Error(
        'a record first appears after rows were written without a header. Make records of them all',
      )
    this.#piece += this.columns.xmlOf(cells, this.#row)
    if (this.#piece.length < pieceLength) return
    this.#spool ??= this.openSpool()
    this.#spool.add([[this.#piece]])
    this.#piece = ''
  }

  *#sheetXml(): Generator<string> {
    yield this.columns.start(this.#hasHeader)
    for (const [piece] of this.#spool?.lists() ?? []) yield piece as string
    yield this.#piece + sheetEnd
  }

  *finish(): Generator<Uint8Array> {
    const ready: Uint8Array[] = []
    const zip = new this.library.Zip((error, bytes) => {
      if (error) throw error
      ready.push(bytes)
    })
    const encoder = new TextEncoder()
    const parts = otherParts(this.columns.formats).map(([path, xml]): [string, Iterable<string>] => [
      path,
      [xml],
    ])
    for (const [path, pieces] of [...parts, [sheetPath, this.#sheetXml()] as const]) {
      // With one date for all, the same rows give the same bytes.
      const part = Object.assign(new this.library.ZipDeflate(path, { level: 1 }), {
        mtime: '1980-01-01T12:00',
      })
      zip.add(part)
      for (const piece of pieces) {
        part.push(encoder.encode(piece))
        if (part.size >= 2 ** 31) throw tooMany('2 GiB')
        yield* ready.splice(0)
      }
      part.push(new Uint8Array(0), true)
    }
    zip.end()
    yield* ready
  }

  close(): void {
    this.#spool?.close()
  }
}
