// How much memory and how many cores this process may use.
import { readFileSync } from 'node:fs'

const os = () => process.getBuiltinModule('node:os')

/** The room for objects that last. The limit that V8 tells includes the room for new ones, which a flag does not. */
export function heapLimit(): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`.replaceAll('_', '-')
  const lastValueOf = (flag: string) =>
    Number([...flags.matchAll(new RegExp(`--${flag}[= ]([\\d.]+)`, 'g'))].at(-1)?.[1])
  const percentage = lastValueOf('max-old-space-size-percentage')
  if (percentage > 0)
    return (Math.min(os().totalmem(), process.constrainedMemory() || Infinity) * percentage) / 100
  return (
    lastValueOf('max-old-space-size') * 2 ** 20 ||
    0.95 * process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit
  )
}

/** Node 20 counts all the cores of the machine, whatever share of them a container is given. */
export function usableCores(cgroups = '/sys/fs/cgroup'): number {
  const [quota, period] = ['cpu.max', 'cpu/cpu.cfs_quota_us', 'cpu/cpu.cfs_period_us'].flatMap((name) => {
    try {
      return readFileSync(`${cgroups}/${name}`, 'utf8').split(' ').map(Number)
    } catch {
      return []
    }
  })
  const share = quota && period && quota > 0 ? Math.ceil(quota / period) : Infinity
  return Math.min(os().availableParallelism(), share)
}
