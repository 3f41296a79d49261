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

test('a bundle has the core extensions that it imports, and no others', () => {
  const report = "console.log(['eachSlice', 'eachCons'].map((name) => name in []).join())"
  expect(runProgram(bundle(`import 'facets-ts/core-ext/eachSlice'; ${report}`))).toBe('true,false\n')
  expect(runProgram(bundle(`import 'facets-ts/core-ext'; ${report}`))).toBe('true,true\n')
})

test.each([
  ["export { from } from 'facets-ts'", ['so it cannot give an array', 'windows-1252', 'a version']],
  ["export { equal } from 'facets-ts'", ['eachSlice', 'compareTo']],
  ["export { memoize } from 'facets-ts/module'", ['eachSlice', 'compareTo']],
  ["export { memoize } from 'facets-ts'", ['eachSlice', 'compareTo', 'existing objects would lack']],
  ["export { from } from 'facets-ts'", ['facets-ts.modules.']],
  ["import 'facets-ts/core-ext/margin'", ['eachSlice']],
])('a bundle leaves out what is not needed by: %s', (code, texts) => {
  const everything = bundle(`
    import 'facets-ts/core-ext'
    export * from 'facets-ts'
    export * as io from 'facets-ts/io'
    export * as modules from 'facets-ts/module'
  `)
  expect(texts.filter((text) => everything.includes(text))).toEqual(texts)
  expect(texts.filter((text) => bundle(code).includes(text))).toEqual([])
})
