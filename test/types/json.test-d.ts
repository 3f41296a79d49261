import { expectTypeOf } from 'expect-type'
import type { AsyncSeq, Seq } from 'facets-ts'
import { jsonAsync as jsonInBrowser } from 'facets-ts/io'
import { type JsonOptions, json, jsonAsync, jsonLines, jsonLinesAsync } from 'facets-ts/node'

interface Call {
  id: number
  tags: string[]
  req?: { ms: number; url: string } | null
  'http.status': number
  counts: Record<string, number>
  cause?: Call
}

declare const options: JsonOptions

expectTypeOf(json('a.json')).toEqualTypeOf<Seq<unknown>>()
expectTypeOf(json<Call>('a.json', { at: 'calls' })).toEqualTypeOf<Seq<Call>>()
expectTypeOf(jsonAsync<Call>('a.json')).toEqualTypeOf<AsyncSeq<Call>>()
expectTypeOf(jsonLines<Call>('a.jsonl', options)).toEqualTypeOf<Seq<Call>>()

expectTypeOf(jsonLines('a.jsonl', { only: ['id', 'req.ms'] }).toArray()).toEqualTypeOf<
  { id?: unknown; req?: { ms?: unknown } }[]
>()
expectTypeOf(jsonLines('a.jsonl', { only: ['id'] as string[] })).toEqualTypeOf<Seq<unknown>>()

const only = ['tags', 'req.ms', 'http.status', 'counts.hit'] as const
expectTypeOf(json<Call, (typeof only)[number]>('a.json', { only }).toArray()).toEqualTypeOf<
  { tags: string[]; req?: { ms: number } | null; 'http.status': number; counts: { hit?: number } }[]
>()
expectTypeOf(jsonInBrowser<Call, 'id'>(new Blob([]), { only: ['id'] }).toArray()).toEqualTypeOf<
  Promise<{ id: number }[]>
>()

// Without the names as a type, any field may have been left out.
jsonLinesAsync<Call>('a.jsonl', { only: ['id', 'cause.req.ms'] }).map((call) =>
  expectTypeOf(call.id).toEqualTypeOf<number | undefined>(),
)

// @ts-expect-error: there is no such field
jsonLines<Call>('a.jsonl', { only: ['req.msec'] })
// @ts-expect-error: the type does not name the field
jsonLines<Call, 'id'>('a.jsonl', { only: ['tags'] })
// @ts-expect-error: lines have no path
jsonLines('a.jsonl', { at: 'calls' })
