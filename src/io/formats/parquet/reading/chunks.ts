import type { ColumnChunk, RowGroup } from 'hyparquet'
import { show } from '../../../../support/errors.js'
import { messageOf } from '../../../bytes/input.js'
import { loadCompressors } from '../libraries.js'
import type { ParquetFile } from './file.js'
import { type Conversion, strictText } from './leaves.js'
import type { ParquetColumnPlan } from './nesting.js'

/** The values of one column in one row group. They are converted as they are taken, to keep few in memory. */
export class ChunkCursor {
  #at = 0

  constructor(
    private readonly pages: ArrayLike<unknown>[],
    private readonly convert: Conversion | undefined,
    private readonly explained: (cause: unknown) => Error,
  ) {}

  /** The next values. A null is `undefined`, as an empty cell is. */
  take(count: number): unknown[] {
    const { pages, convert } = this
    const values = new Array(count)
    try {
      for (let done = 0; done < count; ) {
        const page = pages[0] as ArrayLike<unknown>
        const end = Math.min(page.length, this.#at + count - done)
        for (let at = this.#at; at < end; at++) {
          const stored = page[at]
          values[done++] = stored === null ? undefined : convert ? convert(stored as never) : stored
        }
        this.#at = end < page.length ? end : 0
        if (end === page.length) pages.shift()
      }
    } catch (cause) {
      throw this.explained(cause)
    }
    return values
  }
}

export async function readChunk(
  file: ParquetFile,
  name: string,
  { schema, leaves, convert }: ParquetColumnPlan,
  groupIndex: number,
): Promise<ChunkCursor> {
  function explained(cause: unknown): Error {
    return new Error(`${file.name}, column ${show(name)}, row group ${groupIndex + 1}: ${messageOf(cause)}`, {
      cause,
    })
  }
  const group = file.metadata.row_groups[groupIndex] as RowGroup
  const columns = leaves.map(({ leaf, path }) => renamed(file.chunkOf(leaf, group), path))
  const codec = columns.map((chunk) => chunk.meta_data?.codec).find((codec) => codec && !isBuiltIn(codec))
  const compressors = codec && (await loadCompressors(file.given, codec))
  const pages: ArrayLike<unknown>[] = []
  try {
    await file.library.parquetRead({
      file: file.bytes,
      metadata: {
        ...file.metadata,
        schema: [{ name: 'root', num_children: 1 }, ...schema],
        num_rows: group.num_rows,
        row_groups: [{ ...group, columns }],
      },
      compressors,
      utf8: false,
      parsers: { stringFromBytes: strictText, timestampFromNanoseconds: (nanoseconds) => nanoseconds },
      onChunk: ({ columnData }) => pages.push(columnData),
    })
    const count = pages.reduce((sum, page) => sum + page.length, 0)
    if (count !== Number(group.num_rows)) throw new Error(`it has ${count} values for ${group.num_rows} rows`)
  } catch (cause) {
    throw explained(cause)
  }
  return new ChunkCursor(pages, convert, explained)
}

const isBuiltIn = (codec: string) => codec === 'UNCOMPRESSED' || codec === 'SNAPPY'

function renamed(chunk: ColumnChunk, path: string[]): ColumnChunk {
  return { ...chunk, meta_data: chunk.meta_data && { ...chunk.meta_data, path_in_schema: path } }
}
