import { expect, test } from 'vitest'
import { compilers, tsc } from '../support/compilers.js'

test.each(compilers)('the published types pass the type tests on %s', (compiler) => {
  expect(tsc(compiler, ['--project', import.meta.dirname])).toEqual({ status: 0, output: '' })
})
