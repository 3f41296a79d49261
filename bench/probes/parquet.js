import { script, theCommand } from '../reports/contenders.js'
import { flightParquet } from '../reports/files.js'
import { summary } from '../reports/jobs.js'
import { cellsOf, race, verdictOf } from '../reports/process.js'

export const title = 'Parquet'

export const method =
  "Whole processes on one thread, as a multiple of the time of a hand-written loop over hyparquet's columns."

const byHand = (_, path) =>
  script(`import { asyncBufferFromFile, parquetMetadataAsync, parquetRead } from 'hyparquet'
    import { compressors } from 'hyparquet-compressors'
    const file = await asyncBufferFromFile('${path}')
    const metadata = await parquetMetadataAsync(file)
    const groups = new Map()
    let rowStart = 0
    for (const { num_rows } of metadata.row_groups) {
      const rowEnd = rowStart + Number(num_rows)
      const chunks = { origin: [], delay: [] }
      const onChunk = ({ columnName, columnData }) => chunks[columnName].push(columnData)
      await parquetRead({ file, metadata, compressors, columns: ['origin', 'delay'], rowStart, rowEnd, onChunk })
      const [origins, delays] = Object.values(chunks).map((parts) => parts.length > 1 ? parts.flatMap((part) => [...part]) : parts[0])
      for (let at = 0; at < origins.length; at++) {
        let group = groups.get(origins[at])
        if (!group) groups.set(origins[at], (group = { count: 0, sum: 0 }))
        group.count++
        group.sum += Number(delays[at])
      }
      rowStart = rowEnd
    }
    console.log(['origin,flights,delay', ...Array.from(groups, ([key, { count, sum }]) => [key, count, sum / count])].join('\\n'))`)

export async function measure() {
  const name = 'Count and mean by one key'
  const job = { ...summary(() => flightParquet, ['origin'], 1.5), mostMegabytes: 250 }
  const entrants = { 'By hand': byHand, Command: theCommand(1) }
  const best = await race(name, job, entrants, 3)
  return [{ Job: name, ...cellsOf(best, entrants), Target: verdictOf(best, ['Command'], job) }]
}
