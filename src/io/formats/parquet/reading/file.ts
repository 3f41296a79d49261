// Opens a file: reads its footer, checks that it agrees with itself, and finds the chunks of its columns.
import type { ColumnChunk, ColumnMetaData, FileMetaData, RowGroup, SchemaTree } from 'hyparquet'
import { messageOf, show } from '../../../../support/errors.js'
import { ByteReader, damaged } from '../../../bytes/binary/byte-reader.js'
import { crc32 } from '../../../bytes/binary/crc.js'
import { type WholeFile, wholeFileOf } from '../../../bytes/binary/whole-file.js'
import type { DataSource } from '../../../bytes/data-source.js'
import type { ReadRequest } from '../../../reading/request.js'
import { type GivenLibraries, loadCompressors, loadReader } from '../libraries.js'
import type { Chunk, Unpack } from '../pages/chunk-reader.js'
import { unsnappy } from '../pages/snappy.js'
import { readStruct, type Struct } from '../pages/thrift.js'
import { leavesOf, logicalTypeOf, type Shape, shapeOf } from '../shapes.js'

export async function openParquet(
  source: DataSource,
  { options, signal }: ReadRequest,
): Promise<ParquetFile> {
  const given: GivenLibraries = options.parquet ?? {}
  const library = await loadReader(given)
  const bytes = await wholeFileOf(source, signal)
  const footer = await footerOf(source.name, bytes)
  try {
    // The library allocates a list by its stated length, and goes round for ever on a negative count of children.
    const { 2: schema } = readStruct(new ByteReader(footer)) as { 2: Struct[] }
    if (schema.some(({ 5: children = 0 }) => !(Number(children) >= 0))) throw damaged('a count is negative')
    const metadata = library.parquetMetadata(footer.buffer)
    return new ParquetFile(source.name, bytes, given, metadata, library.parquetSchema(metadata))
  } catch (cause) {
    const reason = cause instanceof TypeError ? 'the file is damaged: a part is missing' : messageOf(cause)
    throw new Error(`${source.name}: the footer of this Parquet file cannot be read: ${reason}`, { cause })
  }
}

/** A file ends with its footer, the footer's length, and the mark that it also starts with. */
async function footerOf(name: string, bytes: WholeFile): Promise<Uint8Array<ArrayBuffer>> {
  const { size } = bytes
  const mark = String.fromCharCode(...(await bytes.slice(0, Math.min(size, 4))))
  if (mark === 'PARE') throw new Error(`${name}: this Parquet file is encrypted, and cannot be read`)
  if (mark !== 'PAR1')
    throw new Error(`${name}: this is ${size === 0 ? 'empty, and ' : ''}not a Parquet file`)
  const end = new ByteReader(await bytes.slice(Math.max(size - 8, 4), size))
  const length = end.left === 8 ? end.unsigned(4) : Infinity
  if (String.fromCharCode(...end.take()) !== mark || length > size - 12)
    throw new Error(`${name}: this Parquet file has no footer. It was cut short, or is still being written`)
  return new Uint8Array(await bytes.slice(size - 8 - length, size))
}

const leafNodesOf = (node: SchemaTree): SchemaTree[] =>
  node.children.length > 0 ? node.children.flatMap(leafNodesOf) : [node]

function isPossibleLeaf({ element }: SchemaTree): boolean {
  const logical = logicalTypeOf(element)
  const isPossible =
    logical?.type !== 'DECIMAL' ||
    (logical.scale >= 0 && logical.scale <= logical.precision && logical.precision <= 1000)
  if (!isPossible) return false
  return element.type === 'FIXED_LEN_BYTE_ARRAY'
    ? Number(element.type_length) > 0
    : element.type !== undefined
}

/** The library does not look at the checksum. It is of the last member, and is followed by that member's size. */
function passesGzipCheck(packed: Uint8Array, bytes: Uint8Array): boolean {
  const end = new ByteReader(packed.subarray(-8))
  const checksum = end.unsigned(4) | 0
  return checksum === crc32(bytes.subarray(bytes.length - end.unsigned(4)))
}

/** Early programs left the header of a dictionary out of its chunk's size. */
const slackBytes = 100

