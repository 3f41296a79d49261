import { expectTypeOf } from 'expect-type'
import { threadedSummary } from 'facets-ts/node'

expectTypeOf(threadedSummary('a.csv', 'chain.js')).toEqualTypeOf<Promise<unknown>>()
expectTypeOf(
  threadedSummary<[string, number][]>(['a.csv', new URL('file:///b.csv')], 'chain.js', {
    threads: 2,
    only: ['city'],
  }),
).toEqualTypeOf<Promise<[string, number][]>>()
// @ts-expect-error a stream cannot be cut into parts
threadedSummary(process.stdin, 'chain.js')
// @ts-expect-error a summary has no order to give up
threadedSummary('a.csv', 'chain.js', { ordered: false })
