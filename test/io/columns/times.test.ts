import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { column, declared, times } from './support.js'

// biome-ignore format: a form a line
const forms = [
  ['2024-01', ['2024-01', '2024-1', '1/2024', 'Jan 2024', 'January 2024', '2024M01', '2024年1月']],
  ['2024-01-31', ['2024-01-31', '2024/1/31', '31/01/2024', '1/31/2024', '31.01.2024', '1/31/24']],
  ['2024-01-31', ['31 Jan 2024', '31-JAN-24', 'January 31st, 2024', 'Wed Jan 31 2024', '31 janv. 2024', '2024年1月31日']],
  ['2024-01-31T09:00:00', ['2024-01-31 9:00', '2024-01-31T09:00:00.000', '1/31/2024  9:00:00 AM', '31.01.2024, 09:00', '1/31/2024 9 AM']],
  ['2024-01-31T00:00:00', ['2024-01-30 24:00', '2024-01-30T24:00:00', '1/31/2024 12:00 AM']],
  ['2024-01-31T09:00:00.000Z', ['2024-01-31T09:00Z', '2024-01-31T10:30:00+0130', '2024-01-31 04:00:00-05']],
  ['2024-01-31T09:00:00.000Z', ['Wed, 31 Jan 2024 09:00:00 GMT', '31/Jan/2024:09:00:00 +0000', '2024-01-31T10:00+01:00[Europe/Oslo]']],
  ['09:00', ['9:00', '09:00:00', '9:00 AM', '9am']],
  ['21:05:01.5', ['9:05:01.50 pm']],
  ['24:00', ['24:00']],
]

describe('a guessed column', () => {
  test.each(forms.flatMap(([value, cells]) => cells.map((cell) => [cell, value])))(
    'reads %s as %s, early and late',
    async (cell, value) => {
      expect(await column([cell, ''])).toEqual([value, undefined])
      expect((await column(times(2500, cell))).at(-1)).toBe(value)
    },
  )

  // biome-ignore format: a case a line
  test.each([
    [['03/04/2025', '13/04/2025'], {}, ['2025-04-03', '2025-04-13']],
    [['03/04/2025', '04/13/2025'], {}, ['2025-03-04', '2025-04-13']],
    [['29/08/21', '14/11/21'], {}, ['2021-08-29', '2021-11-14']],
    [['99-12-31', '00-01-01'], {}, ['1999-12-31', '2000-01-01']],
    [['03/04/25'], { dateOrder: 'dmy' }, ['2025-04-03']],
    [['25/03/04'], { dateOrder: 'ymd' }, ['2025-03-04']],
    [['Jul-75', 'Feb-22'], {}, ['1975-07', '2022-02']],
    [['Feb-22'], { dateOrder: 'mdy' }, ['2022-02']],
    [['2025-04-03', '2025-04-03 9:30'], {}, ['2025-04-03T00:00:00', '2025-04-03T09:30:00']],
    [['2021-11-07T01:50:00Z', '2021-11-07T01:50:00.000001Z'], {}, ['2021-11-07T01:50:00.000000Z', '2021-11-07T01:50:00.000001Z']],
    [['2024-07-01 12:00', '2024-07-01 12:00Z'], { zone: 'Europe/Oslo' }, ['2024-07-01T10:00:00.000Z', '2024-07-01T12:00:00.000Z']],
    [['2024-07-01'], { zone: 'Europe/Oslo' }, ['2024-07-01']],
  ])('reads %j with %j', async (cells, options, values) => {
    expect(await column(cells, options)).toEqual(values)
  })

  test.each([
    [['Mark 12']],
    [['12 Market St']],
    [['3/4']],
    [['Monaco, 5 March 2024']],
    [['1992-93', '2011-12']],
    [['1.2.3']],
    [['at 9:00']],
  ])('leaves %j as text', async (cells) => expect(await column(cells)).toEqual(cells))

  test.each([
    [['03/03/2025', '03/04/2025'], /line 3: .*dateOrder: 'dmy' } for 2025-04-03, or { dateOrder: 'mdy' }/],
    [['14-01-01', '15-01-01', '24-01-01'], /line 2: .*dateOrder: 'ymd' } for 2014-01-01/],
    [['14-01-31', '19-04-30', '24-02-29'], /line 2: .*dateOrder: 'ymd' } for 2014-01-31/],
    [['Feb-22', 'Mar-22'], /line 2: .*dateOrder: 'mdy' } for 2022-02/],
    [['22-Feb'], /line 2: .*cannot be read as a date/],
    [['13/04/2025', '04/13/2025'], /line 3: .*where the order is dmy/],
    [['28/02/2021', '30/02/2021', '01/03/2021'], /line 3: "30\/02\/2021" .*not sort by time/],
    [['2021-02-28', 'soon'], /line 3: .*missing: 'soon'/],
    [['2021-02-28 10:00 EST'], /line 2: .*cannot be read as a date/],
    [['2021-02-28 10:00Z', '2021-02-28 10:00'], /line 3: .*no offset.*zone: 'UTC'/],
    [['1:02:03', '59:10'], /line 3: .*minutes and seconds/],
  ])('refuses %j, or leaves it as text with doubts: "text"', async (cells, message) => {
    expect(await column(cells)).toMatch(message)
    expect(await column(cells, { doubts: 'text' })).toEqual(cells)
  })

  test.each([
    ['2024-02-29', 'pending'],
    ['2024-02-29', '2023-02-29'],
    ['2024-02-29', '0000-00-00'],
    ['2024-02-29', '03/04/2025'],
    ['13/04/2025', '04/13/2025'],
    ['2024-02-29 10:00', '2024-02-29 10:00Z'],
    ['2024-02-29 10:00Z', '2024-02-29 10:00:00.000001Z'],
    ['2024-02-29 10:00Z', '9999-12-31 23:59-05:00'],
    ['10:00', 'noon'],
  ])('of %s refuses a late %s', async (usual, cell) => {
    expect(await column([...times(3000, usual), cell])).toContain(`line 3002: "${cell}" in column "x"`)
  })

  test('is searched to its end for the order', async () => {
    expect((await column([...times(60_000, '01/02/2024'), '13/02/2024']))[0]).toBe('2024-02-01')
  })

  test('sorts by time, whatever the offsets and fractions', () => {
    const instant = fc.integer({ min: 1.6e12, max: 1.6e12 + 2e8 }).map((time) => time - (time % 250))
    const written = fc.array(fc.tuple(instant, fc.integer({ min: -9, max: 9 })), { minLength: 1 })
    const cellOf = ([time, hours]) =>
      `${new Date(time + hours * 36e5).toISOString().replace(/\.?0*Z/, '')}${hours < 0 ? '-' : '+'}0${Math.abs(hours)}:00`
    return fc.assert(
      fc.asyncProperty(written, async (cells) => {
        const sorted = cells.map(([time]) => time).sort((a, b) => a - b)
        expect((await column(cells.map(cellOf))).sort().map(Date.parse)).toEqual(sorted)
      }),
    )
  })
})