export class ParquetFile {
  readonly columns: Shape[]
  /** The place of each leaf's chunk in a row group. */
  readonly #places: Map<Shape, number>

  constructor(
    readonly name: string,
    private readonly bytes: WholeFile,
    private readonly given: GivenLibraries,
    readonly metadata: FileMetaData,
    root: SchemaTree,
  ) {
    this.columns = root.children.map((node) => shapeOf(node))
    this.#places = new Map(this.columns.flatMap(leavesOf).map((leaf, place) => [leaf, place]))
    const names = new Set(root.children.map(({ element }) => element.name))
    if (names.size < this.columns.length) throw new Error('two columns have the same name')
    if (!this.#isConsistent(root)) throw damaged('its schema and its row groups do not match')
  }

  /** Most facts are stated twice, so a changed byte shows. */
  #isConsistent(root: SchemaTree): boolean {
    const { num_rows, row_groups, schema } = this.metadata
    const nodes = root.children.flatMap(leafNodesOf)
    const leaves = [...this.#places.keys()]
    function matches({ meta_data: chunk }: ColumnChunk, place: number, rows: bigint): boolean {
      const { element, path } = nodes[place] as SchemaTree
      // An encrypted column hides these facts.
      if (!chunk) return true
      const isCounted = leaves[place]?.depth ? chunk.num_values >= rows : chunk.num_values === rows
      return isCounted && chunk.type === element.type && String(chunk.path_in_schema) === String(path)
    }
    const isWhole = ({ columns, num_rows: rows }: RowGroup) =>
      rows >= 0n &&
      columns.length === nodes.length &&
      columns.every((chunk, place) => matches(chunk, place, rows))
    const rows = row_groups.reduce((sum, group) => sum + group.num_rows, 0n)
    return (
      root.count === schema.length &&
      schema.every(({ name }) => typeof name === 'string') &&
      nodes.every(isPossibleLeaf) &&
      row_groups.every(isWhole) &&
      // Some programs leave the total at zero.
      (rows === num_rows || (num_rows === 0n && nodes.length > 0))
    )
  }

  #columnChunk(leaf: Shape, group: number): ColumnChunk {
    return this.metadata.row_groups[group]?.columns[this.#places.get(leaf) as number] as ColumnChunk
  }

  metadataOf(leaf: Shape, group: number): ColumnMetaData {
    const { meta_data, crypto_metadata, file_path } = this.#columnChunk(leaf, group)
    if (!meta_data || crypto_metadata) throw new Error('it is encrypted, and cannot be read')
    if (file_path) throw new Error(`its values are in another file, ${show(file_path)}`)
    return meta_data
  }

  async chunkOf(leaf: Shape, group: number): Promise<Chunk> {
    const metadata = this.metadataOf(leaf, group)
    const { size } = this.bytes
    // Zero stands for a page that is not there.
    const offsets = [metadata.dictionary_page_offset, metadata.data_page_offset].map(Number)
    const start = Math.min(size, ...offsets.filter((offset) => offset > 0))
    const end = Math.min(size, start + Math.max(Number(metadata.total_compressed_size) || 0, 0) + slackBytes)
    const bytes = await this.bytes.slice(start, end)
    // A view of Node's kind of bytes is slower to make.
    return {
      bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
      metadata,
      unpack: await this.#unpacker(metadata),
    }
  }

  async #unpacker({ codec }: ColumnMetaData): Promise<Unpack | undefined> {
    if (codec === 'UNCOMPRESSED') return undefined
    if (codec === 'SNAPPY') return unsnappy
    const unpack = codec && (await loadCompressors(this.given, codec))[codec]
    if (!unpack) throw new Error(`its codec, ${codec ?? 'which has no known name'}, cannot be read`)
    return (packed, size) => {
      try {
        const bytes = unpack(packed, size)
        if (codec !== 'GZIP' || passesGzipCheck(packed, bytes)) return bytes
      } catch (cause) {
        throw damaged(`a page cannot be unpacked (${messageOf(cause)})`)
      }
      throw damaged('a page fails its checksum')
    }
  }

  explained(cause: unknown, { element }: Shape, group: number): Error {
    return new Error(
      `${this.name}, column ${show(element.name)}, row group ${group + 1}: ${messageOf(cause)}`,
      { cause },
    )
  }
}
