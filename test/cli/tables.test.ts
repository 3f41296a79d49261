import { describe, expect, test } from 'vitest'
import { file } from '../node/support.js'
import { command, facets, run, started, success } from './support.js'

const over = (input, chain, ...flags) => facets([chain, '--from', 'csv', ...flags], { input })

describe('a column that the chain does not use', () => {
  const towns = 'town,people\nAlby,776\nBrunn,"6,718"\n'

  test('stays text if it cannot be typed, and stops the run only if it is used', () => {
    expect(over(towns, 'map(r => r.town)')).toEqual(success('Alby', 'Brunn'))
    expect(over(towns, 'select(r => r.town)')).toEqual(
      success('{"town":"Alby","people":"776"}', '{"town":"Brunn","people":"6,718"}'),
    )
    expect(over(towns, '.', '--to', 'csv')).toEqual({ ...success(), stdout: towns })
    expect(over(towns, 'sum(r => r.people)')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching('ambiguous'),
    })
  })

  test('keeps a late misfit as text, and is still converted if a late cell settles it', () => {
    const input = `n,day\n${'1,03/04/2025\n'.repeat(1500)}NULL,13/04/2025\n`
    expect(over(input, 'last(2)')).toEqual(
      success('{"n":1,"day":"2025-04-03"}', '{"n":"NULL","day":"2025-04-13"}'),
    )
    expect(over(input, 'sum(r => r.n)').stderr).toMatch(/--text n .*--no-infer.*--missing NULL/)
  })
})

describe('a column that is empty in the sample', () => {
  const sparse = (rows, ...cells) =>
    `id,x\n${'1,\n'.repeat(rows)}${cells.map((cell) => `2,${cell}\n`).join('')}`

  test.each([
    [sparse(1500, 30, 4), 'map(r => r.x).minmax()', [4, 30]],
    [sparse(60_000, 30, 4), 'sum(r => r.x)', [34]],
    [sparse(60_000), 'count(r => r.x.length === 0)', [60_000]],
  ])('is typed when its cells come (%#)', (input, chain, lines) => {
    expect(over(input, chain)).toEqual(success(...lines))
  })

  test('is text if a word comes among its numbers, which may stand for no value', () => {
    expect(over(sparse(1500, 30, 'a', 'a'), 'tally(r => r.x)')).toEqual({
      ...success('["",1500]', '["30",1]', '["a",2]'),
      stderr: expect.stringMatching(/"x" is read as text.*--missing a\n$/),
    })
  })

  test('is typed after a pause', async () => {
    const { stdin, hasPrinted, result } = started([
      'tap(r => console.log(r.id)).map(r => r.x).max()',
      '--from',
      'csv',
    ])
    stdin.write('id,n,x\na,1,\n')
    await hasPrinted('a')
    stdin.end('b,1,30\nc,1,4\n')
    expect(await result).toEqual({ status: 0, output: 'a\nb\nc\n30\n' })
  })
})

test.each([
  ['n\n9\nNA\n-999\n10', ['--missing', 'NA', '--missing', '-999'], ['[9]', '[null]', '[null]', '[10]']],
  ['# a, b\nn\n9', ['--comment', '#'], ['[9]']],
  ['a,n\nx,9\ny', ['--ragged'], ['[9]', '[null]']],
  ['n\n9', ['--no-infer'], ['["9"]']],
  ['a\tn\nx\t"1\ny\t2"', ['--quotes'], ['["1\\ny\\t2"]']],
])('%j is read with %j', (input, flags, lines) => {
  expect(over(input, 'map(r => [r.n])', ...flags)).toEqual(success(...lines))
})

test.each([
  ['2025-01-02,Bakery,-4.20\n2025-01-03,Salary,1800', /^facets: warning: (?!.*--skip).*--header none/],
  ['Alice,1990\nBob,1985', /looks like a record/],
  ['a,b\nx,y\n# see below, please\nz,w', /line 3: .*--comment '#'/],
  ['#note,v2\nfruit,colour\npear,green', /line 1: .*read as the header.*--comment '#'.*--header 1/],
  ['//draft,old\nfruit,colour\npear,green', /line 1: .*read as the header.*--comment '?\/\//],
  ['#,fruit\nfirst,pear', /^$/],
  ['#time,level\n1,5', /^$/],
  ['region,2024,2023\nNorth,5,4', /^$/],
  ['size,10,20,30\nS,5,4,3', /^$/],
  ['place,1/22/20,1/23/20\nx,5,4', /^$/],
])('the warning for %j is %s', (input, warning) => {
  expect(over(input, 'count()')).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) })
})

test('an unclosed quote over millions of short lines is refused within a small heap', () => {
  const path = file(`a,b\n1,"x\n${'1,2\n'.repeat(3_000_000)}`)
  const { stderr } = run(process.execPath, ['--max-old-space-size=48', command, 'count()', path])
  expect(stderr).toMatch(/^facets: .*line 2: a quote is opened and never closed.*\n$/)
})

test('a long file is read where code generation is forbidden', () => {
  const path = file(`a,n\n${'x,1.5\n'.repeat(30_000)}`)
  const args = ['--disallow-code-generation-from-strings', command, 'sum(r => r.n)', path]
  expect(run(process.execPath, args)).toEqual(success(45_000))
})
