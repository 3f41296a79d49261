import type * as Hyparquet from 'hyparquet'
import type * as HyparquetWriter from 'hyparquet-writer'
import { present, unavailable } from '../optional-packages.js'

type ParquetLibrary = Pick<typeof Hyparquet, 'parquetMetadata' | 'parquetSchema'>
export type ParquetWriterLibrary = Pick<
  typeof HyparquetWriter,
  'ByteWriter' | 'ParquetWriter' | 'geojsonToWkb'
>

/** What the caller has loaded, as the `parquet` option. */
export type GivenLibraries = Partial<ParquetLibrary & { compressors: Hyparquet.Compressors }>

export async function loadReader(given: GivenLibraries): Promise<ParquetLibrary> {
  if (given.parquetMetadata) return given as ParquetLibrary
  try {
    const { parquetMetadata, parquetSchema } = await import(/* webpackIgnore: true */ 'hyparquet')
    return present({ parquetMetadata, parquetSchema })
  } catch (cause) {
    throw unavailable('reading Parquet', ['hyparquet', 'hyparquet-compressors'], cause, 'parquet')
  }
}

export async function loadCompressors(given: GivenLibraries, codec: string): Promise<Hyparquet.Compressors> {
  if (given.compressors) return given.compressors
  try {
    const { compressors } = await import(/* webpackIgnore: true */ 'hyparquet-compressors')
    return present({ compressors }).compressors
  } catch (cause) {
    throw unavailable(
      `reading Parquet that is compressed with ${codec}`,
      ['hyparquet-compressors'],
      cause,
      'parquet',
    )
  }
}

export async function loadWriter(): Promise<ParquetWriterLibrary> {
  try {
    const { ByteWriter, ParquetWriter, geojsonToWkb } = await import(
      /* webpackIgnore: true */ 'hyparquet-writer'
    )
    return present({ ByteWriter, ParquetWriter, geojsonToWkb })
  } catch (cause) {
    throw unavailable('writing Parquet', ['hyparquet-writer'], cause)
  }
}
