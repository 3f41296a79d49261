// Which chains the plug-in compiles, and that the code around them means what it did.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { esbuild } from '../../dist/plugin/index.js'
import { bothWays, bundled, exportsOf, hasEngine, outcomeOf } from './built.js'
import { scratchProject } from './scratch.js'

const FROM = "import { from } from 'facets-ts';"

/** The module exports `result`, which may be a promise. */
async function expectSame(code, { isCompiled, loader }) {
  const [plain, built] = [await bundled(code, [], loader), await bundled(code, undefined, loader)]
  const wanted = await exportsOf(plain).result
  expect(wanted).toBeDefined()
  expect(await exportsOf(built).result).toEqual(wanted)
  expect(hasEngine(built)).toBe(!isCompiled)
}

// Each is tried with a loop that takes its arguments, and with one that takes a plan.
describe.each(['map((n) => n)', 'reverse()'])('in a chain with %s', (step) => {
  // biome-ignore format: a table reads best with one row a line
  test.each([
    ['a renamed import', `import { from as seq } from 'facets-ts'; export const result = seq([1, 2]).${step}.sum()`],
    ['a namespace', `import * as F from 'facets-ts'; export const result = F.from([1, 2]).${step}.sum()`],
    ['calls on the result', `${FROM} export const result = from([1, 2]).${step}.toArray().map(String).join()`],
    ['an optional call on the result', `${FROM} export const result = from([1]).${step}.first()?.toFixed(1)`],
    ['chains within chains', `${FROM} export const result = from(from([1, 2]).${step}.toArray()).${step}.map((n) => from([n, n]).${step}.sum()).take(from([1, 1]).count()).toArray()`],
    ['parentheses and comments', `${FROM} function f() { return(from((0, [1, 2])) /* a */ . // b\n ${step}).map((0, (n) => -n), ).sum() } export const result = f()`],
    ['await in arguments', `${FROM} const f = async () => from(await [1, 2, 3]).${step}.take(await 2).toArray(); export const result = f()`],
    ['yield in arguments', `${FROM} function* f() { return from(yield 1).${step}.drop(yield 2).toArray() } const g = f(); export const result = [g.next(), g.next([1, 2]), g.next(1)]`],
    ['this and arguments', `${FROM} function f() { return from(arguments).${step}.map((n) => n * this.k).sum() } export const result = f.call({ k: 2 }, 1, 2)`],
    ['a spread of the chain', `${FROM} export const result = [Math.max(...from([1, 2]).${step}), ...from('ab')]`],
    ['for await', `${FROM} async function f() { for await (const n of from([Promise.resolve(1)]).${step}) return n } export const result = f()`],
    ['a call before the function is reached', `${FROM} export const result = f(); function f() { return from([1]).${step}.sum() }`],
    ['names that the loop would use', `${FROM} const Array = 1, Symbol = 2, Infinity = 3, isIndexed = 4, facets$loop0 = 5; export const result = from([[Array, Symbol], [Infinity, isIndexed, facets$loop0]]).${step}.flatMap((n) => n).toArray()`],
    ['a parameter of the same name elsewhere', `${FROM} const span = (from, to) => to - from; export const result = from([span(1, 3)]).${step}.sum()`],
    ['labelled jumps', `${FROM} const log = []; function* source(n) { try { yield* [1, 2, 3] } finally { log.push('closed ' + n) } }
      function f() { outer: for (const a of from(source(0)).${step}) for (const b of from(source(a)).${step}) {
        log.push([a, b]); if (a === 2) continue outer; if (log.length > 9) break outer; if (log.length > 7) return 'early' } }
      export const result = [f(), f(), log]`],
  ])('%s is compiled', (_, code) => expectSame(code, { isCompiled: true }))

  test('TypeScript and JSX are compiled', () => {
    const code = `import { from, type Seq } from 'facets-ts'
      const React = { createElement: (...parts: unknown[]) => parts }
      const total = (from<number>([1, 2] as number[]).${step}! as Seq<number>).map<number>((n): number => n).sum()
      export const result = <ul>{from([total]).${step}.map(function (this: void, n) { return <li>{n}</li> }).toArray()}</ul>`
    return expectSame(code, { isCompiled: true, loader: 'tsx' })
  })

  // biome-ignore format: a table reads best with one row a line
  test.each([
    ['a chain that is kept', `${FROM} const s = from([1, 2]).${step}; export const result = s.sum()`],
    ['spread arguments', `${FROM} export const result = [from(...[[1]]).${step}.sum(), from([1, 2]).${step}.take(...[1]).sum()]`],
    ['optional calls', `${FROM} export const result = [from?.([1]).${step}.sum(), from([1])?.${step}.sum(), from([1]).${step}.sum?.()]`],
    ['a computed name', `${FROM} export const result = from([1]).${step}['sum']()`],
    ['an operation that is not compiled', `${FROM} export const result = from([1]).${step}.zip([2]).toArray()`],
    ['an asynchronous chain', `${FROM} export const result = from([1]).${step}.async().map(async (n) => n).sum()`],
    ['a spread into an object', `${FROM} export const result = Object.keys({ ...from([1]).${step} })`],
    ['for…in', `${FROM} const keys = []; for (const key in from([1]).${step}) keys.push(key); export const result = keys`],
  ])('%s is left to the library', (_, code) => expectSame(code, { isCompiled: false }))

  test('arguments are evaluated once and in order, and each is checked before the next', async () => {
    const [plain, built] = await bothWays(`${FROM}
      export const run = (a, ...v) => from(a(v[0])).select(a(v[1])).${step}.take(a(v[2])).reduce((x, y) => x + y, a(v[3]))`)
    const good = [[1, 2, 3], Boolean, 2, 10]
    for (const values of [good, ...good.map((_, at) => good.with(at, -1))]) {
      const [wanted, got] = [plain, built].map(({ run }) => {
        const seen = []
        return [outcomeOf(() => run((value) => seen.push(value) && value, ...values)), seen]
      })
      expect(got).toEqual(wanted)
    }
  })

  test('every kind of source is read, or refused, as by the library', async () => {
    const [plain, built] = await bothWays(`import * as F from 'facets-ts'
      const uses = [
        (items) => F.from(items).${step}.take(2).toArray(),
        (items) => F.from(items).${step}.take(0).count(),
        (items) => { for (const first of F.from(items).${step}) return first },
        (items) => F.from(items).${step}.toArray(),
      ]
      function* numbers() { yield* [1, 2, 3] }
      async function* later() {}
      const pushed = []
      class Bag extends F.Enumerable { each(emit) { try { for (const n of [1, 2, 3]) { pushed.push(n); emit(n) } } finally { pushed.push('end') } } }
      class List extends F.enumerable(Array) {}
      const sources = () => [
        [1, , 3], new Uint8Array([1, 2]), new Set([1]), new Map([[1, 2]]), 'a😀b', '', numbers, numbers(), [1, 2].values(),
        Object.assign([1], { [Symbol.iterator]: numbers }), () => [1], () => 5, F.from([3, 1, 2]).sort(), F.range(0, 9), F.range(5), new Bag(), List.of(1, 2),
        F.fromEach((emit) => new Bag().each(emit)), F.fromAsync([1]), later, later(), Promise.resolve([]), undefined, null, 5, {}, new DataView(new ArrayBuffer(1)),
      ]
      export const runs = uses.flatMap((use) => sources().flatMap((items) => [() => use(items), () => use(items)]))
      runs.push(() => pushed, () => F.from([1, 2]).summarize((group) => F.from(group).${step}.sum()))`)
    expect(built.runs.map(outcomeOf)).toEqual(plain.runs.map(outcomeOf))
  })
})

