// The command is the chain on `read`: it gives the same result, or refuses a column that is in doubt.
import * as library from 'facets-ts'
import { read } from 'facets-ts/node'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { file } from '../../node/support.js'
import { plainly, resultOf } from '../in-process.js'
import { facets } from '../support.js'

const cellsByField = {
  key: [['a', 'b', 'c', 'NA', '']],
  n: [
    ['1', '2', '7', '40'],
    ['1', '2.5', '', 'NA', '-3'],
    ['1,5', '2,25', '-0,5', ''],
    ['$5', '$1,200.50', ''],
    ['1', '7', 'unknown'],
    ['1', '7', '007'],
    ['1,234', '7'],
  ],
  day: [
    ['2024-03-05', '2023-12-31', ''],
    ['13/04/2025', '03/04/2025', 'NA'],
    ['03/04/2025', '05/04/2025'],
    ['2024-03-05 9:00', '2024-03-05 10:00', 'soon'],
  ],
  ok: [['true', 'FALSE', '']],
}
const fields = Object.keys(cellsByField)

/** A long file reaches the generated reader, and has its odd cells below the first rows. */
const tables = fc
  .tuple(...Object.values(cellsByField).map((kinds) => fc.constantFrom(...kinds)))
  .chain((kinds) =>
    fc.record({
      rows: fc.array(fc.tuple(...kinds.map((cells) => fc.constantFrom(...cells))), {
        minLength: 2,
        maxLength: 8,
      }),
      repeats: fc.constantFrom(1, 1, 1, 1, 1200),
      format: fc.constantFrom(',', ',', ';', 'jsonl'),
    }),
  )

function fileOf({ rows: [first, ...others], repeats, format }, name) {
  const rows = [...Array(repeats).fill(first), ...others]
  if (format !== 'jsonl') {
    const lineOf = (cells) => cells.map((cell) => (cell.includes(format) ? `"${cell}"` : cell)).join(format)
    return file([fields, ...rows].map(lineOf).join('\n'), `${name}.csv`)
  }
  const lineOf = ([key, n, day, ok]) => JSON.stringify({ key, n: Number(n) || null, day, ok: ok === 'true' })
  return file(rows.map(lineOf).join('\n'), `${name}.jsonl`)
}

/** Ways to write a callback that gives `use` of one field. The last ones hide the field, so that no column is skipped. */
const spellings = [
  (name, use) => `r => ${use(`r.${name}`)}`,
  (name, use) => `r => ${use(`r?.['${name}']`)}`,
  (name, use) => `({ ${name} }) => ${use(name)}`,
  (name, use) => `({ ${name}: v = undefined }) => ${use('v')}`,
  (name, use) => `({ ok: _, ...rest }) => ${use(name === 'ok' ? '_' : `rest.${name}`)}`,
  (name, use) => `function (r) { const s = r, { ${name}: v } = s; return ${use('v')} }`,
  (name, use) => `r => { if (false) return r.key.length; return ${use(`r.${name}`)} }`,
  (name, use) => `r => { const get = s => s.${name}; return ${use('get(r)')} }`,
  (name, use) => `r => ${use(`({ ${name}: 0, ...r }).${name}`)}`,
  (name, use) => `r => ${use(`(r ?? { ${name}: 0 }).${name}`)}`,
  (name, use) => `r => ${use(`[r].map(s => s.${name})[0]`)}`,
  (name, use) => `r => ${use(`[{ r }][0].r.${name}`)}`,
  (name, use) => `(...all) => ${use(`all[0].${name}`)}`,
  (name, use) => `r => { let v; v = r.${name}; return ${use('v')} }`,
  (name, use) => `r => ${use(`r['${name}'.trim()]`)}`,
  (name, use) => `r => ${use(`new Map(Object.entries(r)).get('${name}')`)}`,
]

/** In a step, each of these letters stands for a callback. */
const callbacks = {
  T: [
    ['n', (v) => `${v} < 5`],
    ['n', (v) => `${v} !== undefined`],
    ['day', (v) => `${v} >= '2024'`],
    ['key', (v) => `${v} === 'a'`],
    ['ok', (v) => v],
  ],
  K: fields.map((name) => [name, (v) => v]),
  N: [
    ['n', (v) => v],
    ['n', (v) => `(${v} ?? 1) * 2`],
  ],
}

// biome-ignore format: related steps share a line
const keepingSteps = [
  'select($T)', 'reject($T)', 'dropWhile($T)', 'selectFrom($T)', 'sortBy($K)', 'uniq($K)', 'reverse()', 'drop(1)', 'grep($T)',
  'map(r => ({ ...r }))', 'map(r => ({ ...r, extra: ($K)(r) }))', 'flatMap(r => [r, r])', 'filterMap(r => ($T)(r) ? r : undefined)',
  'groupBy($K).values().flatMap(rows => rows.slice(1))', 'chunk($K).map(([, rows]) => rows[0])', 'keyBy($K).values()',
  'eachCons(2).map(([, r]) => r)', 'withIndex().keys()', 'withRank($K).map(([r]) => r)', 'sliceBefore($T).map(rows => rows.at(-1))',
  'pipeBy($K, g => g.drop(1))', 'summarizeBy($K, g => g.last()).values()', 'semiJoin(read(PATH), $K)',
  'leftJoin(read(PATH).uniq($K).take(3), $K).map(([r, s]) => ({ ...s, ...r }))', 'chain(read(PATH))', 'map(r => [r]).asRecords()',
]

