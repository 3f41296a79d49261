import { inFreshProcess, LIBRARY } from '../fresh.js'
import { theCommand, theLibrary } from '../reports/contenders.js'
import { flights, repeated } from '../reports/files.js'
import { sorting } from '../reports/further-jobs.js'
import { jobs } from '../reports/jobs.js'
import { runJob } from '../reports/process.js'

export const title = 'Memory of reports'

export const method =
  'The first rows are the peak memory of the jobs above on the flights ten times over (1 GB). The last three are what ' +
  'the heap holds after a collection, beyond what it held at the start.'

async function heldBy(library, path, work) {
  const { range } = await import(library)
  const { csv, lines } = await import(new URL('node/index.js', library))
  const used = () => {
    globalThis.gc()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    return heapUsed + arrayBuffers
  }
  const before = used()
  const plan = (group) => ({ count: group.count(), mean: group.mean() })
  // When the first summary comes, every group is still held.
  if (work === 'keys')
    return range(0, 1e6)
      .summarizeBy((n) => `key ${n % 200_000}`, plan)
      .map(() => used() - before)
      .first()
  globalThis.kept = (work === 'lines' ? lines(path) : csv(path)).everyNth(1_000).toArray()
  return used() - before
}

export async function measure() {
  const [path, tenfold] = [await flights(), await repeated(flights, 10)]
  const row = (Work, megabytes, most) => ({
    Work,
    Memory: `${megabytes} MB`,
    Target: `${most} MB: ${megabytes < most ? 'met' : 'missed'}`,
  })
  const held = (work) => Math.ceil(inFreshProcess(heldBy, LIBRARY, path, work) / 1e6)
  const ours = { command: theCommand(1), library: theLibrary() }
  const inSmallHeap = { ...sorting, nodeFlags: ['--max-old-space-size=256'] }
  const peaks = Object.entries(jobs)
    .filter(([, job]) => job.file === flights)
    .map(([name, job]) => {
      const runs = Object.entries(ours).map((entrant) => runJob(entrant, job, tenfold))
      return row(name, Math.max(...runs.map(({ megabytes }) => megabytes)), 130)
    })
  return [
    ...peaks,
    row(
      'Sort by two fields, with a heap of 256 MB',
      runJob(['command', ours.command], inSmallHeap, tenfold).megabytes,
      400,
    ),
    row('A count and a mean for 200,000 keys', held('keys'), 50),
    row('Every 1,000th record of the flights', held('records'), 15),
    row('Every 1,000th line of the flights', held('lines'), 15),
  ]
}
