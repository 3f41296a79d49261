export const OURS = 'facets-ts'

/** The contenders that a target is set against: those it names, or else every peer. */
export function rivalsOf({ times }, { against }, baselines) {
  const named = against === undefined ? undefined : [against].flat()
  return Object.keys(times).filter(
    (name) => named?.includes(name) ?? (name !== OURS && !baselines.includes(name)),
  )
}

/** One line for each target of each row, and one against the fastest peer where no target is set against it. */
export function verdictsOf({ rows, baselines }) {
  return rows.flatMap((row) => {
    const judge = (target) => {
      const [rival] = rivalsOf(row, target, baselines).sort((a, b) => row.times[a] - row.times[b])
      if (rival === undefined) return []
      const speedup = row.times[rival] / row.times[OURS]
      return {
        row: row.row,
        key: `${row.row}: ${target.against}`,
        time: duration(row.times[OURS]),
        rival,
        isPeer: !baselines.includes(rival),
        speedup,
        ratio: times(speedup),
        target: target.speedup && times(target.speedup),
        isMet: target.speedup && speedup >= target.speedup,
      }
    }
    const judged = row.targets.flatMap(judge)
    const fastest = [judge({})]
      .flat()
      .filter(({ rival }) => !judged.some((verdict) => verdict.rival === rival))
    return [...judged, ...fastest]
  })
}

export function times(ratio) {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`
}

export function duration(nanoseconds) {
  const [unit, size] = [
    ['s', 1e9],
    ['ms', 1e6],
    ['µs', 1e3],
  ].find(([, size]) => nanoseconds >= size) ?? ['ns', 1]
  return `${Number((nanoseconds / size).toPrecision(3))} ${unit}`
}
