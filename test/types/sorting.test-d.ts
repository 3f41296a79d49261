import { expectTypeOf } from 'expect-type'
import { type AsyncSeq, fromAsync, type Seq } from 'facets-ts'
import { sortOnDisk } from 'facets-ts/node'

const rows = [{ n: 1 }]

expectTypeOf(sortOnDisk(rows, (row) => row.n)).toEqualTypeOf<Seq<{ n: number }>>()
expectTypeOf(sortOnDisk(fromAsync(rows), (row) => row.n, { memory: 1e6 })).toEqualTypeOf<
  AsyncSeq<{ n: number }>
>()
// @ts-expect-error the elements have no such field
sortOnDisk(rows, (row) => row.m)
// @ts-expect-error memory is a number of bytes
sortOnDisk(rows, (row) => row.n, { memory: '1GB' })
