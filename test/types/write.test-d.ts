import { expectTypeOf } from 'expect-type'
import { type FileWriteOptions, read, write, writeCsv } from 'facets-ts/node'

const options: FileWriteOptions = { format: 'parquet', columns: ['a'] as const, flatten: true }
expectTypeOf(write('out/{city}.csv', read('a.csv'), options)).toEqualTypeOf<Promise<number>>()
write(process.stdout, [1], { format: 'tsv', onWarning: (warning) => expectTypeOf(warning).toBeString() })
writeCsv('a.tsv', [], { flatten: true, quotes: false })

// @ts-expect-error only the command draws tables
write('a.txt', [], { format: 'table' })
// @ts-expect-error its format is settled
writeCsv('a.csv', [], { format: 'json' })
