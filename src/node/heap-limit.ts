/** The room for objects that last. The limit that V8 tells includes the room for new ones, which a flag does not. */
export function heapLimit(): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]
  if (Number(megabytes) > 0) return Number(megabytes) * 2 ** 20
  return 0.95 * process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit
}
