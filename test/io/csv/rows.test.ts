import { csv, csvAsync, read } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, outcome } from '../../node/support.js'
import { table } from './support.js'

describe('a second header', () => {
  const rows = 'bolt,1\n'.repeat(20_000)

  test.each(['item,n', '\ufeff"item","n"', ' item , n ', 'Item,N'])(
    '%j is left out, wherever it is',
    (again) => {
      const path = file(`item,n\nnut,1\n${again}\n${rows}${again}\n${rows}`)
      expect(csv(path, { columns: { n: 'number' }, onWarning() {} }).sum(({ n }) => n)).toBe(40_001)
    },
  )

  test('is noted, and has no say in the types', async () => {
    const warnings = []
    const records = read(file('item,n\nnut,1\nitem,n\nbolt,2\n'), {
      onWarning: (text) => warnings.push(text),
    })
    expect([await records.sum(({ n }) => n), warnings]).toEqual([
      3,
      [expect.stringMatching('line 3: .*header')],
    ])
  })

  test('may have a title of its own, if the first has', async () => {
    expect(await table('March,\nitem,n\nnut,1\nbolt,2\n,\nApril,\nitem,n\nnail,3')).toBe(
      'item/n nut/1 bolt/2 nail/3',
    )
    expect(await table('March,\nitem,n\nnut,1\nbolt,\nitem,n\nnail,3')).toMatch(
      /^line 4: .*skip: \[ 4 \].*header: 2/,
    )
    expect(await table('item,n\nnut,1\nbolt,\nitem,n\nnail,3')).toBe('item/n nut/1 bolt/ nail/3')
  })

  test('is an error if its columns have moved', async () => {
    expect(await table(`item,n\n${rows}n,item\n1,nut\n`)).toMatch(/^line 20002: .*another order/)
  })

  test('is a record if the names are ordinary cells too', async () => {
    const grades = `A,B\nB,A\nA,A\nC,B\n${'A,B\nB,A\n'.repeat(20_000)}`
    expect(csv(file(grades), { header: 1 }).count()).toBe(40_003)
  })

  test('may be a record in a single column of words', async () => {
    expect(await table('word\na\nword\nb')).toBe('word a word b')
    expect(await table('n\n1\nn\n2')).toBe('n 1 2')
  })
})

describe('quotes in TSV', () => {
  const tsv = (text, options?) => table(`a\tb\n${text}`, options, 'data.tsv')

  test.each([
    ['1\t"Big" desk\n2\t"x ""y"""', 'a/b 1/"Big" desk 2/x "y"'],
    ['1\t"open\n2\tx\n', 'a/b 1/"open 2/x'],
    ['1\t"open\n2\t"quoted"\n3\t"open', 'a/b 1/"open 2/quoted 3/"open'],
    ['"\t"\n1\tx', 'a/b "/" 1/x'],
    ['1\t"two\nlines"\n2\tx', 'a/b 1/two\nlines 2/x'],
  ])('reads %j', async (text, expected) => {
    expect(await tsv(text)).toBe(expected)
  })

  test('lines that may be rows or one cell are refused, and the option decides', async () => {
    const text = '1\t"so\n2\tit ends"\n'
    expect(await tsv(text)).toMatch(/^line 2: .*line 3.*quotes: false.*quotes: true/)
    expect(await tsv(text, { quotes: false })).toBe('a/b 1/"so 2/it ends"')
    expect(await tsv(text, { quotes: true })).toBe('a/b 1/so\n2\tit ends')
  })

  test('a quote does not reach over hundreds of rows', () => {
    expect(csv(file(`a\tb\n1\t"so\n${'2\tx\n'.repeat(300)}3\tit ends"\n`)).count()).toBe(302)
  })
})

