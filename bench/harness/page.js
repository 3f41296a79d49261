// Writes the tables of docs/performance.md, below its hand-kept part, and the chart.
import { readFileSync, writeFileSync } from 'node:fs'
import { chartOf } from './chart.js'
import { resultsOf } from './results.js'
import { runtimeNames } from './runtimes.js'
import { verdictsOf } from './verdicts.js'

const MARKER = '<!-- `npm run bench` writes what follows. -->'
const page = new URL('../../docs/performance.md', import.meta.url)
const chart = new URL('../../docs/performance.svg', import.meta.url)

export function writePage() {
  const [main, ...others] = runtimeNames.map(resultsOf).filter(Boolean)
  const sections = [
    `Measured on ${main.machine}. Times are from ${main.runtime}.`,
    `## Where we lose\n\n${losses(main)}`,
    ...Object.keys(main.races)
      .sort()
      .map((name) => raceSection(name, main, others)),
    ...Object.values(main.probes).map(
      ({ title, method, rows }) => `## ${title}\n\n${method}\n\n${table(rows)}`,
    ),
  ]
  const [introduction] = readFileSync(page, 'utf8').split(MARKER)
  writeFileSync(page, `${introduction}${MARKER}\n\n${sections.join('\n\n')}\n`)
  if (main.races.chains) writeFileSync(chart, chartOf(main.races.chains, main.runtime))
}

function raceSection(name, main, others) {
  const race = main.races[name]
  const marked = ({ ratio, isMet }) => (isMet === false ? `**${ratio}**` : ratio)
  const elsewhere = (verdict) =>
    others
      .filter(({ races }) => races[name])
      .map(({ runtime, races }) => {
        const same = verdictsOf(races[name]).find(({ key }) => key === verdict.key)
        return [runtime, same ? `${marked(same)}${same.rival === verdict.rival ? '' : ` ${same.rival}`}` : '']
      })
  const rows = verdictsOf(race).map((verdict, at, all) => {
    const isRepeat = all[at - 1]?.row === verdict.row
    return {
      Work: isRepeat ? '' : verdict.row,
      'Our time': isRepeat ? '' : verdict.time,
      Against: verdict.rival,
      Target: verdict.target ?? '',
      [main.runtime]: marked(verdict),
      ...Object.fromEntries(elsewhere(verdict)),
    }
  })
  return `## ${race.title}\n\n${table(rows)}`
}

function losses({ races, runtime }) {
  const rows = Object.values(races).flatMap((race) =>
    verdictsOf(race)
      .filter(({ isMet, isPeer, speedup }) => isMet === false || (isPeer && speedup < 1))
      .map(({ row, rival, ratio, target }) => ({
        Race: race.title,
        Work: row,
        Against: rival,
        Target: target ?? '',
        Ratio: ratio,
      })),
  )
  const scope = `row on ${runtime} where a peer is faster or a target is missed`
  return rows.length > 0 ? `Every ${scope}.\n\n${table(rows)}` : `There is no ${scope}.`
}

function table(rows) {
  const columns = Object.keys(rows[0])
  const line = (cells) => `| ${cells.join(' | ')} |`
  return [columns, columns.map(() => '---'), ...rows.map((row) => columns.map((column) => row[column]))]
    .map(line)
    .join('\n')
}
