import { dateRange, from, periodOf, range, startOf } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { firstDayOf, monthOf } from '../../src/time/calendar.js'
import { instantByPattern, instantInText } from '../../src/time/instants.js'
import { zoneNamed } from '../../src/time/zones.js'

const units = ['hour', 'day', 'week', 'month', 'quarter', 'year']
const iso = (date) => date.toISOString().replace(':00.000Z', '')

describe('startOf', () => {
  test.each([
    ['2024-05-17T14:30:12.345Z', 'hour', undefined, '2024-05-17T14:00'],
    ['2024-05-19 23:59:59', 'week', undefined, '2024-05-13T00:00'],
    ['2024-05-20', 'week', undefined, '2024-05-20T00:00'],
    ['1969-12-31T23:59Z', 'quarter', undefined, '1969-10-01T00:00'],
    ['0050-07', 'year', undefined, '0050-01-01T00:00'],
    ['2024-01-01T00:30+01:00', 'year', undefined, '2023-01-01T00:00'],
    ['2024-03-01', 'month', 'America/New_York', '2024-03-01T05:00'],
    ['2024-03-20T00:00Z', 'month', 'America/New_York', '2024-03-01T05:00'],
    ['2024-05-17T14:20Z', 'hour', 'Asia/Kolkata', '2024-05-17T13:30'],
    ['2024-05-17T23:00Z', 'day', '+02:00', '2024-05-17T22:00'],
    // The clocks show 01:30 twice.
    ['2021-11-07T01:30-04:00', 'hour', 'America/New_York', '2021-11-07T05:00'],
    ['2021-11-07T01:30-05:00', 'hour', 'America/New_York', '2021-11-07T06:00'],
    // Midnight is skipped, and then comes twice.
    ['2017-10-15T12:00', 'day', 'America/Sao_Paulo', '2017-10-15T03:00'],
    ['2023-11-05T12:00', 'day', 'America/Havana', '2023-11-05T04:00'],
    // The clocks go from 02:00 to 02:30.
    ['2024-10-06T02:45', 'hour', 'Australia/Lord_Howe', '2024-10-05T15:30'],
  ])('%s by %s in %s', (date, unit, zone, start) => expect(iso(startOf(date, unit, { zone }))).toBe(start))

  test.each([undefined, null, ''])('passes the missing date %o on', (date) =>
    expect(startOf(date, 'day')).toBeUndefined(),
  )

  test.each([
    [() => startOf('2024-02-30', 'day'), /needs a Date or ISO text.*"2024-02-30"/],
    [() => startOf('01/02/2024', 'day'), /needs a Date or ISO text/],
    [() => startOf(20240102, 'day'), /but got 20240102/],
    [() => startOf(new Date(Number.NaN), 'day'), /invalid/],
    [() => startOf('2024-01-01', 'days'), /"hour" or "day"/],
    [() => startOf('2024-01-01', 'day', { zone: 'Europe/Atlantis' }), /zone needs a time zone/],
    [() => startOf('2024-01-01', 'day', { timeZone: 'UTC' }), /no option timeZone/],
    [() => startOf('2024-01-01', 'day', 'UTC'), /an object of options/],
    [() => dateRange(undefined, '2024-01-01', 'day'), /^dateRange needs a Date/],
  ])('%s is refused', (attempt, message) => expect(attempt).toThrow(message))
})

const zones = ['Europe/Oslo', 'America/Sao_Paulo', 'Australia/Lord_Howe', 'Pacific/Apia', 'Asia/Kathmandu']
const instants = fc.integer({ min: -2e12, max: 2e12 })

test('the kept offsets are those that Intl shows', () => {
  for (const timeZone of zones) {
    const { format } = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' })
    const zone = zoneNamed(timeZone)
    const wrong = (instant) =>
      format(instant).replace(' ', 'T') !== new Date(instant + zone.offsetAt(instant)).toJSON().slice(0, 19)
    const hours = dateRange('2011-09-01', '2012-01-05', 'hour').map(Number)
    const edges = hours.flatMap((hour) => [hour - 1, hour]).chain(fc.sample(instants, 300))
    expect(edges.select(wrong).toArray()).toEqual([])
  }
})

describe('dateRange', () => {
  test.each(zones)('gives the starts that startOf gives, in %s', (zone) => {
    const first = Date.parse('2011-03-01')
    const times = Array.from({ length: 4 * 24 * 310 }, (_, step) => new Date(first + step * 900_000))
    for (const unit of units) {
      const starts = from(times).map((time) => startOf(time, unit, { zone }).getTime())
      const range = dateRange(times[0], times.at(-1), unit, { zone }).map(Number)
      expect(range.join()).toBe(starts.squeeze().join())
    }
  })

  test('leaves out a day that the zone skipped', () =>
    expect(dateRange('2011-12-29', '2011-12-31', 'day', { zone: 'Pacific/Apia' }).count()).toBe(2))

  test('is empty if the last comes first', () =>
    expect(dateRange('2024-02-01', '2024-01-31', 'day').toArray()).toEqual([]))
})

