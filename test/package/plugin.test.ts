// runtimes/bundlers.test.ts builds the same program with Vite, Rollup and webpack.
import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { esbuild } from '../../dist/plugin/index.js'
import { bundleWithPlugin } from '../../scripts/bundle.js'
import { filesUnder, read } from '../../scripts/project.js'
import { namedIn } from '../../src/plugin/pruning/names.js'
import { dependencies, files, options, report, textOfCompiler, textOfUnused } from './plugin-project.js'
import { runProgram } from './recorded-program.js'
import { scratchProject } from './scratch.js'

const samples = {
  'requiring.cjs': "console.log(JSON.stringify(require('facets-ts').from([1]).zip([2])))",
  'typed.tsx': `import { from } from 'facets-ts'; const Text = () => <p>Don't</p>; const fail = (): never => { throw new Error(String(Text)) }
    from<number>([1]).map<number>(fail).sum()`,
}
const folder = scratchProject({ ...files, ...dependencies, ...samples })

async function built(entry, name, plugins, more = {}) {
  const outdir = join(folder, name)
  const shape = {
    bundle: true,
    splitting: true,
    minify: true,
    sourcemap: true,
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    ...more,
  }
  const { warnings } = await build({ ...shape, entryPoints: { main: join(folder, entry) }, outdir, plugins })
  expect(warnings).toEqual([])
  const scripts = readdirSync(outdir).filter((file) => file.endsWith('.mjs'))
  return {
    main: join(outdir, 'main.mjs'),
    text: scripts.map((file) => readFileSync(join(outdir, file))).join(''),
  }
}

test.each([true, false])('with compile: %s, a program has what it names and no more', async (compile) => {
  const { main, text } = await built('main.js', `compile-${compile}`, [esbuild({ ...options, compile })])
  expect(JSON.parse(execFileSync(process.execPath, [main]))).toEqual(report)
  expect([text.includes(textOfUnused), text.includes(textOfCompiler)]).toEqual([false, compile])
})

test('without the plug-in, the same program has everything', async () => {
  const { main, text } = await built('main.js', 'whole', [])
  expect(JSON.parse(execFileSync(process.execPath, [main]))).toEqual({
    ...report,
    leftOut: expect.any(Number),
  })
  expect([text.includes(textOfUnused), text.includes(textOfCompiler)]).toEqual([true, true])
})

test('a source map leads to the same line and column as without the plug-in', async () => {
  const placesWith = async (name, plugins) => {
    const { main } = await built('typed.tsx', name, plugins)
    const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', main], { encoding: 'utf8' })
    return stderr.match(/typed\.tsx:\d+:\d+/g)
  }
  const places = await placesWith('mapped-whole', [])
  expect(places).toHaveLength(2)
  // The frame between them is that of the loop.
  expect((await placesWith('mapped', [esbuild()])).toSpliced(1, 1)).toEqual(places)
})

test('the async driver comes only with an async source or operation', async () => {
  const has = async (chain) =>
    (await bundleWithPlugin(`import { from, fromAsync } from 'facets-ts'; ${chain}`)).includes(
      'to give objects',
    )
  expect(await has('from([1]).eachSlice(2).summarize((g) => g.count())')).toBe(false)
  expect(await has('from([1]).async()')).toBe(true)
  expect(await has('fromAsync([1]).sum()')).toBe(true)
})

test.each([
  ['upto(1, 5).minmax()', [1, 5]],
  ['upto(1, 5).last(2)', [4, 5]],
  ['upto(1, 5).excludes(3, undefined)', false],
  ["[...upto('a', 'e', 2)]", ['a', 'c', 'e']],
  ['upto(1, 3)', [1, 2, 3]],
  ['upto(1, 3).reverse()', [3, 2, 1]],
])('a range has what it needs for %s', async (expression, wanted) => {
  const program = `import { upto } from 'facets-ts'; console.log(JSON.stringify(${expression}))`
  expect(JSON.parse(runProgram(await bundleWithPlugin(program)))).toEqual(wanted)
})