test('a range of any bounds is read, or refused, as by the library', async () => {
  const code = `import { range } from 'facets-ts'
    export const runs = [
      (a) => range(a).map((n) => n * 2).toArray(),
      (a, b) => range(a, b).take(3).reverse().toArray(),
      (a, b, c) => range(a, b, c).select((n) => n > 0).sortBy((n) => -n).first(),
      (a, b, c) => range(a, b, c).toArray(),
      (a, b, c) => { for (const n of range(a, b, c)) if (n !== a) return n },
    ]`
  const [plain, built] = await bothWays(code)
  const bounds = [undefined, null, 0, 5, -2.5, Infinity, NaN, '1', new Date(0)]
  const calls = bounds.flatMap((a) => bounds.flatMap((b) => [undefined, 0, 0.5, -1].map((c) => [a, b, c])))
  const outcomes = ({ runs }) => runs.flatMap((run) => calls.map((args) => outcomeOf(() => run(...args))))
  expect(outcomes(built)).toEqual(outcomes(plain))
  expect(hasEngine(await bundled(code))).toBe(false)
})

test('what a range answers from its bounds is left to it', () =>
  expectSame(
    "import { range } from 'facets-ts'; export const result = [range(0, 1e15).count(), range(0, 1e15).max()]",
    { isCompiled: false },
  ))

