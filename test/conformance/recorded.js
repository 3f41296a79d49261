// Holds a library against Ruby's recorded results. Plain JavaScript with no `eval`, so that any runtime can load it.

/** A result as the records write it: `null` for `undefined`, and an array for any iterable. */
function plain(value) {
  if (typeof value !== 'object' || value === null) return value ?? null
  if (Symbol.iterator in value) return [...value].map(plain)
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]))
}

function agrees(got, wanted) {
  if (got === wanted) return true
  if (typeof got === 'number' && typeof wanted === 'number') {
    // Logarithms may differ in their last digit from one runtime to another.
    return !Number.isInteger(wanted) && Math.abs(got / wanted - 1) <= 1e-14
  }
  if (Object(got) !== got || Object(wanted) !== wanted) return false
  const keys = new Set([...Object.keys(got), ...Object.keys(wanted)])
  return (
    Array.isArray(got) === Array.isArray(wanted) && [...keys].every((key) => agrees(got[key], wanted[key]))
  )
}

/** A case has its input, or the length of a long one. */
function inputOf({ xs, n }) {
  return xs ? structuredClone(xs) : Array.from({ length: n }, (_, at) => ((at * (at + 7)) % 1009) % 100)
}

async function faultOf(recorded, run) {
  try {
    const got = plain(await run())
    return !('throws' in recorded) && agrees(got, recorded.out) ? undefined : `gave ${JSON.stringify(got)}`
  } catch (error) {
    // A missing operation throws too, and must not pass for Ruby's error.
    const isSlip = error instanceof ReferenceError || /not a function|Cannot read prop/.test(error.message)
    return 'throws' in recorded && !isSlip ? undefined : `threw ${error}`
  }
}

/** Facets cuts `ewise` to its shorter side. The library refuses unequal lengths. */
export function isCutShort(ours, { xs, n = xs.length }) {
  const operand = /\.ewise\(.*\((\[[\d, ]*\])/.exec(ours)?.[1]
  return operand !== undefined && JSON.parse(operand).length !== n
}

/** Runs a row's cases by `toArray()`, by `for…of` and on an `AsyncSeq`, and gives a text for each failure. */
export async function checkExpression(library, { ours, cases }, evaluate) {
  const on = (source, xs) => evaluate(library, xs, source(xs))
  const drained = (result) => (typeof result?.toArray === 'function' ? result.toArray() : result)
  const ways = {
    toArray: (xs) => drained(on(library.from, xs)),
    'for…of': (xs) => on(library.from, xs),
  }
  if (ours.startsWith('s.') && !ours.includes('.get('))
    ways.async = (xs) => drained(on(library.fromAsync, xs))

  const failures = []
  for (const ruby of cases) {
    const recorded = isCutShort(ours, ruby) ? { ...ruby, throws: 'unequal lengths' } : ruby
    for (const [way, run] of Object.entries(ways)) {
      const fault = await faultOf(recorded, () => run(inputOf(recorded)))
      if (fault)
        failures.push(`${ours} by ${way} ${fault}, but Ruby has ${JSON.stringify(recorded)}`.slice(0, 600))
    }
  }
  return failures
}
