import { read } from 'facets-ts/io'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { outcome } from '../../node/support.js'

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => void vi.useRealTimers())

const PAUSE = Symbol('pause')

/** A pause lasts until the reader has noticed it and waits again, so no test waits for the clock. */
async function* pipe(pieces, onPause = () => {}) {
  for (const piece of pieces) {
    if (piece !== PAUSE) yield piece
    else {
      for (let turn = 0; turn < 6; turn++) {
        await new Promise(setImmediate)
        await vi.advanceTimersByTimeAsync(200)
      }
      onPause()
    }
  }
}

const piped = (pieces, options?, onPause?) =>
  read(pipe(pieces, onPause), { format: 'csv', onWarning() {}, ...options })

test('rows that are streamed out start at a pause', async () => {
  const log = []
  await piped(['n\n1\n', PAUSE, '2\n', PAUSE, '3\n'], {}, () => log.push('pause')).each(({ n }) =>
    log.push(n),
  )
  expect(log).toEqual([1, 'pause', 2, 'pause', 3])
})

test.each([
  ['sum', (records) => records.sum(({ n }) => n), 2468.5],
  ['a sum of the first', (records) => records.take(1).sum(({ n }) => n), 1234],
  ['any', (records) => records.any(({ n }) => n < 2), false],
  ['summarize', (records) => records.summarize((all) => all.first()), { k: 'a', n: 1234 }],
  ['a sort', (records) => records.sortBy(({ n }) => n).first(), { k: 'a', n: 1234 }],
  ['toArray', (records) => records.map(({ n }) => n).toArray(), [1234, 1234.5]],
])('%s waits for the whole sample', async (_, answerOf, answer) => {
  expect(await answerOf(piped(['k,n\na,1.234\n', PAUSE, 'b,"1.234,5"\n']))).toEqual(answer)
})

test.each([
  [['k,n\na,7\n', PAUSE, 'b,007\n'], /7 in column "n" went out during a pause.*"7".*columns: { n: 'text' }/],
  [['Title\nSubtitle\n', PAUSE, '\nk,n\na,1\nb,2\n'], /went out during a pause.*header/],
])('later rows that contradict those of %j are an error', async (pieces, message) => {
  expect(await outcome(piped(pieces))).toEqual({
    values: [expect.anything()],
    error: expect.stringMatching(message),
  })
})

test('a pause after a title, after the header or at an ambiguous cell changes nothing', async () => {
  const pieces = ['Prices\n', 'fruit,price\n', 'pear,"1,234"\n', 'plum,0.5\n'].flatMap((line) => [
    line,
    PAUSE,
  ])
  const rejects = []
  for (const options of [{}, { onReject: (rejection) => rejects.push(rejection) }]) {
    expect(await outcome(piped(pieces, options))).toEqual({
      values: [
        { fruit: 'pear', price: 1234 },
        { fruit: 'plum', price: 0.5 },
      ],
    })
  }
  expect(rejects).toEqual([])
})

test('a bad row is rejected once', async () => {
  const lines = []
  const records = piped(['a,b\n1\n2,3\n', PAUSE, '4\n', PAUSE, '5,6\n'], {
    onReject: ({ line }) => lines.push(line),
  })
  expect([(await outcome(records)).values.length, lines]).toEqual([2, [2, 4]])
})

test('any cuts and pauses give what the file gives, or else an error if rows are streamed out', () => {
  const cell = fc.constantFrom(
    '7',
    '7',
    '1.5',
    '1.234',
    '"2,5"',
    '007',
    '',
    'NA',
    'word',
    '2024-03-05',
    '03/04/2025',
    '"a\nb"',
  )
  const rows = fc.array(
    fc.oneof(
      { arbitrary: cell.map((cell) => `é,${cell}`), weight: 9 },
      fc.constantFrom('k,x', 'Total,9', 'short'),
    ),
  )
  const cuts = fc.array(fc.tuple(fc.integer({ min: 1, max: 20 }), fc.boolean()), { maxLength: 8 })
  const property = fc.asyncProperty(
    fc.constantFrom('', 'A title\n'),
    rows,
    cuts,
    async (title, lines, sizes) => {
      const bytes = Buffer.from(`${title}k,x\n${lines.join('\r\n')}`)
      let at = 0
      const pieces = sizes.flatMap(([size, pauses]) => {
        at += size
        return [bytes.subarray(at - size, at), ...(pauses ? [PAUSE] : [])]
      })
      pieces.push(bytes.subarray(at))
      const whole = await outcome(read(new File([bytes], 'a.csv'), { onWarning() {} }))
      const answer = await piped(pieces)
        .toArray()
        .catch(() => 'refused')
      expect(answer).toEqual(whole.error ? 'refused' : whole.values)
      const streamed = await outcome(piped(pieces))
      if (!streamed.error) expect(streamed).toEqual(whole)
    },
  )
  return fc.assert(property, { numRuns: 300 })
})
