import type { AsyncBuffer, ColumnChunk, FileMetaData, RowGroup, SchemaTree } from 'hyparquet'
import type { DataSource } from '../../../bytes/data-source.js'
import { startsAsGzip } from '../../../bytes/gzip.js'
import { messageOf } from '../../../bytes/input.js'
import type { ReadRequest } from '../../../reading/request.js'
import { type GivenLibraries, loadReader, type ParquetLibrary } from '../libraries.js'

/** A file whose footer has been read. */
export interface ParquetFile {
  name: string
  library: ParquetLibrary
  given: GivenLibraries
  bytes: AsyncBuffer
  metadata: FileMetaData
  columns: SchemaTree[]
  chunkOf(leaf: SchemaTree, group: RowGroup): ColumnChunk
}

export async function openParquet(
  source: DataSource,
  { options, signal }: ReadRequest,
): Promise<ParquetFile> {
  const { name } = source
  const given: GivenLibraries = options.parquet ?? {}
  const library = await loadReader(given)
  const bytes = await bytesOf(source, signal)
  await requireMarks(name, bytes)
  try {
    const metadata = await library.parquetMetadataAsync(bytes)
    const columns = library.parquetSchema(metadata).children
    const names = columns.map(({ element }) => element.name)
    if (new Set(names).size < names.length) throw new Error('two columns have the same name')
    const places = new Map(columns.flatMap(leavesOf).map((leaf, place) => [leaf, place]))
    const chunkOf = (leaf: SchemaTree, group: RowGroup) =>
      group.columns[places.get(leaf) as number] as ColumnChunk
    return { name, library, given, bytes, metadata, columns, chunkOf }
  } catch (cause) {
    throw new Error(`${name}: the footer of this Parquet file cannot be read: ${messageOf(cause)}`, { cause })
  }
}

export const leavesOf = (node: SchemaTree): SchemaTree[] =>
  node.children.length > 0 ? node.children.flatMap(leavesOf) : [node]

async function requireMarks(name: string, bytes: AsyncBuffer): Promise<void> {
  const markAt = async (start: number) => new TextDecoder().decode(await bytes.slice(start, start + 4))
  const size = bytes.byteLength
  const first = size < 4 ? '' : await markAt(0)
  if (first === 'PARE') throw new Error(`${name}: this Parquet file is encrypted, and cannot be read`)
  if (first !== 'PAR1')
    throw new Error(`${name}: this is ${size === 0 ? 'empty, and ' : ''}not a Parquet file`)
  if (size < 12 || (await markAt(size - 4)) !== 'PAR1')
    throw new Error(`${name}: this Parquet file has no footer. It was cut short, or is still being written`)
}

/** A stream can be read only once, and is both sniffed and opened. */
const gatheredStreams = /* @__PURE__ */ new WeakMap<DataSource, AsyncBuffer>()

async function bytesOf(source: DataSource, signal: AbortSignal): Promise<AsyncBuffer> {
  const { size, slice } = source
  if (size === undefined || !slice) {
    if (!gatheredStreams.has(source)) gatheredStreams.set(source, await gathered(source, signal))
    return gatheredStreams.get(source) as AsyncBuffer
  }
  if (await isGzip(source)) return gathered(source, signal)
  return {
    byteLength: size,
    slice: async (start, end = size) => bufferOf(await slice(start, Math.min(end, size))),
  }
}

export async function isGzip(source: DataSource): Promise<boolean> {
  return startsAsGzip((await source.slice?.(0, 2)) ?? [])
}

function bufferOf(bytes: Uint8Array): ArrayBuffer {
  // The library asks with `instanceof`, which fails for a buffer of another realm.
  const isWhole = bytes.buffer instanceof ArrayBuffer && bytes.length === bytes.buffer.byteLength
  return (isWhole ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer
}

const mostGatheredMiB = 512

/** A Parquet file says at its end where everything is, so one that cannot be read from there is held whole. */
async function gathered(source: DataSource, signal: AbortSignal): Promise<AsyncBuffer> {
  const pieces: Uint8Array[] = []
  let size = 0
  const pass = source.open('read')
  try {
    for (let next = await pass.next(); !next.done; next = await pass.next()) {
      if (typeof next.value === 'string') throw new Error(`${source.name}: Parquet needs bytes, but got text`)
      size += next.value.length
      if (size > mostGatheredMiB * 2 ** 20) {
        throw new Error(
          `${source.name}: Parquet from a stream or from gzip is held in memory, and this is over ${mostGatheredMiB} MiB. Save it as a .parquet file, and read that`,
        )
      }
      pieces.push(new Uint8Array(next.value))
    }
    signal.throwIfAborted()
  } finally {
    await pass.return?.()
  }
  const whole = new Uint8Array(size)
  let at = 0
  for (const piece of pieces.splice(0)) {
    whole.set(piece, at)
    at += piece.length
  }
  return whole.buffer
}