test.each([
  '((from) => from([1]).sum())(other)',
  '(({ from }) => from([1]).sum())({ from: other })',
  '(function () { const total = () => from([1]).sum(); { var from = other } return total() })()',
  '(() => { return from([1]).sum(); function from() { return other() } })()',
  '(function from(items) { return items ? other() : from([1]).sum() })()',
  '(() => { try { throw other } catch (from) { return from([1]).sum() } })()',
  '(() => { for (const from of [other]) return from([1]).sum() })()',
  '((F) => F.from([1]).sum())({ from: other })',
  'inBlock',
])('a name that hides the import is left alone: %s', async (expression) => {
  const code = `${FROM} import * as F from 'facets-ts'
    const other = () => ({ sum: () => 'other' })
    let inBlock; { const from = other; inBlock = from([1]).sum() }
    export const result = [${expression}, from([1, 2]).sum()]`
  expect(exportsOf(await bundled(code)).result).toEqual(['other', 3])
})

const folder = scratchProject({
  'lib.js': "import { from } from 'facets-ts'; export { from }; export const total = from([1, 2]).sum()",
  'again.js': "export * from 'facets-ts'",
  'reexported.js': `import { from, total } from './lib.js'; import * as F from './again.js'
    console.log(total, from([1]).map((n) => -n).sum(), F.from([1]).count())`,
  'circle.js': `import { from } from 'facets-ts'; import './circle-b.js'
    export function total() { return from([2, 2]).uniq().sum() }`,
  'circle-b.js': "import { total } from './circle.js'; console.log(total())",
  'failing.ts': `import { from } from 'facets-ts'
    Error.stackTraceLimit = 50
    const fail = (): never => { throw new Error('failed') }
    for (const run of [
      () => from<number>([1])
        .select((n) => n > 0)
        .map(() => fail())
        .sum(),
      () => from([1]).reverse()
        .map(() => fail()).toArray(),
      () => from(5 as never)
        .sum(),
      () => from([1]).reverse()
        .take(-'1').sum(),
    ]) try { run() } catch (error) { console.log(error.stack) }`,
})

async function printedBy(entry, plugins) {
  const outfile = join(folder, 'out.mjs')
  await build({
    entryPoints: [join(folder, entry)],
    outfile,
    bundle: true,
    minify: true,
    sourcemap: true,
    format: 'esm',
    plugins,
  })
  return spawnSync(process.execPath, ['--enable-source-maps', outfile], { encoding: 'utf8' }).stdout
}

test.each([
  ['reexported.js', '3 -1 1\n'],
  ['circle.js', '2\n'],
])('%s prints %j', async (entry, printed) => {
  expect(await printedBy(entry, [esbuild()])).toBe(printed)
})

test('a stack trace names the same lines and columns', async () => {
  const placesWith = async (plugins) => (await printedBy('failing.ts', plugins)).match(/failing\.ts:\d+:\d+/g)
  const places = await placesWith([])
  expect(places.length).toBeGreaterThan(8)
  // A loop that calls back adds a frame, within the name of its ending.
  const withLoops = [
    ...places.slice(0, 2),
    'failing.ts:8:12',
    ...places.slice(2, 6),
    'failing.ts:10:34',
    ...places.slice(6),
  ]
  expect(await placesWith([esbuild()])).toEqual(withLoops)
})
