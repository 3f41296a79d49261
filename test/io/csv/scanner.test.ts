import { configure } from 'facets-ts'
import { csv, lines } from 'facets-ts/node'
import fc from 'fast-check'
import Papa from 'papaparse'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { byLines, Reader } from '../../../src/io/bytes/reader.js'
import { TextBlock } from '../../../src/io/bytes/text/lines.js'
import { TableRun } from '../../../src/io/formats/csv/format.js'
import { Scanner } from '../../../src/io/formats/csv/scanner/scanner.js'
import { TableSniffer } from '../../../src/io/formats/csv/sniff/sniffer.js'
import { spellingOf } from '../../../src/io/origins.js'
import { requestFor } from '../../../src/io/reading/request.js'
import { file, outcome } from '../../node/support.js'

/** Sniffs and reads `start`, pauses so that sampling ends, and then reads the pieces. */
function read({ hints = {}, fields = undefined, rejects = false, ...given }, start, pieces) {
  const notes = []
  const onReject = ({ line, text, error }) => notes.push([line, text, error.message])
  const options = { ...given, ...(rejects && { onReject }) }
  const onWarning = (warning) => notes.push(warning)
  const request = { ...requestFor('t.csv', { ...options, onWarning }), hints, ...(fields && { fields }) }
  const { input } = request
  const sniffer = new TableSniffer(request)
  const look = new Reader(
    sniffer.input,
    byLines(() => sniffer),
  )
  Array.of(...look.write(Buffer.from(start)), ...look.flush())
  const reader = new Reader(input, byLines(new TableRun(sniffer.layout(), request, false).records))
  const records = []
  const take = (batches) => {
    for (const batch of batches) records.push(...batch)
  }
  let error
  try {
    take(reader.write(Buffer.from(start)))
    take(reader.flush())
    for (const piece of pieces) take(reader.write(piece))
    take(reader.end())
  } catch (thrown) {
    if (thrown.name !== 'ReadError') throw thrown
    error = thrown.message
  }
  const spellings = records.map((record) => Object.keys(record).map((field) => spellingOf(record, field)))
  return { entries: records.map(Object.entries), spellings, notes, error }
}

/** The last row of each piece takes the plain path, so with a byte to a piece every row does. */
function cut(text, sizes) {
  const bytes = Buffer.from(text)
  const pieces = []
  for (let start = 0; start < bytes.length; start += pieces.at(-1).length) {
    pieces.push(bytes.subarray(start, start + sizes[pieces.length % sizes.length]))
  }
  return pieces
}

/** Counts the lines that the scanner reads, to show that a test reaches it. */
function countScannedLines() {
  const count = { lines: 0 }
  const { read } = Scanner.prototype
  Scanner.prototype.read = function (cursor, limit) {
    count.lines -= cursor.line
    try {
      read.call(this, cursor, limit)
    } finally {
      count.lines += cursor.line
    }
  }
  onTestFinished(() => {
    Scanner.prototype.read = read
  })
  return count
}

afterEach(() => configure({ compile: true }))

const sizes = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1 })
const separators = fc.constantFrom(',', ';', '\t', '|')
const lineEnds = fc.constantFrom('\n', '\n', '\r\n', '\r')
const joined = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 5 }).map((list) => list.join(''))
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 25 }, { arbitrary: rare, weight: 1 })

test('any well-formed table gives the cells that papaparse gives', () => {
  const scanned = countScannedLines()
  const cell = joined('a', 'long text', '1', ' ', '"', ',', ';', '|', '\t', 'é', '🍐', '\x7f', '\x01')
  const row = fc.tuple(cell, mostly(cell, joined('a', '\n', '\r\n', '"')), cell)
  const rows = fc.array(row, { maxLength: 30, size: 'max' })
  fc.assert(
    fc.property(
      rows,
      separators,
      lineEnds,
      fc.boolean(),
      sizes,
      (cells, separator, newline, quotes, cuts) => {
        const text = Papa.unparse(cells, { delimiter: separator, newline, quotes })
        const parsed = Papa.parse(text, { delimiter: separator, newline, skipEmptyLines: 'greedy' }).data
        const format = { header: ['a', 'b', 'c'], separator, quotes: true, infer: false }
        const { entries, error } = read(format, `x${separator}y${separator}z\n`.repeat(3), cut(text, cuts))
        expect(error).toBeUndefined()
        expect(entries.slice(3).map((record) => record.map(([, value]) => value))).toEqual(parsed)
      },
    ),
    { numRuns: 500 },
  )
  expect(scanned.lines).toBeGreaterThan(2000)
})

