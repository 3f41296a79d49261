import { expect, test } from 'vitest'
import { from, fromAsync } from '../../dist/index.js'
import { bundle } from '../../scripts/bundle.js'
import { recordedProgram, rowCount, runProgram } from './recorded-program.js'

function memberNames(object) {
  if (object === Object.prototype) return []
  return [
    ...Reflect.ownKeys(Object.getPrototypeOf(object)).map(String),
    ...memberNames(Object.getPrototypeOf(object)),
  ]
}

test.each([from, fromAsync])('a bundle of $name alone has every operation', (source) => {
  const program = bundle(`
    import { ${source.name} } from 'facets-ts'
    console.log(JSON.stringify((${memberNames})(${source.name}([]))))
  `)
  expect(memberNames(source([]))).toContain('permutationNumber')
  expect(JSON.parse(runProgram(program))).toEqual(memberNames(source([])))
})

test('a tree-shaken, minified bundle gives the recorded Ruby results', async () => {
  expect(JSON.parse(runProgram(await recordedProgram()))).toMatchObject({ rowCount, failures: [] })
})
