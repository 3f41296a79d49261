// One program, built with facets-ts/plugin from the packed tarball by each bundler that is not among the library's tools.
import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { rollup } from 'rollup'
import * as vite from 'vite'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import webpack from 'webpack'
import { inProject } from '../scripts/project.js'
import { tarball, useInstalled } from '../test/package/installed.js'
import {
  dependencies,
  files,
  options,
  report,
  textOfCompiler,
  textOfUnused,
} from '../test/package/plugin-project.js'
import { writeFiles } from '../test/package/scratch.js'
import { tsc } from '../test/support/compilers.js'
import { firstLogAt } from './chromium.js'

const cwd = useInstalled(tarball, {
  ...files,
  'asset.js': 'export default (xs) => xs.sum()',
  'linking.js': "console.log(new URL('./asset.js', import.meta.url))",
  'classic.html': '<!doctype html><link rel="icon" href="data:,"><script src="/classic.js"></script>',
  'classic.js':
    "new Worker('/worker.js?worker_file&type=classic').onmessage = ({ data }) => console.log(data.join())",
  'worker.js': 'postMessage([1, 2].map((n) => n * 2))',
  'whole-chain.js': `import { from } from 'facets-ts'
    console.log(from([1, 2]).map((n) => n * 2).sum(), ...[1].map((n) => n))
    from([null]).map((row) => row.amount)
      .toArray()`,
  'sloppy.js': 'totalOf = function (numbers) { return numbers.sum() }',
  'using-sloppy.js':
    "import { from } from 'facets-ts'; import './sloppy.js'; console.log(totalOf(from([1, 2])))",
})
const plugin = () => createRequire(join(cwd, 'main.js'))('facets-ts/plugin')
const lean = { ...options, compile: false }

// After npm has run, since it removes the packages that it does not know.
beforeAll(() => writeFiles(cwd, dependencies))

function expectPruned(folder) {
  const text = readdirSync(folder)
    .map((file) => readFileSync(join(folder, file)))
    .join('')
  expect([textOfUnused, textOfCompiler].filter((part) => text.includes(part))).toEqual([])
}

const resultOf = (path) => JSON.parse(execFileSync(process.execPath, [path]))

const viteConfig = () => ({
  root: cwd,
  configFile: false,
  logLevel: 'error',
  plugins: [plugin().vite(lean)],
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
})

const wholeChainBy = {
  Vite: (input, outDir) =>
    vite.build({
      ...viteConfig(),
      build: { outDir, sourcemap: true, rolldownOptions: { input, output: { entryFileNames: 'main.js' } } },
    }),
  async Rollup(input, dir) {
    const bundle = await rollup({ input, plugins: [nodeResolve(), plugin().rollup(lean)] })
    await bundle.write({ dir, entryFileNames: 'main.js', sourcemap: true })
  },
  webpack: (entry, path) =>
    promisify(webpack)({
      mode: 'production',
      context: cwd,
      entry,
      devtool: 'source-map',
      output: { path },
      plugins: [plugin().webpack(lean)],
    }),
}

test('Vite in development, which gets the whole library', async () => {
  const server = await (await vite.createServer(viteConfig())).listen()
  onTestFinished(() => server.close())
  const logged = JSON.parse(await firstLogAt(server.resolvedUrls.local[0]))
  expect(logged).toEqual({ ...report, leftOut: expect.any(Number) })
  expect(await firstLogAt(`${server.resolvedUrls.local[0]}classic.html`)).toBe('2,4')
})

test('Vite in production', async () => {
  await vite.build(viteConfig())
  const server = await vite.preview(viteConfig())
  onTestFinished(() => server.close())
  expect(JSON.parse(await firstLogAt(server.resolvedUrls.local[0]))).toEqual(report)
  expectPruned(join(cwd, 'dist/assets'))
})

test('Rollup', async () => {
  const dir = join(cwd, 'by-rollup')
  const bundle = await rollup({
    input: join(cwd, 'main.js'),
    plugins: [plugin().rollup(lean), nodeResolve(), commonjs()],
    logLevel: 'silent',
  })
  await bundle.write({ dir, entryFileNames: '[name].mjs', chunkFileNames: '[name].mjs' })
  expect(resultOf(join(dir, 'main.mjs'))).toEqual(report)
  expectPruned(dir)
})

test('Rollup adds nothing to a build that leaves the package out', async () => {
  const input = join(cwd, 'helper.js')
  const bundle = await rollup({ input, external: ['facets-ts'], plugins: [plugin().rollup()] })
  expect((await bundle.generate({})).output[0].moduleIds).toEqual([input])
})

test('webpack keeps a plain script out of strict mode', async () => {
  const path = join(cwd, 'sloppy')
  const config = { mode: 'none', context: cwd, entry: './using-sloppy.js', output: { path } }
  await promisify(webpack)({ ...config, plugins: [plugin().webpack()] })
  expect(resultOf(join(path, 'main.js'))).toBe(3)
})