describe('the scanner gives the records and the error of the plain path', () => {
  const digits = (maxLength) => fc.stringMatching(new RegExp(`^[0-9]{1,${maxLength}}$`))
  const numeral = fc
    .tuple(fc.constantFrom('', '-'), fc.nat().map(String), fc.option(digits(9), { freq: 3 }))
    .map(([sign, whole, fraction]) => sign + whole + (fraction ? `.${fraction}` : ''))
  const number = mostly(
    fc.oneof(numeral, fc.constantFrom('', '0', '-0', '0.0000001', '-0.0', '1e3', ' 7 ', '"5"', '3.10', '-9')),
    fc.oneof(digits(18), joined('0', '1', '.', ',', '-', 'NA', ' ', '"')),
  )
  const text = mostly(
    fc.oneof(
      joined('a', 'NA', ' ', 'é', '\u00a0', '#', 'a much longer text', '\0'),
      joined('a', ',', ';', '\t', '""', ' ').map((inside) => `"${inside}"`),
    ),
    joined('"', 'a', '\n', ' ', ','),
  )
  const isoTime = fc
    .tuple(
      mostly(
        fc.constantFrom('2024-02-29', '1969-12-31', '0099-01-01'),
        fc.constantFrom('2023-02-29', '2024-1-05'),
      ),
      fc.constantFrom('', ' 23:59', 'T00:00:07', ' 9:00:00', ' 10:00:00.5', 'T10:00:00.123987', ' 24:00'),
      fc.constantFrom('', '', '', 'Z', '+02', '-03:30', '+0130'),
    )
    .map((parts) => parts.join(''))
  const date = mostly(fc.oneof(isoTime, fc.constantFrom('', '1 May 2025', '03/04/2025', '13/04/2025')), text)
  const header = fc.constantFrom(
    ['a', 'n', 'd', 'z'],
    ['"a"', ' n', 'd', 'z'],
    ['\ufeff"a"', 'n', 'd', 'z'],
    ['z', 'n', 'd', 'a'],
  )
  const cells = mostly(
    fc.tuple(text, number, date, text),
    fc.oneof(header, fc.array(fc.oneof(text, number), { maxLength: 5 })),
  )
  const rows = fc.array(fc.tuple(cells, lineEnds), { maxLength: 25, size: 'max' })
  const options = fc.record(
    {
      trim: fc.boolean(),
      quotes: fc.boolean(),
      ragged: fc.boolean(),
      rejects: fc.boolean(),
      comment: fc.constant('#'),
      missing: fc.constantFrom(['NA'], ['-9']),
    },
    { requiredKeys: [] },
  )

  function compare(formatsFor, runs) {
    const scanned = countScannedLines()
    fc.assert(
      fc.property(
        rows,
        separators,
        options,
        sizes,
        fc.boolean(),
        (table, separator, given, cuts, compile) => {
          configure({ compile })
          // In some tables the last column starts empty, which makes the command wait for its type.
          const firstRow = `x,1,${table.length % 2 === 0 ? '1 May 2025' : '2025-05-01 10:00:00'},${table.length % 5 === 0 ? '' : 'y'}\n`
          const start = `a,n,d,z\n${firstRow.repeat(3)}`.replaceAll(',', separator)
          const written = table.map(([row, end]) => row.join(separator) + end).join('')
          // With semicolons, the numbers have decimal commas.
          const body = separator === ';' ? written.replaceAll('.', ',') : written
          for (const format of formatsFor(given)) {
            expect(read(format, start, cut(body, cuts))).toEqual(read(format, start, cut(body, [1])))
          }
        },
      ),
      { numRuns: runs },
    )
    expect(scanned.lines).toBeGreaterThan(runs)
  }

  test('with declared columns', () => {
    const declared = [
      {},
      { columns: { n: 'number', d: 'date' } },
      { columns: { n: 'money!', d: 'date' }, zone: 'America/Lima' },
      { columns: { n: 'number', z: 'text' }, only: true },
    ]
    compare((given) => declared.map((more) => ({ ...given, ...more, infer: false })), 250)
  })

  test('with guessed columns', () => {
    const none = new Set()
    const jobs = [
      {},
      { hints: { used: none, named: none, keptSpellings: 'numerals' } },
      { hints: { used: none, named: none, keptSpellings: 'all' } },
      { fields: ['n', 'z'], hints: { keepsEmptyText: new Set(['n']) } },
    ]
    compare((given) => jobs.map((more) => ({ ...given, ...more })), 250)
  })
})

