// A chain's signal, where a reader or a writer runs the chain.
import { Writable } from 'node:stream'
import { fromAsync, range } from 'facets-ts'
import { formatLines } from 'facets-ts/io'
import { linesAsync, writeLines } from 'facets-ts/node'
import { expect, test } from 'vitest'

const reason = new Error('enough')

test.each([linesAsync, formatLines])('it ends what follows %o', async (convert) => {
  const controller = new AbortController()
  const abortAndStall = () => new Promise(() => controller.abort(reason))
  const text = fromAsync(['a']).withSignal(controller.signal)
  await expect(convert(text).sort().each(abortAndStall)).rejects.toBe(reason)
})

test('it ends the wait for a destination that has stalled', async () => {
  const controller = new AbortController()
  const stalled = new Writable({ highWaterMark: 1, write: () => controller.abort(reason) })
  await expect(writeLines(stalled, range(0, 9).map(String).withSignal(controller.signal))).rejects.toBe(
    reason,
  )
})

test('it ends a write that waits for a callback', async () => {
  const controller = new AbortController()
  const abortAndStall = () => new Promise(() => setTimeout(() => controller.abort(reason)))
  const sink = new Writable({ write: (_chunk, _encoding, done) => done() })
  const lines = fromAsync(['a']).map(abortAndStall).withSignal(controller.signal)
  await expect(writeLines(sink, lines)).rejects.toBe(reason)
})
