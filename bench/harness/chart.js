import { OURS } from './verdicts.js'

const WIDTH = 720
const LABELS = 170
const LINE = 26
const TOP = 62

/** A bar for each contender: the geometric mean of its times, as multiples of the baseline's. */
export function chartOf({ title, rows, baselines: [baseline] }, runtime) {
  const meanOf = (name) =>
    Math.exp(rows.reduce((sum, { times }) => sum + Math.log(times[name] / times[baseline]), 0) / rows.length)
  const bars = Object.keys(rows[0].times)
    .map((name) => ({ name, mean: meanOf(name) }))
    .sort((a, b) => a.mean - b.mean)
  const scale = (WIDTH - LABELS - 70) / bars.at(-1).mean
  const height = TOP + bars.length * LINE + 10

  const shapes = bars.map(({ name, mean }, at) => {
    const y = TOP + at * LINE
    const length = Math.round(mean * scale)
    const weight = name === OURS ? 'bold' : 'normal'
    return `
  <text x="${LABELS - 10}" y="${y + 14}" text-anchor="end" font-weight="${weight}">${name}</text>
  <rect x="${LABELS}" y="${y}" width="${length}" height="18" fill="${name === OURS ? '#b3202c' : '#9aa5b1'}"/>
  <text x="${LABELS + length + 6}" y="${y + 14}" font-weight="${weight}">${mean.toFixed(1)}×</text>`
  })
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2933">
  <title>${title}</title>
  <rect width="100%" height="100%" fill="#fff"/>
  <text x="16" y="24" font-size="15" font-weight="bold">${title}</text>
  <text x="16" y="44">Time as a multiple of a ${baseline}'s; shorter is better. Geometric mean of ${rows.length} chains, ${runtime}.</text>${shapes.join('')}
</svg>
`
}
