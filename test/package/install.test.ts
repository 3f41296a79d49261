import { execFileSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { inProject } from '../../scripts/project.js'
import { compilers, tsc } from '../support/compilers.js'
import { gitUrl, shell, tarball, useInstalled } from './installed.js'

const entries = {
  'facets-ts': 'from, Tuple',
  'facets-ts/module': 'Comparable, mix',
  'facets-ts/node': 'lines',
}
const program = (load) => `
  ${Object.entries(entries)
    .map(([entry, names]) => load(names, entry))
    .join('\n')}
  class Release extends mix(Object, Comparable) {
    version = Tuple.version('1.2')
    compareTo() { return 0 }
  }
  const first = lines('fruit.txt').tally().first()
  const total = from([1, 2, 3]).map((n) => n * 2).sum()
  console.log(JSON.stringify([first, total, new Release() instanceof Comparable, new Release().version]))
`
const byImport = program((names, entry) => `import { ${names} } from '${entry}'`)
const byRequire = program((names, entry) => `const { ${names} } = require('${entry}')`)

describe.each([
  ['the packed tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_, makeSource) => {
  const cwd = useInstalled(makeSource, {
    'fruit.txt': 'pear\nfig\npear\n',
    'import.mjs': byImport,
    'require.cjs': byRequire,
    'typed.mts': byImport,
    'portable.mts': "import 'facets-ts'\nimport 'facets-ts/module'\nimport 'facets-ts/io'",
  })

  test.each(['import.mjs', 'require.cjs'])('all three entry points work in %s', (file) => {
    const output = execFileSync(process.execPath, [file], { cwd, encoding: 'utf8' })
    expect(JSON.parse(output)).toEqual([['pear', 2], 12, true, [1, 2]])
  })

  test.each(compilers)(
    "its declarations compile on %s, and only facets-ts/node needs Node's types",
    (compiler) => {
      const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022']
      const nodeTypes = ['--types', 'node', '--typeRoots', inProject('node_modules/@types')]
      expect(tsc(compiler, [...flags, 'portable.mts'], { cwd })).toEqual({ status: 0, output: '' })
      expect(tsc(compiler, [...flags, ...nodeTypes, 'typed.mts'], { cwd })).toEqual({ status: 0, output: '' })
    },
  )

  test('the command runs', () => {
    expect(shell('npm exec --no -- facets "tally().take(1)" fruit.txt', cwd)).toBe('["pear",2]')
  })

  test('it holds the build and the manual, and nothing else', () => {
    const installed = readdirSync(join(cwd, 'node_modules/facets-ts'))
    expect(
      installed.filter((name) => !/^(LICENSE|(README|CHANGELOG)\.md|package\.json)$/.test(name)),
    ).toEqual(['dist', 'docs', 'examples'])
  })

  test('it takes less than 3.8 MB', () => {
    const folder = join(cwd, 'node_modules/facets-ts')
    const entries = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)))
    const size = entries.reduce((total, entry) => total + (entry.isFile() ? entry.size : 0), 0)
    expect(size).toBeLessThan(3_800_000)
  })
})
