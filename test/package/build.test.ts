import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { entryPoints, filesUnder, inProject, read } from '../../scripts/project.js'

const node = (...args) =>
  spawnSync(process.execPath, args, { cwd: inProject(), encoding: 'utf8', input: 'a\n' })

test.each(entryPoints)(
  'both builds of $specifier have the exports of the source, under their own names',
  async ({ file }) => {
    const namesIn = (exports) =>
      Object.keys(exports)
        .sort()
        .map((key) => [key, exports[key].name])
    const wanted = namesIn(await import(inProject('src', `${file}.ts`)))
    expect(namesIn(await import(inProject('dist', `${file}.js`)))).toEqual(wanted)
    expect(namesIn(createRequire(import.meta.url)(inProject('dist/cjs', `${file}.cjs`)))).toEqual(wanted)
  },
)

test('no class is renamed by the bundler, since logs and errors show their names', () => {
  const renamed = filesUnder('dist/chunks', '.js').flatMap(
    (path) => read(path).match(/class \w+\$\d|\w+\$\d = class(?! \w+ )/g) ?? [],
  )
  expect(renamed).toEqual([])
})

test('the source map leads to the right line', () => {
  const { stderr } = node('--enable-source-maps', '--eval', "require('./dist/index.js').produce(1, 2)")
  const [, file, line] = /produce \(.*[\\/](src[\\/].*\.ts):(\d+)/.exec(stderr)
  expect(read(file).split('\n')[line - 1]).toContain("requireFunction('produce'")
})

test('the command fails if its chain can never finish', () => {
  expect(node('dist/cli/main.js', 'map(() => new Promise(() => {}))').status).toBeGreaterThan(0)
})

test.each(['package-lock.json', 'bench/package-lock.json', 'runtimes/package-lock.json'])(
  '%s names no registry',
  (path) => {
    expect(read(path)).not.toMatch(/"resolved": "http/)
  },
)

test('the command runs under a flag of Node, and a module that it loads gets its copy of the library', () => {
  const chain = `map(async () => (await import('${pathToFileURL(inProject('dist/index.js'))}')).Tuple === Tuple)`
  expect(node('--no-opt', 'dist/cli/main.js', `async().${chain}`)).toMatchObject({
    stdout: 'true\n',
    stderr: '',
  })
})

test('the command can import a URL, and load its lazy parts', () => {
  const chain = "map(() => namespace().load('Tax', 'data:text/javascript,export const rate = 5'))"
  expect(node('dist/cli/main.js', `${chain}.map((tax) => tax.rate)`, '--to', 'table')).toMatchObject({
    stdout: '5\n',
    stderr: '',
  })
})
