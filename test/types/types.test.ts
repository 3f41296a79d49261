import { join } from 'node:path'
import { expect, test } from 'vitest'
import { compilers, tsc } from '../support/compilers.js'

const passed = { status: 0, output: '' }

test.each(compilers)('the published types pass the type tests on %s', (compiler) => {
  expect(tsc(compiler, ['--project', import.meta.dirname])).toEqual(passed)
})

// These are projects of their own, because importing a core extension changes the global types.
test.each(compilers)('the core extensions pass their type tests on %s', (compiler) => {
  for (const project of ['tsconfig.json', 'one-method/tsconfig.json']) {
    expect(tsc(compiler, ['--project', join(import.meta.dirname, 'core-ext', project)])).toEqual(passed)
  }
})

test.each(compilers)('windows can be destructured under noUncheckedIndexedAccess on %s', (compiler) => {
  expect(tsc(compiler, ['--project', join(import.meta.dirname, 'unchecked')])).toEqual(passed)
})

test.each(compilers)("the published types suit the browser's own on %s", (compiler) => {
  expect(tsc(compiler, ['--project', join(import.meta.dirname, 'browser')])).toEqual(passed)
})