describe('a declared column', () => {
  // biome-ignore format: a case a line
  test.each([
    ['31 Jan 2024', {}, '2024-01-31'],
    ['1/31/2024 12:30 AM', {}, '2024-01-31T00:30Z'],
    ['2024-01-31T01:30:00.25+0130', {}, '2024-01-31T00:00:00.250Z'],
    ['23-OCT-31', { dateOrder: 'ymd' }, '2023-10-31'],
    ['2024-07-01 12:00', { zone: 'Europe/Oslo' }, '2024-07-01T10:00Z'],
    ['2024-07-01', { zone: '+02:00' }, '2024-06-30T22:00Z'],
  ])('reads %s with %j as a Date', async (cell, options, instant) => {
    expect(await declared('date', [cell], options)).toEqual([new Date(instant)])
  })

  test.each(['2023-02-29', '13/13/2024', '2024-01-31 25:00', '2024-01-31x', '1 Foo 2024', '2024', 'soon'])(
    'refuses %j',
    async (cell) =>
      expect(await declared('date', [cell])).toContain(`line 2: "${cell}" in column "x" is not a date`),
  )
})

describe('a zone', () => {
  const inOslo = (cell, disambiguation?) => column([cell], { zone: 'Europe/Oslo', disambiguation })

  test.each(['BST', 'AST', 'EST', 'CET', 'Mars/Olympus', ''])('is not %j', async (zone) => {
    await expect(column([], { zone })).rejects.toThrow('an IANA name')
  })

  test.each([
    ['2024-10-27 02:30', '2024-10-27T00:30', '2024-10-27T01:30'],
    ['2024-03-31 02:30', '2024-03-31T00:30', '2024-03-31T01:30'],
  ])(
    'refuses %s, when its clocks change, until an option says which is meant',
    async (cell, earlier, later) => {
      expect(await inOslo(cell)).toMatch(/disambiguation: 'earlier'.*disambiguation: 'later'/)
      expect(await inOslo(cell, 'earlier')).toEqual([`${earlier}:00.000Z`])
      expect(await inOslo(cell, 'later')).toEqual([`${later}:00.000Z`])
    },
  )
})
