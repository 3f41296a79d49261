import fc from 'fast-check'
import { expect, test } from 'vitest'
import { webGunzip } from '../../../src/io/bytes/gzip.js'
import { sourceOver } from '../../../src/io/bytes/web-sources.js'
import { formats } from '../../../src/io/formats/table.js'
import { readBatches } from '../../../src/io/reading/run.js'
import { partsOf, readPart } from '../../../src/io/reading/splitting.js'

const { signal } = new AbortController()
const readingOf = (text, options = {}, name = 'a.csv') => ({
  formats,
  sources: [sourceOver(new File([text], name), webGunzip)],
  options,
  context: {},
})

/** What a way of reading gives: records, rejects and the error. */
async function outcomeOf(way, text, given, name?) {
  const [records, rejects] = [[], []]
  const options = { ...given, onReject: given.onReject && (({ line, text }) => rejects.push([line, text])) }
  try {
    for await (const batch of way(readingOf(text, options, name))) records.push(...batch)
    return { records, rejects }
  } catch (error) {
    return { records, rejects, error: error.message.replace(/, or \{ header.*/, '') }
  }
}

const whole = (reading) => readBatches(reading, signal)

/** Reads each part from where the one before it truly ended. */
const inParts = (bytes) =>
  async function* (reading) {
    let [start, line] = [0, 1]
    for (const part of await partsOf(reading, bytes, signal)) {
      const range = part.range && { start, end: part.range.end, line }
      const report = yield* readPart(reading, { ...part, range }, signal)
      if (report) [start, line] = [report.end, line + report.lines]
    }
  }

test('any cut into parts gives what the whole file gives', () => {
  const usual = fc.constantFrom('é,1', 'b,2.5', '"x\ny,3\nz",4', '', 'id,n', 'Total Wine,7', '"q""",')
  const row = fc.oneof({ arbitrary: usual, weight: 12 }, fc.constantFrom('short', 'a,"open', 'Total,9'))
  const options = fc.record(
    { onReject: fc.boolean(), totals: fc.constant('skip'), skip: fc.constant([7]) },
    { requiredKeys: [] },
  )
  const cases = [
    fc.array(row, { maxLength: 20, size: 'max' }),
    fc.constantFrom('\n', '\r\n'),
    fc.integer({ min: 1, max: 60 }),
    options,
  ]
  return fc.assert(
    fc.asyncProperty(...cases, async (rows, end, bytes, given) => {
      const text = ['\ufeff', 'id,n', 'a,1.5', 'a,2', ...rows, ''].join(end)
      expect(await outcomeOf(inParts(bytes), text, given)).toEqual(await outcomeOf(whole, text, given))
    }),
    { numRuns: 200 },
  )
})

test('a part that starts inside quotes shows it by its report', async () => {
  const reading = readingOf('a,b\n1,"x\n2,y\n3,z"\n4,w\n')
  const reports = []
  for (const part of await partsOf(reading, 8, signal)) {
    const batches = readPart(reading, part, signal)
    let next = await batches.next()
    while (!next.done) next = await batches.next()
    reports.push(next.value)
  }
  expect(reports[1].start).toBeLessThan(reports[0].end)
})

test('JSON Lines gives the same records in parts of any size', () => {
  const records = Array.from({ length: 15 }, (_, n) => ({ n, text: 'é'.repeat(n) }))
  const text = `\ufeff${[[{ n: 0 }], ...records].map((record) => JSON.stringify(record)).join('\r\n')}`
  const property = fc.asyncProperty(fc.integer({ min: 20, max: 600 }), async (bytes) => {
    const { records: found } = await outcomeOf(inParts(bytes), text, { only: ['n'] }, 'a.jsonl')
    expect(found).toEqual([[{ n: 0 }], ...records.map(({ n }) => ({ n }))])
  })
  return fc.assert(property, { numRuns: 20, examples: [[8]] })
})
