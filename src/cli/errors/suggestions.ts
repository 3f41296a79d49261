/** Ignores case, and Ruby's `_`, `?` and `!`. */
const bare = (name: string) => name.toLowerCase().replace(/[-_?!]/g, '')

/** " Did you mean x?", or nothing if no name is near. */
export function suggestion(wrong: string, names: string[]): string {
  const target = bare(wrong)
  const tolerance = Math.max(1, wrong.length / 3)
  const distances = names
    .map(bare)
    .map((name) =>
      Math.abs(name.length - target.length) > tolerance ? Infinity : editDistance(target, name),
    )
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity)
  return least <= tolerance ? ` Did you mean ${names[distances.indexOf(least)]}?` : ''
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
function editDistance(a: string, b: string): number {
  const table: number[][] = []
  const at = (i: number, j: number) => (i === 0 || j === 0 ? i + j : (table[i]?.[j] as number))
  for (let i = 1; i <= a.length; i++) {
    const row: number[] = []
    table[i] = row
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      const change = at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1])
      row[j] = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, change, isSwap ? at(i - 2, j - 2) + 1 : Infinity)
    }
  }
  return at(a.length, b.length)
}
