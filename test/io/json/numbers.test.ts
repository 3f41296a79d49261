import { jsonLinesAsync } from 'facets-ts/io'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const read = (text, options?) => jsonLinesAsync(new Blob([text]), options).toArray()

test.each([
  '1e400',
  '-2E+999',
  '12345678901234567890.5',
  '9007199254740993.0',
  '9007199254740993e0',
  '1.2345678901234567891e19',
  '0.001e400',
  '1000000000000000000001',
  '-9223372036854775808',
])('%s would lose its whole part, and is treated as a big integer is', async (numeral) => {
  await expect(read(`{"n":${numeral}}`)).rejects.toThrow(`line 1: ${numeral} has more digits`)
  expect(await read(`[${numeral}]`, { bigIntegers: 'text' })).toEqual([[numeral]])
  expect(await read(numeral, { bigIntegers: 'round' })).toEqual([Number(numeral)])
})

test.each([
  '1e308',
  '1000000000000000000000',
  '-123000000000000000000000000000',
  '1180591620717411303424',
  '18446744073709551616.000000',
  '6.02214076e23',
  '9.9999999999999992e22',
  '100000000000000000000.0',
  '9007199254740992.25',
  '1e-400',
  '1234567890123456.789',
  '" 1e400"',
])('%s is read as JSON.parse reads it', async (text) => expect(await read(text)).toEqual([JSON.parse(text)]))

test('any number that JavaScript wrote is read back', async () => {
  const numbers = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 2000).filter(Boolean)
  expect(await read(numbers.join('\n'))).toEqual(numbers)
})