test.each(['development', 'production'])('webpack in %s', async (mode) => {
  const path = join(cwd, `by-webpack-${mode}`)
  const config = { mode, context: cwd, entry: './main.js', target: 'node', output: { path } }
  const stats = await promisify(webpack)({ ...config, plugins: [plugin().webpack(lean)] })
  expect(stats.toJson().errors).toEqual([])
  expect(resultOf(join(path, 'main.js'))).toEqual(report)
  if (mode === 'production') expectPruned(path)
})

test('webpack adds nothing to a build that leaves the package out', async () => {
  const built = async (name, plugins) => {
    const output = { path: join(cwd, name) }
    const externals = { 'facets-ts': 'commonjs facets-ts' }
    await promisify(webpack)({
      mode: 'production',
      context: cwd,
      entry: './whole-chain.js',
      externals,
      output,
      plugins,
    })
    return readFileSync(join(output.path, 'main.js'), 'utf8')
  }
  expect(await built('external', [plugin().webpack()])).toBe(await built('external-plain', []))
})

test.each(Object.keys(wholeChainBy))(
  '%s ships no engine for a whole chain, and maps its source',
  async (name) => {
    const path = join(cwd, `whole-by-${name}`)
    await wholeChainBy[name](join(cwd, 'whole-chain.js'), path)
    const main = join(path, 'main.js')
    expect(readFileSync(main, 'utf8').length).toBeLessThan(9_000)
    const { stdout, stderr } = spawnSync(process.execPath, ['--enable-source-maps', main], {
      encoding: 'utf8',
    })
    expect(stdout).toBe('6 1\n')
    expect(stderr).toMatch(/whole-chain\.js:3:\d+.*whole-chain\.js:4:/s)
  },
)

/** Each gives a function that builds into a folder, and keeps what it can from the time before. */
const rebuilders = {
  Rollup(input, dir) {
    const plugins = [nodeResolve(), plugin().rollup()]
    let cache = true
    return async () => {
      const bundle = await rollup({ input, cache, plugins })
      cache = bundle.cache
      await bundle.write({ dir, entryFileNames: 'main.js' })
    }
  },
  webpack(entry, path) {
    const config = {
      mode: 'development',
      context: cwd,
      entry,
      output: { path },
      plugins: [plugin().webpack()],
    }
    const cache = { type: 'filesystem', cacheDirectory: join(path, 'cache') }
    return async () => {
      const compiler = webpack({ ...config, cache })
      await promisify(compiler.run).call(compiler)
      await promisify(compiler.close).call(compiler)
    }
  },
}

test.each(Object.keys(rebuilders))(
  '%s, with its cache, adds an operation that a file has come to name',
  async (name) => {
    const path = join(cwd, `again-by-${name}`)
    writeFiles(cwd, {
      'steady.js':
        "import { from } from 'facets-ts'; import f from './changing.js'; console.log(f(from([1, 3])))",
    })
    const rebuild = rebuilders[name](join(cwd, 'steady.js'), path)
    for (const [operation, result] of Object.entries({ sum: 4, mean: 2 })) {
      writeFiles(cwd, { 'changing.js': `export default (numbers) => numbers.${operation}()` })
      await rebuild()
      expect(resultOf(join(path, 'main.js'))).toBe(result)
    }
  },
)

test('webpack, as it watches, copes with a chain that is no longer whole', async () => {
  const path = join(cwd, 'watched')
  const config = { mode: 'development', context: cwd, entry: './watched.js', output: { path } }
  const compiler = webpack({
    ...config,
    experiments: { cacheUnaffected: true },
    plugins: [plugin().webpack()],
  })
  onTestFinished(() => promisify(compiler.close).call(compiler))
  for (const total of ['from([1, 2]).sum()', '[from([1, 2])][0].sum()']) {
    writeFiles(cwd, { 'watched.js': `import { from } from 'facets-ts'; console.log(${total})` })
    const { errors, warnings } = (await promisify(compiler.run).call(compiler)).toJson()
    expect([errors, warnings, resultOf(join(path, 'main.js'))]).toEqual([[], [], 3])
  }
})

test('the loader alone, in webpack', async () => {
  const path = join(cwd, 'by-loader')
  const rule = { test: /\.js$/, loader: 'facets-ts/loader', options: { ...lean, entries: ['main.js'] } }
  const config = { mode: 'production', context: cwd, entry: './main.js', target: 'node', output: { path } }
  await promisify(webpack)({ ...config, module: { rules: [rule] } })
  expect(resultOf(join(path, 'main.js'))).toEqual(report)
  expectPruned(path)
})

test('webpack copies a script that is only an asset as it is', async () => {
  const output = { path: join(cwd, 'linked'), assetModuleFilename: '[base]' }
  await promisify(webpack)({
    mode: 'none',
    context: cwd,
    entry: './linking.js',
    output,
    plugins: [plugin().webpack()],
  })
  expect(readFileSync(join(output.path, 'asset.js'), 'utf8')).toBe(
    readFileSync(join(cwd, 'asset.js'), 'utf8'),
  )
})

test("each plug-in suits its bundler's types", () => {
  const flags = [
    '--ignoreConfig',
    '--strict',
    '--noEmit',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
  ]
  expect(tsc('typescript', [...flags, 'runtimes/plugin-types.ts'], { cwd: inProject() })).toEqual({
    status: 0,
    output: '',
  })
})
