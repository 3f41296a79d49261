import fc from 'fast-check'
import { expect, test } from 'vitest'
import { webGunzip } from '../../src/io/bytes/gzip.js'
import { sourceOver } from '../../src/io/bytes/sources.js'
import { readBatches } from '../../src/io/reading/read.js'
import { partsOf, readPart } from '../../src/io/reading/split.js'

const { signal } = new AbortController()
const sourceOf = (text) => sourceOver(new File([text], 'a.csv'), webGunzip)

/** What a way of reading gives: records, rejects and the error. */
async function outcomeOf(reading, text, given) {
  const [records, rejects] = [[], []]
  const options = { ...given, onReject: given.onReject && (({ line, text }) => rejects.push([line, text])) }
  try {
    for await (const batch of reading(sourceOf(text), options)) records.push(...batch)
    return { records, rejects }
  } catch (error) {
    return { records, rejects, error: error.message.replace(/, or \{ header.*/, '') }
  }
}

const whole = (source, options) => readBatches([source], options, {}, signal)

/** Reads each part from where the one before it truly ended. */
const inParts = (bytes) =>
  async function* (source, options) {
    let [start, line] = [0, 1]
    for (const part of await partsOf([source], options, {}, bytes)) {
      const range = part.range && { start, end: part.range.end, line }
      const report = yield* readPart(source, { ...part, range }, options, {}, signal)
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
  const source = sourceOf('a,b\n1,"x\n2,y\n3,z"\n4,w\n')
  const reports = []
  for (const part of await partsOf([source], {}, {}, 8)) {
    const batches = readPart(source, part, {}, {}, signal)
    let next = await batches.next()
    while (!next.done) next = await batches.next()
    reports.push(next.value)
  }
  expect(reports[1].start).toBeLessThan(reports[0].end)
})

test('a part refuses to settle a column by itself', async () => {
  const { error } = await outcomeOf(inParts(5000), `a;n\n${'x;1\n'.repeat(3000)}y;0,5\n`, {})
  expect(error).toMatch('cannot be read in parts')
})