// biome-ignore format: related steps share a line
const lastSteps = [
  'last(3)', 'count()', 'count($T)', 'map($K).last(9)', 'sum($N)', 'mean($N)', 'median($N)', 'maxBy($K)', 'minByValue($K)', 'tally($K)',
  'map($K).uniq()', 'summarizeBy($K, g => ({ rows: g.count(), total: g.sum($N) }))', 'summarize(g => [g.count($T), g.maxBy($K)])',
  'pivot($K, $T, g => g.count())', 'groupBy($K).mapValues(rows => rows.filter($T).length)', 'partition($T).then(([a]) => a.length)',
  'reduce((sum, r) => sum + Number(($T)(r) ?? 0), 0)', 'toArray().then(rows => rows.map($K).slice(-9))', 'histogram(2, $N)',
  'innerJoin(read(PATH).take(2), $K).count()', 'describe().map(({ doubt, ...figures }) => figures)', 'uniq().count()',
]

const choices = fc.array(fc.nat(1000), { minLength: 12, maxLength: 12 })
const chains = fc.record({
  steps: fc.tuple(
    fc.array(fc.constantFrom(...keepingSteps), { maxLength: 2 }),
    fc.constantFrom(...lastSteps),
  ),
  meanings: choices,
})

/** The text of a chain in one spelling, and the fields that it names. */
function spelt({ steps, meanings }, styles, path) {
  const used = new Set()
  let at = 0
  const text = steps
    .flat()
    .join('.')
    .replaceAll('PATH', `'${path}'`)
    .replace(/\$([TKN])/g, (_, letter) => {
      const [name, use] = callbacks[letter][meanings[at] % callbacks[letter].length]
      used.add(name)
      return spellings[styles[at++] % spellings.length](name, use)
    })
  return { text, used: [...used] }
}

const outcomeOf = (run) =>
  Promise.resolve()
    .then(run)
    .then(
      (value) => ({ value }),
      ({ message }) => ({ error: message }),
    )

function inLibrary(text, paths, options = {}) {
  const scope = { ...library, read: (source) => read(source, options), input: read(paths, options) }
  return outcomeOf(() =>
    plainly(new Function(...Object.keys(scope), `return input.${text}`)(...Object.values(scope))),
  )
}

test('any chain, however it is spelt, gives what read gives', () => {
  const spelling = fc.array(choices, { minLength: 3, maxLength: 3 })
  const property = fc.asyncProperty(tables, chains, spelling, async (table, chain, allStyles) => {
    const path = fileOf(table, 'data')
    const { text: plain, used } = spelt(chain, Array(12).fill(0), path)
    const tolerant = await inLibrary(plain, path, { doubts: 'text' })
    const isClear = !(await outcomeOf(() => read(path).count())).error
    const usesDoubt =
      !isClear && used.length > 0 && (await outcomeOf(() => read(path, { only: used }).count())).error
    for (const text of [plain, ...allStyles.map((styles) => spelt(chain, styles, path).text)]) {
      const { value, error } = await resultOf(text, path)
      if (tolerant.error || (usesDoubt && table.repeats === 1)) expect(error, text).toBeDefined()
      else if (error && !isClear) expect(error, text).toMatch('to keep the column as text')
      else expect({ value, error }, text).toEqual(tolerant)
    }
  })
  return fc.assert(property, { numRuns: 400 })
})

test('any summary of several files gives on threads what read gives', async () => {
  const summaries = lastSteps.filter((step) => /^(?:count|sum|mean|maxBy|tally|pivot)/.test(step))
  const steps = fc.tuple(fc.constantFrom('select($T)', 'map(r => ({ ...r }))'), fc.constantFrom(...summaries))
  const cases = fc.tuple(tables, fc.record({ steps, meanings: choices }), choices)
  for (const [table, chain, styles] of fc.sample(cases, 16)) {
    const paths = [table, { ...table, rows: table.rows.toReversed() }].map((one, at) =>
      fileOf(one, `part${at}`),
    )
    const text = `${spelt(chain, styles).text}.then(JSON.stringify)`.replace(
      /^(.*\.(?:tally|summarizeBy|pivot)\(.*)\.then/s,
      '$1.toArray().then',
    )
    const { value } = await resultOf(text, ...paths)
    const { status, stdout } = facets([text, ...paths, '--threads', '2'])
    expect(status === 0 ? stdout.trim() || undefined : undefined, text).toBe(value)
    if (status === 0) expect({ value }, text).toEqual(await inLibrary(text, paths, { doubts: 'text' }))
  }
})