describe('the number of cells', () => {
  test.each([
    ['part,qty\nbolt,4,\nnut,9,\nnail,1', {}, /^part\/qty bolt\/4 nut\/9 nail\/1$/],
    ['a,b,c\nx,1,\ny,1,5,\nz,2,', {}, /^line 3: the row has 4 cells/],
    ['a,b\nx,1,\ny,2,\nz,3,4', {}, /^line 4: the row has 3 cells/],
    ['a,b,c\n1,2,3\n4', {}, /ragged: true/],
    ['a,b,c\n1,2,3\n4', { ragged: true }, /^a\/b\/c 1\/2\/3 4\/\/$/],
    ['x,y\nx,y,z', { ragged: true, header: false }, /^0\/1\/2 x\/y\/ x\/y\/z$/],
    ['a,b\n1,2\n3,4,5', { ragged: true }, /^line 3: the row has 3 cells/],
  ])('in %j with %j', async (text, options, expected) => {
    expect(await table(text, options)).toMatch(expected)
  })
})

describe('a comment among the rows', () => {
  test.each([1, 9000])('is refused below %i rows, until an option says what it is', async (count) => {
    const text = `a,b\n${'1,y\n'.repeat(count)}# see below, please\n2,w`
    expect(await table(text)).toMatch(/looks like a comment.*comment: '#'.*comment: false/)
    expect(csv(file(text), { comment: '#' }).count()).toBe(count + 1)
    expect(csv(file(text), { comment: false }).count()).toBe(count + 2)
  })

  test('is left out anywhere but inside quotes, however many there are', async () => {
    const text = `${'// a;b;"c\n'.repeat(500)}a,b\n// x\n1,"y\n// z"\n`
    expect(await table(text, { comment: '//' })).toBe('a/b 1/y\n// z')
  })

  test('is not seen in #1 or #tag', async () => {
    expect(await table('a,b\n5,x\n#1,y\n#tag,z')).toBe('a/b 5/x #1/y #tag/z')
  })
})

describe('onReject', () => {
  async function rejecting(reader, text, options?) {
    const rejects = []
    const onReject = ({ line, text, error }) => rejects.push([line, text, error.name])
    return { ...(await outcome(reader(file(text), { ...options, onReject }))), rejects }
  }

  test.each([0, 20_000])('gets each bad row as it is written, after %i good ones', async (good) => {
    const bad = ['a', 'a,1,2', 'a, x', '"a"b,1', '"two\nlines",x', 'a,"open']
    const text = `id,n\n${'a,1\n'.repeat(good + 2)}${bad.join('\na,1\n')}\na,1\na,1\n`
    for (const reader of [csv, csvAsync, read]) {
      const { values, error, rejects } = await rejecting(reader, text, { columns: { n: 'number' } })
      expect([values.length, error]).toEqual([good + 9, undefined])
      expect(rejects).toEqual(
        [4, 6, 8, 10, 12, 15].map((line, index) => [good + line, bad[index], 'ReadError']),
      )
    }
  })

  test('gets very many rows whose quote is never closed', async () => {
    const { values, rejects } = await rejecting(csv, `a,b\n1,2\n${'x","y\n'.repeat(50_000)}3,4\n`)
    expect([values.length, rejects.length]).toEqual([2, 50_000])
  })

  test.each([
    ['day\n03/04/2025\n', 'several readings'],
    [`day\n${'2025-01-02\n'.repeat(1500)}soon\n`, 'not a date'],
    [Buffer.from('a\n\xff\n', 'latin1'), 'not valid utf-8'],
  ])('does not get a fault of the column or the file (%#)', async (text, problem) => {
    const { error, rejects } = await rejecting(read, text)
    expect([error, rejects]).toEqual([expect.stringMatching(problem), []])
  })

  test('may stop the run by throwing', () => {
    let calls = 0
    const onReject = ({ error }) => {
      calls++
      throw error
    }
    expect(() => csv(file('a,b\n1,2\n3,4\n5\n6\n'), { onReject }).count()).toThrow('line 4')
    expect(calls).toBe(1)
  })
})

test('thousands of columns can be declared', () => {
  const names = Array.from({ length: 3000 }, (_, index) => `c${index}`)
  const path = file(`${names}\n${`${names.map(() => '1.5')}\n`.repeat(30)}`)
  const columns = Object.fromEntries(names.map((name) => [name, 'number']))
  expect(csv(path, { columns }).sum((row) => row.c2999)).toBe(45)
})