describe('in a long file', () => {
  const numbers = Array.from({ length: 20_000 }, (_, index) => index)
  const table = (header) => `${header}\n${numbers.map((n) => `${n},row number ${n}`).join('\n')}\n`

  test('a function gets each cell once, in order', () => {
    const seen = []
    csv(file(table('n,text')), { columns: { n: (cell) => seen.push(Number(cell)) } }).count()
    expect(seen).toEqual(numbers)
  })

  test('a cell may span many chunks, and its lines are counted', async () => {
    const cell = 'é\r\n\r1,2\n'.repeat(40_000)
    const { values, error } = await outcome(csv(file(`${table('n,text')}1,"${cell}"\noops\n`)))
    expect(values.at(-1).text === cell).toBe(true)
    expect(error).toMatch(/^line 140003: /)
  })

  test('lines are skipped, and totals above a skipped line are found', () => {
    const path = file(`${table('n,text')}Total,1\nThank you\n`)
    expect(csv(path, { skip: [15_000, 20_003], totals: 'skip' }).count()).toBe(19_999)
  })

  test.each([
    ['__proto__', 'constructor'],
    ['"); throw 1; ("', '`+boom()+`\\'],
  ])('%s and %s are ordinary names', (...names) => {
    const last = csv(file(table(Papa.unparse([names])))).last()
    expect(Object.entries(last)).toEqual([
      [names[0], '19999'],
      [names[1], 'row number 19999'],
    ])
    expect(Object.getPrototypeOf(last)).toBe(Object.prototype)
  })

  test('generated code holds no name, and none is generated when compiling is off', () => {
    const generated = vi.spyOn(globalThis, 'Function')
    onTestFinished(() => generated.mockRestore())
    configure({ compile: false })
    expect(csv(file(table('secret,text'))).count()).toBe(20_000)
    expect(generated).not.toHaveBeenCalled()
    configure({ compile: true })
    csv(file(table('secret,text'))).count()
    expect(generated.mock.calls.join()).toContain('Fields')
    expect(generated.mock.calls.join()).not.toContain('secret')
  })

  test.each([
    ['records', csv],
    ['lines', lines],
  ])('a few kept %s do not hold the whole text', (_, reader) => {
    const path = file(`a,b\n${'a text that is long,another text that is long\n'.repeat(300_000)}`)
    const used = () => {
      globalThis.gc()
      return process.memoryUsage().heapUsed
    }
    const before = used()
    const kept = reader(path).everyNth(1000).toArray()
    expect(used() - before).toBeLessThan(3e6)
    expect(kept.length).toBeGreaterThanOrEqual(300)
  })
})

describe('a block inside one quoted cell', () => {
  const request = () => requestFor('t.csv', {})
  const layout = () => {
    const sniffer = new TableSniffer(request())
    sniffer.write(new TextBlock('a,b\n1,2\n', 1, undefined))
    sniffer.end()
    return sniffer.layout()
  }

  test.each([
    ['the sniffer', () => new TableSniffer(request())],
    ['the reader', () => new TableRun(layout(), request(), false).records(request().input, () => {})],
  ])('is counted by %s without being split', (_, makeStep) => {
    const step = makeStep()
    step.write(new TextBlock(`a,b\n1,"x\n${'1,2\n'.repeat(998)}`, 1, undefined))
    const block = new TextBlock('1,2\n1,2\r\n1,2\r', 1001, undefined)
    const split = vi.spyOn(block, 'lines', 'get')
    step.write(block)
    expect([block.lineCount, split.mock.calls.length]).toEqual([3, 0])
  })
})
