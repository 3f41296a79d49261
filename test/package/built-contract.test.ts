// The rows of the contract suite and the random chains, compiled by the plug-in, do exactly what the library does.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { read } from '../../scripts/project.js'
import { COMPILED } from '../../src/plugin/compiling/operations.js'
import * as contract from '../sequences/operations.js'
import * as random from '../sequences/random-chains.js'
import { watched } from '../sequences/support.js'
import { bothWays, bundled, callsIn, hasEngine, outcomeOf } from './built.js'

const moduleOf = (functions, helpers = '') =>
  `import { from, range, upto } from 'facets-ts'; ${helpers}; export const runs = [${functions.join(',\n')}]`

describe('the contract suite', async () => {
  const helpers = read('test/sequences/operations.ts')
    .match(/^const \w+ = \(.*/gm)
    .join('\n')
  const textOf = (use) =>
    callsIn(String(use).replace('wrapped(s)', 's.map((n) => [n, [n + 1]])'))?.replace(
      /\(0, ?__\w+__\.upto\)/,
      'upto',
    )
  const uses = [
    (chain) => `${chain}.toArray()`,
    (chain) => `${chain}.take(0).toArray()`,
    (chain) => `${chain}.first(1)`,
    (chain) => `${chain}.each(() => { throw new Error('later') })`,
    (chain) => `[...${chain}]`,
    (chain) => `{ for (const value of ${chain}) return value }`,
  ]
  // The build knows more of a callback that is written in place.
  const inPlace = (calls) => calls.replace(/\bf\((\w+)\)/g, '(...args) => f($1)(...args)')
  const rows = COMPILED.flatMap((name) => {
    const calls = textOf((contract.steps[name] ?? contract.endings[name])[1])
    const bodies = [...new Set([calls, inPlace(calls)])]
      .map((text) => `from(items)${text}`)
      .flatMap((chain) => (name in contract.steps ? uses.map((use) => use(chain)) : chain))
    return bodies.map((body) => ({ name, code: `(items, f) => ${body}` }))
  })
  const [plain, built] = await bothWays(
    moduleOf(
      rows.map(({ code }) => code),
      helpers,
    ),
  )

  const keepingLength = (wrap) => (callback) =>
    Object.defineProperty(wrap(callback), 'length', { value: callback.length })
  const spoilers = [
    (callback) => callback,
    keepingLength(() => () => BigInt(0.5)),
    keepingLength(
      (callback) =>
        async (...args) =>
          callback(...args),
    ),
  ]
  const ownArgs = [() => 7, () => undefined, () => 'length', () => null, () => (a, b) => a - b]

  test.each(COMPILED)('%s gives, throws, reads and closes as in the library', (name) => {
    for (const [at, row] of rows.entries()) {
      if (row.name !== name) continue
      for (const f of [...spoilers, ...ownArgs]) {
        const [wanted, got] = [plain, built].map(({ runs }) => {
          const [open, stuck] = [watched(contract.INPUT), watched(contract.INPUT, { failsToClose: true })]
          const sources = [open.source, stuck.source, Object.freeze([...contract.INPUT]), []]
          return [...sources.map((items) => outcomeOf(() => runs[at](items, f))), open.seen, stuck.seen]
        })
        expect(got, row.code).toEqual(wanted)
      }
    }
  })

  test('none of those ships the engine', async () => {
    // A range as a pattern is a `Seq`.
    const whole = rows.filter(({ code }) => !code.includes('upto'))
    expect(
      hasEngine(
        await bundled(
          moduleOf(
            whole.map(({ code }) => code),
            helpers,
          ),
        ),
      ),
    ).toBe(false)
    expect(hasEngine(await bundled(moduleOf(['(items) => from(items).zip(items).toArray()'])))).toBe(true)
  })
})

test('an argument of any kind, to any compiled operation, has the same outcome as in the library', async () => {
  const calls = COMPILED.flatMap((name) =>
    ['', 'a', 'a, b', '(n) => n, b', 'a, 1'].map(
      (args) => `.${name}(${args})${name in contract.steps ? '.toArray()' : ''}`,
    ),
  )
  const [plain, built] = await bothWays(moduleOf(calls.map((text) => `(items, a, b) => from(items)${text}`)))
  // biome-ignore format: a list reads best in rows
  const values = [
    undefined, null, false, -1, 0, -0, 3, 2.5, NaN, Infinity, 4n, '', '0', 'length', '*', [], ['0', '1'], [1], /1/, Array,
    { partial: false }, new Set([1]), new Date(0), Boolean, (n) => -n, (a, b) => b - a, async (n) => n,
  ]
  const inputs = [
    [3, 1, 2, 1],
    [
      [1, 2],
      [0, 5],
    ],
  ]
  for (const [at, text] of calls.entries()) {
    const pairs = values.flatMap((value, place) => [[value], [value, values.at(-place)], [(n) => n, value]])
    const outcomes = ({ runs }) =>
      inputs.flatMap((items) => pairs.map((args) => outcomeOf(() => runs[at](items, ...args))))
    expect(outcomes(built), text).toEqual(outcomes(plain))
  }
})

test('random chains do exactly what they do in the library', async () => {
  const isCompiled = (use) =>
    callsIn(use)
      ?.match(/(?<=^\.|\)\.)\w+/g)
      .every((name) => COMPILED.includes(name))
  const among = (table) => fc.constantFrom(...Object.values(table).filter(isCompiled).map(callsIn))
  const sources = [
    'from(items)',
    'from(new Float64Array(items))',
    'from(new Set(items))',
    'from(log.source(items))',
    'range(-2, items.length, 1.5)',
  ]
  const ends = ['[...CHAIN]', '{ for (const first of CHAIN) return first }']
  const chain = fc.record({
    source: fc.constantFrom(...sources),
    steps: fc.array(fc.tuple(among(random.steps), fc.nat(3), fc.boolean()), { maxLength: 5 }),
    ending: fc.oneof(
      { arbitrary: among(random.endings).map((calls) => `CHAIN${calls}`), weight: 4 },
      fc.constantFrom(...ends),
    ),
    areLiterals: fc.boolean(),
  })
  const codes = fc.sample(chain, 600).map(({ source, steps, ending, areLiterals }) => {
    const calls = steps.map(([text, k, isFolded]) =>
      (isFolded ? text.replace('(k * 2)', `(${k * 2})`) : text).replace(/\bk\b/g, k),
    )
    const body = ending.replace('CHAIN', source + calls.join(''))
    return `(items, log) => ${areLiterals ? body.replaceAll('log(', '(...args) => now(log, args, ') : body}`
  })
  const [plain, built] = await bothWays(
    moduleOf(codes, 'const now = (log, args, callback) => log(callback)(...args)'),
  )
  expect((await bundled(moduleOf(codes))).match(/function\*? facets\$loop/g).length).toBeGreaterThan(550)
  const inputs = fc.array(fc.integer({ min: -9, max: 20 }), { maxLength: 14, size: 'max' })
  const agrees = (at, items) => {
    const [wanted, got] = [plain, built].map(({ runs }) => {
      const { log, events } = random.logger()
      const outcome = outcomeOf(() => runs[at](items, log))
      // A bundler may rename what is in a callback's text.
      return [outcome, events.map((event) => (event[0] === 'call' ? event.slice(2) : event))]
    })
    expect(got, codes[at]).toEqual(wanted)
  }
  fc.assert(fc.property(fc.nat(codes.length - 1), inputs, agrees), { numRuns: 4_000 })
})

