// The frames of the plain loops. In each, `x` is the element and `i` its index.

/** Declares the variables, runs the body for each element of the list, and returns the result. */
export const fold = (list, variables, body, result) =>
  `let ${variables}; for (let i = 0; i < ${list}.length; i++) { const x = ${list}[i]; ${body} } return ${result}`

/** The body pushes to `out`. */
export const build = (list, body, variables = '_', after = '') =>
  fold(list, `out = [], ${variables}`, body, `(${after || 0}, out)`)

/** The body adds to `total`. */
export const total = (list, body, variables = '_') => fold(list, `total = 0, ${variables}`, body, 'total')

/** The body returns what it finds. */
export const search = (list, body, otherwise) => fold(list, '_', body, otherwise)

/** Counts by a key, in `counts`. */
export const tally = (list, key, result = '[...counts]') =>
  fold(list, 'counts = new Map()', `const k = ${key}; counts.set(k, (counts.get(k) ?? 0) + 1)`, result)

/** A statement that gathers the list by a key, in `groups`. */
export const grouping = (list, key, member = 'x') =>
  `const groups = new Map(); for (const x of ${list}) { const k = ${key}, g = groups.get(k); if (g) g.push(${member}); else groups.set(k, [${member}]) }`

/** Keeps the first element for each key. */
export const distinct = (list, key) =>
  build(list, `const k = ${key}; if (!seen.has(k)) { seen.add(k); out.push(x) }`, 'seen = new Set()')

/** The first element whose key beats all others by the operator. */
export const best = (list, key, operator, result = 'best') =>
  fold(
    list,
    'best, bestKey',
    `const k = ${key}; if (i === 0 || k ${operator} bestKey) { best = x; bestKey = k }`,
    result,
  )

/** Cuts the list into runs, before each element that passes the test. */
export const runs = (list, test) =>
  build(list, `if (i === 0 || ${test}) out.push(run = []); run.push(x)`, 'run')
