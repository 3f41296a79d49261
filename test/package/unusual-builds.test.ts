// A build that works without the plug-in works with it, and is no larger.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { build, context } from 'esbuild'
import { rolldown } from 'rolldown'
import { describe, expect, onTestFinished, test } from 'vitest'
import { esbuild, rollup } from '../../dist/plugin/index.js'
import { textOfUnused } from './plugin-project.js'
import { runProgram } from './recorded-program.js'
import { scratchProject, writeFiles } from './scratch.js'

const chains = `import { from } from 'facets-ts'
  const kept = from([1, 2, 3])
  console.log(from([1, 2]).map((n) => n * 2).sum(), ...kept.eachCons(2))`

const folder = scratchProject({
  'chains.js': chains,
  'snippet.txt.js': chains,
  'plain.js': 'console.log([2, 1].map((n) => n + 1).sort(), { count: 1 }.count)',
  'by-attribute.js': "import text from './chains.js' with { type: 'text' }; console.log(text)",
  'by-ending.js': "import text from './snippet.txt.js'; console.log(text)",
  'by-query.js': "import text from './chains.js?raw'; console.log(text)",
  'virtual.js': `import { from } from 'facets-ts'; import { pairs } from 'virtual:report'
    console.log(...pairs(from([1, 2])), from([1]).count())`,
  'macro.js': `import { from } from 'facets-ts'; console.log(from([1]).map((n) => n + MACRO).sum())`,
  'second.js': 'globalThis.pairs = (numbers) => numbers.zip([1])',
})

const virtualCode = 'export const pairs = (numbers) => numbers.zip([3, 4])'

async function expectNoHarm(bundled, plugin) {
  const [without, withIt] = [await bundled([]), await bundled([plugin])]
  expect(runProgram(withIt)).toBe(runProgram(without))
  expect(withIt.length).toBeLessThanOrEqual(without.length)
  expect(withIt).not.toContain(textOfUnused)
}

describe('esbuild', () => {
  const virtual = {
    name: 'virtual',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path, namespace: 'virtual' }))
      onLoad({ filter: /./, namespace: 'virtual' }, () => ({ contents: virtualCode }))
    },
  }
  const loading = (filter, load) => ({
    name: 'loading',
    setup: ({ onLoad }) => onLoad({ filter }, ({ path }) => load(readFileSync(path, 'utf8'))),
  })
  const raw = loading(/chains\.js$/, (contents) => ({ contents, loader: 'text' }))
  const macro = loading(/macro\.js$/, (code) => ({ contents: code.replace('MACRO', '5') }))

  describe.each(['first', 'last'])('with the plug-in %s', (position) => {
    test.each([
      ['a program with no chains', 'plain.js', {}],
      ['preserveSymlinks', 'chains.js', { preserveSymlinks: true }],
      ['a script that an attribute makes text', 'by-attribute.js', {}],
      ['a script that its ending makes text', 'by-ending.js', { loader: { '.txt.js': 'text' } }],
      ['a script that a plug-in makes text', 'by-query.js', { plugins: [raw] }],
      ['a virtual module', 'virtual.js', { plugins: [virtual] }],
      ['a script that another plug-in changes', 'macro.js', { plugins: [macro] }],
    ])('%s', (_, entry, { plugins: others = [], ...options }) =>
      expectNoHarm(async (ours) => {
        const plugins = position === 'first' ? [...ours, ...others] : [...others, ...ours]
        const shape = { bundle: true, minify: true, format: 'esm', write: false, ...options, plugins }
        return (await build({ ...shape, entryPoints: [join(folder, entry)] })).outputFiles[0].text
      }, esbuild()),
    )
  })
})

test('a rebuild by esbuild has an operation that a file has come to name', async () => {
  const contents =
    "import { from } from 'facets-ts'; import f from './changing.js'; console.log(f(from([1, 3])))"
  const building = await context({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    write: false,
    plugins: [esbuild()],
  })
  onTestFinished(() => building.dispose())
  for (const [operation, printed] of Object.entries({ sum: '4\n', mean: '2\n' })) {
    writeFiles(folder, { 'changing.js': `export default (numbers) => numbers.${operation}()` })
    expect(runProgram((await building.rebuild()).outputFiles[0].text)).toBe(printed)
  }
})

describe('Rolldown', () => {
  const virtual = {
    name: 'virtual',
    resolveId: (id) => (id === 'virtual:report' ? '\0report' : null),
    load: (id) => (id === '\0report' ? setTimeout(200, virtualCode) : null),
  }
  const raw = {
    name: 'raw',
    resolveId: (id) => (id.endsWith('?raw') ? join(folder, id) : null),
    load: (id) => (id.endsWith('?raw') ? `export default ${JSON.stringify(chains)}` : null),
  }

  test.each([
    ['a program with no chains', 'plain.js', {}],
    ['moduleSideEffects: false', 'chains.js', { treeshake: { moduleSideEffects: false } }],
    ['links that are not followed', 'chains.js', { resolve: { symlinks: false } }],
    ['a script that its ending makes text', 'by-ending.js', { moduleTypes: { '.txt.js': 'text' } }],
    ['a script that a plug-in makes text', 'by-query.js', { plugins: [raw] }],
    ['a slow virtual module with no ending', 'virtual.js', { plugins: [virtual] }],
  ])('%s', (_, entry, { plugins = [], ...options }) =>
    expectNoHarm(async (ours) => {
      const bundle = await rolldown({
        input: join(folder, entry),
        ...options,
        plugins: [...ours, ...plugins],
      })
      return (await bundle.generate({ minify: true })).output[0].code
    }, rollup()),
  )

  test('a program that imports one of Node’s modules', async () => {
    const input = { main: join(folder, 'chains.js') }
    const importing = {
      name: 'importing',
      transform: (code, id) => (id === input.main ? `import 'node:os';${code}` : null),
    }
    const bundle = await rolldown({ input, platform: 'node', plugins: [importing, rollup()] })
    expect(runProgram((await bundle.generate()).output[0].code)).toBe('6 [ 1, 2 ] [ 2, 3 ]\n')
  })

  test('an entry that another plug-in adds has its operations', async () => {
    const emitting = {
      name: 'emitting',
      buildStart() {
        this.emitFile({ type: 'chunk', id: join(folder, 'second.js') })
      },
    }
    const bundle = await rolldown({ input: join(folder, 'chains.js'), plugins: [rollup(), emitting] })
    expect((await bundle.generate()).output.map(({ code }) => code).join()).toContain('zip$operation')
  })
})
