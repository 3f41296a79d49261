import { expect, test } from 'vitest'
import { file } from '../../node/support.js'
import { facets, success } from '../support.js'

const read = (input, chain = '.') => facets([chain, '--from', 'json', '--to', 'jsonl'], { input })

test('each of several values is read as a file of its own would be', () => {
  const input = '{\n  "a": "}\\"["\n}{"a":2}\n\n[{"a":3},\n{"a":4}] 5 "six"null'
  expect(read(input)).toEqual(success('{"a":"}\\"["}', '{"a":2}', '{"a":3}', '{"a":4}', 5, '"six"', 'null'))
})

test.each([
  ['{}\n\n{\n"a": ,\n}', 'line 4: bad JSON'],
  ['{},\n{}', 'line 1: bad JSON'],
  ['{}\n]', 'line 2: bad JSON'],
  ['{}\n[\n1e400]', 'line 3: 1e400'],
])('the value before the fault in %j comes out first', (input, message) => {
  expect(read(input)).toEqual({ status: 1, stdout: '{}\n', stderr: expect.stringContaining(message) })
})

test('the elements before a fault come out, but not a number that the end of the file may have cut', () => {
  const stderr = expect.stringContaining('line 3: bad JSON')
  expect(read('{}\n[1,\n2')).toEqual({ status: 1, stdout: '{}\n1\n', stderr })
})

test('JSON nested 10,000 deep is read, and refused in one line where it is too deep to use', () => {
  const deep = `${'{"a":'.repeat(10_000)}1${'}'.repeat(10_000)}`
  expect(read(deep, 'count()')).toEqual(success(1))
  for (const chain of ['.', 'map(value => structuredClone(value))']) {
    expect(read(deep, chain)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^facets: .*nested too deeply.*\n$/),
    })
  }
})

test.each([
  ['[\n1,\nNaN,\n2\n]', /line 3: bad JSON/],
  ['', /line 1: bad JSON/],
  ['[\n9007199254740993]', /line 2: .*--big-integers text/],
])('the error for %j gives its line', (input, message) => {
  expect(read(input)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
})

test('--at says that the input is JSON, if nothing else does', () => {
  expect(facets(['sum()', '--at', 'data.items'], { input: '{"data":{"items":[1,2]}}' })).toEqual(success(3))
})

test('a .jsonl file that is one array of records needs --from', () => {
  const path = file('[{},{}]\n', 'array.jsonl')
  expect(facets(['count()', path]).stderr).toMatch(/one JSON array.*--from json /)
  expect(facets(['count()', path, '--from', 'jsonl'])).toEqual(success(1))
  expect(facets(['count()', file('[{}]\n[{}]', 'arrays.jsonl')])).toEqual(success(2))
})