test('the manual lists the operations that are compiled', () => {
  const table = /These operations are compiled:\n\n(.*?)\n\n/s.exec(read('docs/setup.md'))[1]
  expect(table.match(/(?<=`)\w+(?=`)/g).sort()).toEqual(COMPILED.toSorted())
})

test("a field's name that is written in place gives what it does in the library, with no engine", async () => {
  const calls = [
    'sum(#)',
    'groupBy(#).toArray()',
    'tally([#, "b"]).toArray()',
    'uniq([#]).count()',
    'sortBy([#, "b"]).first(2)',
    'maxBy(#)',
    'keyBy(#).toArray()',
    'median(#)',
  ]
  const code = moduleOf(
    calls.flatMap((text) =>
      ['"a"', '"typo"'].map((name) => `(items) => from(items).${text.replace('#', name)}`),
    ),
  )
  const [plain, built] = await bothWays(code)
  const rows = [{ b: 1 }, { a: 2, b: 1 }, { a: 1, b: 3 }, { a: 2, b: 1 }]
  const outcomesOf = ({ runs }) =>
    runs.flatMap((run) => [rows, []].map((items) => outcomeOf(() => run(items))))
  expect(outcomesOf(built)).toEqual(outcomesOf(plain))
  expect(hasEngine(await bundled(code))).toBe(false)
})
