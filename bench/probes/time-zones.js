import { bestOf, LIBRARY, milliseconds } from '../fresh.js'

export const title = 'startOf as a key'

export const method =
  'A tally of 3,000,000 dates, scattered over five years, by their day. The best of 3 processes.'

async function tallying(library, zone) {
  const { from, range, startOf } = await import(library)
  const dates = range(0, 3e6)
    .map((n) => new Date(1.6e12 + (Math.imul(n, 0x9e3779b1) >>> 0) * 37))
    .toArray()
  const start = performance.now()
  from(dates)
    .tally((date) => (zone ? startOf(date, 'day', { zone }) : startOf(date, 'day')))
    .count()
  return performance.now() - start
}

export function measure() {
  const [inUtc, inZone] = ['', 'America/New_York'].map((zone) => bestOf(3, tallying, LIBRARY, zone))
  const Target = `2×: ${inZone <= 2 * inUtc ? 'met' : 'missed'}`
  return [{ 'In UTC': milliseconds(inUtc), 'In New York': `${(inZone / inUtc).toFixed(2)}×`, Target }]
}