test.each([
  ['2024-05-17t10:30z', '2024-05-17T10:00Z'],
  ['2024-05-17T10+02', '2024-05-17T08:00Z'],
  ['2024-05-17 10:30:00 UTC', '2024-05-17T10:00Z'],
  ['2024-05-17T24:00Z', '2024-05-18T00:00Z'],
  ['2016-12-31T23:59:60.5Z', '2016-12-31T23:00Z'],
  ['-000044-03-15T11:30:00.000Z', '-000044-03-15T11:00Z'],
])('startOf reads the rarer form %s', (text, hour) => {
  expect(startOf(text, 'hour')).toEqual(new Date(hour))
})

test.each(['2024-05-17T24:01', '2024-05-17 10'])('startOf refuses %s', (text) => {
  expect(() => startOf(text, 'hour')).toThrow('ISO text')
})

test('the hour of a time that occurs twice is refused until an option says which is meant', () => {
  const [twice, zone] = ['2024-10-27T02:30', 'Europe/Oslo']
  expect(() => startOf(twice, 'hour', { zone })).toThrow('disambiguation')
  expect(() => dateRange(twice, twice, 'hour', { zone })).toThrow('disambiguation')
  expect(startOf(twice, 'hour', { zone, disambiguation: 'earlier' })).toEqual(new Date('2024-10-27T00:00Z'))
  expect(startOf(twice, 'hour', { zone, disambiguation: 'later' })).toEqual(new Date('2024-10-27T01:00Z'))
  expect(startOf(twice, 'day', { zone })).toEqual(new Date('2024-10-26T22:00Z'))
  expect(() => startOf(twice, 'day', { zone: 'BST' })).toThrow('IANA')
})

test('a week may start on Sunday', () => {
  const options = { weekStart: 'sunday', zone: 'America/New_York' }
  expect(iso(startOf('2024-03-17T03:59Z', 'week', options))).toBe('2024-03-10T05:00')
  expect(dateRange('2024-03-16', '2024-03-17', 'week', options).map(iso).toArray()).toEqual([
    '2024-03-10T05:00',
    '2024-03-17T04:00',
  ])
  expect(() => startOf('2024-03-17', 'week', { weekStart: 0 })).toThrow('"monday" or "sunday"')
  expect(() => periodOf('2024-03-17', 'week', options)).toThrow('only weeks that start on Monday')
})

describe('periodOf', () => {
  test('labels each unit in the zone', () => {
    const labels = units.map((unit) => periodOf('2024-03-31T22:30Z', unit, { zone: 'Europe/Oslo' }))
    expect(labels).toEqual(['2024-04-01T00', '2024-04-01', '2024-W14', '2024-04', '2024-Q2', '2024'])
  })

  test.each([
    ['2021-01-03', '2020-W53'],
    ['2021-01-04', '2021-W01'],
    ['2024-12-29', '2024-W52'],
    ['2025-12-29', '2026-W01'],
    ['0050-06-01', '0050-W22'],
  ])('%s is in %s', (day, week) => expect(periodOf(day, 'week')).toBe(week))

  test.each(zones)('gives one label for each start, in rising order, in %s', (zone) => {
    for (const unit of units.slice(1)) {
      const labels = dateRange('2010-12-01', '2013-01-10', unit, { zone }).map((start) =>
        periodOf(start, unit, { zone }),
      )
      expect(labels.toArray()).toEqual(labels.uniq().sort().toArray())
    }
  })

  test('gives an hour that the clocks repeat one label', () => {
    for (const time of ['2024-10-27T00:30Z', '2024-10-27T01:30Z', '2024-10-27T02:30'])
      expect(periodOf(time, 'hour', { zone: 'Europe/Oslo' })).toBe('2024-10-27T02')
  })

  test('passes a missing date on, and refuses one whose label would not sort', () => {
    for (const date of [null, undefined, '']) expect(periodOf(date, 'day')).toBeUndefined()
    expect(() => periodOf('+010000-01-01', 'year')).toThrow('from 0 to 9999')
    expect(() => periodOf('5 March', 'year')).toThrow('periodOf needs a Date or ISO text')
  })
})

test("the calendar's arithmetic is that of Date", () => {
  const days = range(-800, 146_100).chain(fc.sample(fc.integer({ min: -1e8 + 40, max: 1e8 }), 2000))
  const isWrong = (day) => {
    const date = new Date(day * 86_400_000)
    const month = date.getUTCFullYear() * 12 + date.getUTCMonth()
    return monthOf(day) !== month || firstDayOf(month) !== day - date.getUTCDate() + 1
  }
  expect(days.select(isWrong).toArray()).toEqual([])
})

test('the plain forms of text are read as the pattern reads them, also with a wrong character', () => {
  const zone = zoneNamed('Europe/Oslo')
  const forms = fc.tuple(instants, fc.constantFrom(10, 19, 20, 23, 24), fc.constantFrom('', '', 'Z'))
  const edit = fc.tuple(fc.nat(30), fc.constantFrom(...'0123569-:.TZ x'))
  fc.assert(
    fc.property(forms, edit, ([instant, length, end], [at, character]) => {
      const right = new Date(instant).toISOString().slice(0, length) + end
      const text = at < right.length ? right.slice(0, at) + character + right.slice(at + 1) : right
      expect(instantInText(text, zone, 'reject'), text).toBe(instantByPattern(text, zone, 'reject'))
    }),
    { numRuns: 20_000 },
  )
})
