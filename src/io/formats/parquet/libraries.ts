// The optional peer dependencies. Each `import()` has a literal name, so that a bundler includes a library that is
// installed, and stands directly in a `try`, so that the bundler goes on without one that is not.
// Webpack is told to leave them alone, since it would fail or warn in every program that lacks one, whatever it reads.
import type * as Hyparquet from 'hyparquet'
import type * as HyparquetWriter from 'hyparquet-writer'
import { messageOf } from '../../bytes/input.js'

export type ParquetLibrary = Pick<typeof Hyparquet, 'parquetMetadata' | 'parquetSchema'>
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
    throw unavailable('reading Parquet', 'hyparquet', cause, 'hyparquet hyparquet-compressors')
  }
}

export async function loadCompressors(given: GivenLibraries, codec: string): Promise<Hyparquet.Compressors> {
  if (given.compressors) return given.compressors
  try {
    const { compressors } = await import(/* webpackIgnore: true */ 'hyparquet-compressors')
    return present({ compressors }).compressors
  } catch (cause) {
    throw unavailable(`reading Parquet that is compressed with ${codec}`, 'hyparquet-compressors', cause)
  }
}

export async function loadWriter(): Promise<ParquetWriterLibrary> {
  try {
    const { ByteWriter, ParquetWriter, geojsonToWkb } = await import(
      /* webpackIgnore: true */ 'hyparquet-writer'
    )
    return present({ ByteWriter, ParquetWriter, geojsonToWkb })
  } catch (cause) {
    throw unavailable('writing Parquet', 'hyparquet-writer', cause)
  }
}

/** Some bundlers put an empty module in place of one that is absent. */
function present<Exports extends object>(exports: Exports): Exports {
  if (Object.values(exports).includes(undefined)) throw new Error('its exports were not found')
  return exports
}

function unavailable(job: string, name: string, cause: unknown, packages = name): Error {
  const reason = messageOf(cause).split('\n')[0] as string
  // Each runtime and bundler has its own words for a module that is absent.
  const state = /find|found|resolve/i.test(reason) ? 'is not installed' : `could not be loaded (${reason})`
  const ifBundled =
    name === 'hyparquet-writer' ? '' : '. With webpack, also pass its exports as the option parquet'
  return new Error(
    `${job} needs the package ${name}, which ${state}. Run: npm install ${packages} (with -g if facets-ts is installed with -g)${ifBundled}`,
    { cause },
  )
}