test('no other entry loads the plug-in or its libraries', () => {
  const users = filesUnder('dist', '.js').filter((path) =>
    /from "(@sveltejs.*|magic-string|.*\/plugin(\/index)?\.js)"/.test(read(path)),
  )
  expect(users).toEqual(['dist/chunks/plugin.js', 'dist/plugin/index.js', 'dist/plugin/loader.js'])
})

test.each([
  [{ keep: ['zap'] }, 'needs the name of an operation to keep, but got "zap"'],
  [{ keep: 'zip' }, 'needs an array of names to keep'],
  [{ compile: 'no' }, 'compile'],
  [{ kept: [] }, 'kept'],
])('the options %o are refused', (given, message) => {
  expect(() => esbuild(given)).toThrow(message)
})

test.each([
  ['xs?.sum(); xs\n  .zip<T>(ys); xs. /* all */ uniq()', ['sum', 'zip', 'uniq']],
  ['xs[`take`](1); xs.per("sortBy", \'tally\')', ['take', 'per', 'sortBy', 'tally']],
  ['// The end.\nxs.sum() // And so.\n.zip()', ['sum', 'zip']],
  [
    'const { every, tally: t, zip = f } = xs; g({ sum: 1 }); if ({ uniq } == o) {}',
    ['every', 'tally', 'zip'],
  ],
  ['Math.max(...values, Object.keys(o), summary, "a sum", o.constructor, o.summed)', []],
  ['f(({ sum, inner: { zip } }, [{ take = 1 }]) => {})', ['sum', 'zip', 'take']],
  [`/* xs.sum() */ \`.zip() \${xs.take(1)}\`; /.uniq/; <p>a.tally()</p>`, ['take']],
  [`xs.${'/* a */ '.repeat(500)}sum(); xs.${'/* a */ '.repeat(500)}other`, ['sum']],
  ['syntax from the future: xs.sum(), zip', ['sum', 'zip']],
])('the names in %j are %j', (code, names) => {
  expect(namedIn(code, 'a.tsx').sort()).toEqual(names.sort())
})

test.each([
  ['a.map(f).sort?.(); a["join"](); a.count; "select"; Math.max(1)', ['map', 'sort', 'join']],
  ['a.per("sortBy").length()', ['per', 'sortBy']],
])('in a dependency that does not use the package, %j calls %j', (code, names) => {
  expect(namedIn(code, '/node_modules/stranger/a.js').sort()).toEqual(names.sort())
})

test('the calls in Vue add nothing to a program', async () => {
  const program = "export { createApp } from 'vue'; export { from } from 'facets-ts'"
  const hasSort = async (more) =>
    (await bundleWithPlugin(program + more, { compile: false })).includes('cannot compare')
  expect([await hasSort(''), await hasSort('; items.sort()')]).toEqual([false, true])
})

test('the CommonJS build is left whole', async () => {
  // With conditions of its own, esbuild no longer takes the ES modules for a `require`.
  const { main } = await built('requiring.cjs', 'required', [esbuild()], { conditions: ['production'] })
  expect(JSON.parse(execFileSync(process.execPath, [main]))).toEqual([[1, 2]])
})

test.each([
  { external: ['facets-ts'] },
  { external: ['facets-ts*'] },
  { packages: 'external' },
  { bundle: false },
])('with %o, the plug-in adds nothing', async (shape) => {
  const { text } = await built('circle-a.js', 'external', [esbuild()], shape)
  expect(text).toBe((await built('circle-a.js', 'external', [], shape)).text)
})

test('a file that was compiled beforehand keeps its own source map', async () => {
  const outfile = join(folder, 'compiled.js')
  await build({ entryPoints: [join(folder, 'typed.tsx')], outfile, sourcemap: true })
  const { main } = await built('compiled.js', 'mapped-twice', [esbuild()])
  const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', main], { encoding: 'utf8' })
  expect(stderr).toMatch(/typed\.tsx:2:\d+/)
})
