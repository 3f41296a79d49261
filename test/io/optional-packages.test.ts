// The libraries are optional, so a program must build and run without them, and get them into its bundle if it has them.
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build as esbuild } from 'esbuild'
import { build as vite } from 'vite'
import { describe, expect, test } from 'vitest'
import { inProject } from '../../scripts/project.js'
import { run } from '../cli/support.js'
import { folder } from '../node/support.js'

const fixture = (name) => inProject('test/io/parquet/fixtures', name)

/** A project that has this package as it is built, and these others. */
function projectWith(...packages) {
  const root = fs.mkdtempSync(join(folder, 'user-'))
  const own = join(root, 'node_modules/facets-ts')
  const filter = (path) => !/\.map$|\.d\.ts$|core-ext/.test(path)
  fs.cpSync(inProject('dist'), join(own, 'dist'), { recursive: true, filter })
  fs.cpSync(inProject('package.json'), join(own, 'package.json'))
  for (const name of [...packages, 'acorn', 'acorn-walk', 'string-width'])
    fs.symlinkSync(inProject('node_modules', name), join(dirname(own), name), 'junction')
  fs.writeFileSync(join(root, 'package.json'), '{ "type": "module" }')
  fs.writeFileSync(
    join(root, 'page.js'),
    `import { csvAsync, read } from 'facets-ts/io'
    const blob = new Blob([new Uint8Array([${fs.readFileSync(fixture('groups.parquet')).join()}])])
    csvAsync(new Blob(['a\\n1\\n'])).count().then(console.log)
      .then(() => read(blob).sum((row) => row.n)).then(console.log, (error) => console.log(error.message))`,
  )
  return root
}

const bundlers = {
  esbuild: (root) =>
    esbuild({
      absWorkingDir: root,
      entryPoints: ['page.js'],
      bundle: true,
      outdir: 'out',
      logLevel: 'silent',
    }),
  vite: (root) =>
    vite({
      root,
      configFile: false,
      logLevel: 'silent',
      build: {
        outDir: 'out',
        modulePreload: false,
        lib: { entry: 'page.js', formats: ['es'], fileName: 'page' },
      },
    }),
}

describe.each(Object.entries(bundlers))('a bundle by %s for the browser', (_, bundle) => {
  async function outputOf(root) {
    await bundle(root)
    fs.rmSync(join(root, 'node_modules'), { recursive: true })
    return run(process.execPath, [join(root, 'out/page.js')]).stdout
  }

  test('builds without the libraries, and names them when they are needed', async () => {
    expect(await outputOf(projectWith())).toMatch(/^1\n.*npm install hyparquet hyparquet-compressors/)
  })

  test('reads a blob with them', async () => {
    expect(await outputOf(projectWith('hyparquet', 'hyparquet-compressors'))).toBe('1\n12497500\n')
  })
})

test('a bundle that cannot import the libraries reads with those that it is given', () => {
  const root = projectWith()
  const [reader, codecs] = ['hyparquet', 'hyparquet-compressors'].map((name) =>
    pathToFileURL(inProject('node_modules', name, 'src/index.js')),
  )
  fs.writeFileSync(
    join(root, 'given.js'),
    `import { read } from 'facets-ts/node'
    import * as hyparquet from '${reader}'
    import { compressors } from '${codecs}'
    console.log(await read(process.argv[2], { parquet: { ...hyparquet, compressors } }).sum((row) => row.n))`,
  )
  expect(run(process.execPath, [join(root, 'given.js'), fixture('groups.parquet')]).stdout).toBe('12497500\n')
})

test.each(['chunks', 'cjs/chunks'])('webpack is told to leave the libraries of %s alone', (path) => {
  const names = fs.readdirSync(inProject('dist', path)).filter((name) => name.endsWith('js'))
  const code = names.map((name) => fs.readFileSync(inProject('dist', path, name), 'utf8')).join('')
  expect(code.match(/import\([^)]*(?:hyparquet|saxen|fflate)/g)).toEqual(
    Array(5).fill(expect.stringContaining('webpackIgnore: true')),
  )
})

test('a bundle for the browser writes and reads a workbook, and without its libraries names them', async () => {
  async function outputOf(root) {
    fs.writeFileSync(
      join(root, 'page.js'),
      `import { formatXlsx, read } from 'facets-ts/io'
      formatXlsx([{ n: 7 }]).toArray().then((pieces) => read(new Blob(pieces)).sum((row) => row.n))
        .then(console.log, (error) => console.log(error.message))`,
    )
    await bundlers.esbuild(root)
    fs.rmSync(join(root, 'node_modules'), { recursive: true })
    return run(process.execPath, [join(root, 'out/page.js')]).stdout
  }
  expect(await outputOf(projectWith())).toContain('npm install fflate')
  expect(await outputOf(projectWith('fflate'))).toContain('npm install saxen')
  expect(await outputOf(projectWith('fflate', 'saxen'))).toBe('7\n')
})

test('the command names the one library that it lacks', () => {
  const facets = (root, ...args) =>
    run(process.execPath, [join(root, 'node_modules/facets-ts/dist/cli/main.js'), ...args])
  const [bare, reader] = [projectWith(), projectWith('hyparquet')]
  expect(facets(bare, 'count()', 'orders.csv').status).toBe(0)
  expect(facets(bare, 'count()', fixture('small.parquet')).stderr).toContain(
    'reading Parquet needs the package hyparquet, which is not installed. Run: npm install hyparquet',
  )
  expect(facets(reader, 'sum(r => r.late)', fixture('small.parquet')).stdout).toBe('7\n')
  expect(facets(reader, 'sum(r => r.n)', fixture('groups.parquet')).stderr).toMatch(
    /compressed with ZSTD.*npm install hyparquet-compressors/,
  )
  expect(facets(reader, 'take(1)', 'orders.csv', '-o', join(reader, 'a.parquet')).stderr).toContain(
    'npm install hyparquet-writer',
  )
})
