import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { compilers, tsc } from '../support/compilers.js'

const root = join(import.meta.dirname, '../..')

// Inside this repository a declaration may point into `dist`. A user's can name only what the package exports.
test.each(compilers)('what a user exports compiles to a declaration on %s', (compiler) => {
  const folder = mkdtempSync(join(tmpdir(), 'facets-declarations-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const name of ['dist', 'package.json']) {
    cpSync(join(root, name), join(folder, 'node_modules/facets-ts', name), { recursive: true })
  }
  for (const name of ['expect-type', '@types']) {
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction')
  }
  const files = readdirSync(import.meta.dirname).filter((name) => /^module.*\.test-d\.ts$/.test(name))
  for (const name of [...files, 'tsconfig.json']) cpSync(join(import.meta.dirname, name), join(folder, name))
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')

  expect(tsc(compiler, ['--project', folder, '--noEmit', 'false', '--outDir', join(folder, 'out')])).toEqual({
    status: 0,
    output: '',
  })
  expect(readdirSync(join(folder, 'out'))).toContain('module.test-d.d.ts')

  writeFileSync(
    join(folder, 'out/user.ts'),
    `import { expectTypeOf } from 'expect-type'
    import { mix } from 'facets-ts/module'
    import { Ticking } from './module-published.test-d.js'
    class Clock extends mix(Object, Ticking) { hands = 2 }
    expectTypeOf(new Clock().tick()).toEqualTypeOf<Clock>()`,
  )
  writeFileSync(
    join(folder, 'out/tsconfig.json'),
    '{ "extends": "../tsconfig.json", "include": ["user.ts"] }',
  )
  expect(tsc(compiler, ['--project', join(folder, 'out')])).toEqual({ status: 0, output: '' })
})
