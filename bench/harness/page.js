// Writes the tables of docs/performance.md, below its hand-kept part, and the chart. Targets stay out of both.
import { readFileSync, writeFileSync } from 'node:fs'
import { chartOf } from './chart.js'
import { resultsOf } from './results.js'
import { runtimeNames } from './runtimes.js'
import { comparisonsOf, duration, OURS, standing, times } from './verdicts.js'

const MARKER = '<!-- `npm run bench` writes what follows. -->'
const page = new URL('../../docs/performance.md', import.meta.url)
const chart = new URL('../../docs/performance.svg', import.meta.url)

/** The benchmarks that the page shows, in its order. The others are of more use to contributors. */
// biome-ignore format: related benchmarks share a line
const SHOWN = [
  'reports', 'further-reports', 'other-files', 'all-cores', 'parquet', 'text-tables', 'report-memory', 'chains', 'chains-short', 'like-chains', 'chains-plain',
  'chains-built', 'chains-built-short',
  'operations', 'summaries', 'grouping', 'sorting', 'reshaping', 'async', 'modules', 'tuples', 'import-time', 'bundle-size',
]

/** A smaller difference than this comes and goes between runs. */
const CLEARLY_SLOWER = 1.1

export function writePage() {
  const [main, ...others] = runtimeNames.map(resultsOf).filter(Boolean)
  const sectionOf = (name) => {
    if (main.races[name]) return raceSection(name, main, others)
    const { title, method, rows } = main.probes[name]
    return `## ${title}\n\n${method}\n\n${table(rows.map(({ Target, ...row }) => row))}`
  }
  const sections = [
    `Measured on ${main.machine}. Times are from ${main.runtime}.`,
    `## Where a peer is faster\n\n${losses(main)}`,
    ...SHOWN.filter((name) => main.races[name] ?? main.probes[name]).map(sectionOf),
  ]
  const [introduction] = readFileSync(page, 'utf8').split(MARKER)
  writeFileSync(page, `${introduction}${MARKER}\n\n${sections.join('\n\n')}\n`)
  if (main.races.chains && main.probes.reports)
    writeFileSync(chart, chartOf(main.races.chains, main.probes.reports.rows))
}

function raceSection(name, main, others) {
  const race = main.races[name]
  const rows = comparisonsOf(race).map(({ row, times: among, timesAlone, target }, at, all) => {
    const { rival } = standing(among, target, race.baselines)
    const cellOf = (someTimes) => {
      const found = standing(someTimes, target, race.baselines)
      return found ? `${times(found.ratio)}${found.rival === rival ? '' : ` ${found.rival}`}` : ''
    }
    const elsewhere = others
      .filter(({ races }) => races[name])
      .map(({ runtime, races }) => [
        runtime,
        cellOf(races[name].rows.find((other) => other.row === row)?.times),
      ])
    const isRepeat = all[at - 1]?.row === row
    return {
      Work: isRepeat ? '' : row,
      'Our time': isRepeat ? '' : duration(among[OURS]),
      Against: rival,
      'Among other work': cellOf(among),
      ...(timesAlone && { Alone: cellOf(timesAlone) }),
      ...Object.fromEntries(elsewhere),
    }
  })
  return `## ${race.title}\n\n${table(rows)}`
}

/** The jobs on files in which DuckDB is clearly quicker than our command or our library. */
function lossesToDuckDb(probes) {
  const isOurs = (column) =>
    /^(facets-ts|Command|Library|threadedSummary)/.test(column) && !/24|one thread/.test(column)
  return Object.values(probes).flatMap(({ title, rows }) => {
    const lost = rows
      .filter((row) => row.DuckDB)
      .flatMap((row) => {
        const ratios = Object.keys(row).filter((column) => isOurs(column) && row[column])
        const worst = Math.max(...ratios.map((column) => Number.parseFloat(row[column])))
        return worst > CLEARLY_SLOWER ? [`${row.Job ?? row.File} (${times(worst)})`] : []
      })
    return lost.length > 0
      ? [{ Benchmark: title, 'Faster peer': 'DuckDB', 'Work, and our time at worst': lost.join('; ') }]
      : []
  })
}

function losses({ races, probes, runtime }) {
  const rows = Object.values(races).flatMap(({ title, rows, baselines }) => {
    const lost = rows.flatMap(({ row, times: among, timesAlone }) => {
      const [worst] = [among, timesAlone]
        .map((someTimes) => standing(someTimes, {}, baselines))
        .filter((found) => found?.ratio > CLEARLY_SLOWER)
        .sort((a, b) => b.ratio - a.ratio)
      return worst ? [{ peer: worst.rival, work: `${row} (${times(worst.ratio)})` }] : []
    })
    const peers = [...new Set(lost.map(({ peer }) => peer))].join(', ')
    const work = lost.map(({ work }) => work).join('; ')
    return lost.length > 0
      ? [{ Benchmark: title, 'Faster peer': peers, 'Work, and our time at worst': work }]
      : []
  })
  rows.unshift(...lossesToDuckDb(probes))
  const scope = `on ${runtime}, where we take over a tenth longer than some peer, among other work or alone`
  return rows.length > 0
    ? `These are all the rows below, ${scope}.\n\n${table(rows)}`
    : `There is no row ${scope}.`
}

function table(rows) {
  const columns = Object.keys(rows[0])
  const line = (cells) => `| ${cells.join(' | ')} |`
  return [columns, columns.map(() => '---'), ...rows.map((row) => columns.map((column) => row[column]))]
    .map(line)
    .join('\n')
}
