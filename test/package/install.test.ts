import { execFileSync, execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { inProject } from '../../scripts/project.js'
import { compilers, tsc } from '../support/compilers.js'

const scratch = mkdtempSync(join(tmpdir(), 'facets-install-'))
afterAll(() => rmSync(scratch, { recursive: true }))

// Without the settings that `npm test` hands down, which point at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|GIT_)/.test(name),
  ),
)
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim()

/** A copy of the sources. Packing builds, and must not replace the `dist` that other tests are reading. */
function copySources(name) {
  const folder = join(scratch, name)
  const filter = (path) => !['node_modules', 'dist', '.git'].includes(basename(path))
  cpSync(inProject(), folder, { recursive: true, filter })
  return folder
}

function tarball() {
  const folder = copySources('packed')
  symlinkSync(inProject('node_modules'), join(folder, 'node_modules'), 'junction')
  return join(folder, shell('npm pack --silent', folder))
}

function gitUrl() {
  const folder = copySources('repository')
  shell('git init && git add --all', folder)
  shell(
    'git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit --message=Test',
    folder,
  )
  return `git+${pathToFileURL(folder)}`
}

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
  const cwd = join(scratch, `user-of-${makeSource.name}`)
  const files = {
    'package.json': '{ "private": true }',
    'fruit.txt': 'pear\nfig\npear\n',
    'import.mjs': byImport,
    'require.cjs': byRequire,
    'typed.mts': byImport,
    'portable.mts': "import 'facets-ts'\nimport 'facets-ts/module'",
  }

  beforeAll(() => {
    mkdirSync(cwd)
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
    shell(`npm install --prefer-offline --no-audit --no-fund "${makeSource()}"`, cwd)
  }, 600_000)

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
    expect(installed.filter((name) => !/^(LICENSE|README\.md|package\.json)$/.test(name))).toEqual([
      'dist',
      'docs',
      'examples',
    ])
  })
})
