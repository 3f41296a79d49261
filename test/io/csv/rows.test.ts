import { Readable } from 'node:stream'
import { csv, csvAsync, lines, read, sniff } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, outcome } from '../../node/support.js'

/** The header, then each record's values. */
async function table(text, options?) {
  const { values, error } = await outcome(csv(file(text), options))
  return error ?? [Object.keys(values[0]), ...values.map(Object.values)].map((row) => row.join('/')).join(' ')
}

describe('a line with one filled cell', () => {
  test.each([
    [',,score\nred,first,3\nblue,first,8', '/column_2/score red/first/3 blue/first/8'],
    [',,score\n1,2,3\n4,5,6', '/column_2/score 1/2/3 4/5/6'],
    [',,label\nred,a,x\nblue,a,y', '/column_2/label red/a/x blue/a/y'],
    ['email,\na@x.se,\nb@x.se,bounced\nc@x.se,', 'email/column_2 a@x.se/ b@x.se/bounced c@x.se/'],
    ['guest,,\nIda,,\nKai,vegan,late\nLea,,', 'guest/column_2/column_3 Ida// Kai/vegan/late Lea//'],
    ['name,\nAl,\nBo,\nCy,note\nDi,x', 'name/column_2 Al/ Bo/ Cy/note Di/x'],
    ['name,,\ncat,x,y\ndog,z,w', 'name/column_2/column_3 cat/x/y dog/z/w'],
    [',1,2\n0,5,6', '1/2/ 5/6/0'],
    [',0\n0,1.5\n1,2.5', '0/ 1.5/0 2.5/1'],
    [',0,1,2\n0,5,6,7', '0/1/2/ 5/6/7/0'],
  ])('is kept in %j', async (text, expected) => {
    expect(await table(text)).toBe(expected)
  })

  test.each([
    'Sales,,\nshop,item,n\nx,y,1',
    ',Sales,\nshop,item,n\nx,y,1',
    'Sales,,\nMarch,,\n,,\nshop,item,n\nx,y,1',
    '```csv\nshop,item,n\nx,y,1\n```\n',
    'Here it is:\n```\nshop,item,n\nx,y,1\n```',
  ])('is left out of %j', async (text) => {
    expect(await table(text)).toBe('shop/item/n x/y/1')
  })

  test.each([
    ['Monthly report,,\nMade by Ann,,\nids,labels,parents\na,b,c', 3],
    ['Export,,,\n0,1,2,kind\n5.5,6.5,1.5,a', 2],
    ['Export,,,,\nshow,season,who,out,in\nshow,season,id,a,b\nx,y,z,a,b', 2],
  ])('is a title in %j', async (text, header) => {
    expect((await outcome(csv(file(text)))).values).toEqual(csv(file(text), { header }).toArray())
  })

  test.each([
    ['Sales,,\nname,city,note\nAnn,Oslo,\nBob,,', 'name/city/note Ann/Oslo/ Bob//'],
    ['Sales,,\nwho,a,b\nAnn,,\nBob,1,2\nCid,,', 'who/a/b Ann// Bob/1/2 Cid//'],
    ['Report 7,,\nPage 1,,\nQ1,Q2,all\n1,2,3', 'Q1/Q2/all 1/2/3'],
    ['Date,\n2024-01-01,sunny\n2024-01-02,5', 'Date/column_2 2024-01-01/sunny 2024-01-02/5'],
  ])('is told by the rows below it in %j', async (text, expected) => {
    expect(await table(text, { onWarning() {} })).toBe(expected)
  })

  test('is the header, with a warning, if it could be a title', async () => {
    const { header, warnings } = await sniff(file('guest,\nIda,vegan\nJon,late'))
    expect([header, warnings]).toEqual([1, [expect.stringMatching('line 1: .*title, pass { header: 2 }')]])
  })

  test.each([
    ['Fruit,,\nsort,colour,size\npear,green,big', 'sort/colour/size pear/green/big'],
    [',,score\nmodel,seed,\nA,1,3', 'model/seed/column_3 A/1/3'],
    [',,score\na,x,pending\nb,y,2', 'a/x/pending b/y/2'],
    ['export,,\nwho,team,office\nAnn,Red,Oslo', 'who/team/office Ann/Red/Oslo'],
    ['fruit,,\nsort,colour,size\npear,green,big', 'sort/colour/size pear/green/big'],
    ['glossary,\nEnglish,German\ncat,Katze', 'English/German cat/Katze'],
    ['Name,\nAnn,\nBob,phone\nCy,12', 'Bob/phone Cy/12'],
    ['Fruit,\nApple,\nPear,ripe\nPlum,3', 'Pear/ripe Plum/3'],
  ])('is skipped with a warning if it could be the header of %j', async (text, expected) => {
    const warnings = []
    const onWarning = (warning) => warnings.push(warning)
    expect(await table(text, { onWarning })).toBe(expected)
    await csvAsync(file(text), { onWarning }).count()
    expect(warnings).toEqual(Array(2).fill(expect.stringMatching('line 1: .*title.*header: 1')))
    expect((await sniff(file(text))).warnings).toEqual([expect.stringMatching('title')])
  })

  test.each(['Author\nLee, Ann\nRay, Bob', 'tags\nred,blue\ngreen,pink'])(
    'is skipped with a warning if it could head one column in %j',
    async (text) => {
      expect((await sniff(file(text))).warnings).toEqual([
        expect.stringMatching('one column, pass { separator'),
      ])
      expect(csv(file(text), { separator: '\t' }).count()).toBe(2)
    },
  )

  test.each([
    'Account,123\nday,shop,sum\nMon,a,1\nTue,b,2\n',
    'Report\nitem,colour\nnut,red\nSource: stores\n',
  ])('is not taken for the header at the cost of rejecting every record of %j', async (text) => {
    expect(await table(text, { onReject() {} })).toMatch(/^line 2: .*header: 2/)
  })

  test.each([
    ['``` csv title="x"', {}],
    ['  ```csv', {}],
    ['```', { header: 2 }],
  ])('a table in the fence %j is read with %j', async (fence, options) => {
    expect(await table(`${fence}\na,b\n1,2\n\`\`\`\n`, options)).toBe('a/b 1/2')
  })

  test('Markdown that cannot be read is named', async () => {
    expect(await table('Here:\n```\nname,city\nAl,Oslo\n```\nBye')).toMatch('Markdown fence')
    expect(await table('a,b\n1,2\n```\n')).toMatch(/^line 3: .*Markdown fence/)
    expect(await table('| a | b |\n|---|---|\n| 1 | 2 |')).toMatch(/^line 2: .*Markdown table/)
  })
})

describe('a second header', () => {
  const rows = 'bolt,1\n'.repeat(20_000)

  test.each(['item,n', '\ufeff"item","n"', ' item , n ', 'Item,N'])(
    '%j is left out, wherever it is',
    (again) => {
      const path = file(`item,n\nnut,1\n${again}\n${rows}${again}\n${rows}`)
      expect(csv(path, { columns: { n: 'number' } }).sum(({ n }) => n)).toBe(40_001)
    },
  )

  test('is warned of, and has no say in the types', async () => {
    const warnings = []
    const records = read(file('item,n\nnut,1\nitem,n\nbolt,2\n'), {
      onWarning: (text) => warnings.push(text),
    })
    expect([await records.sum(({ n }) => n), warnings]).toEqual([
      3,
      [expect.stringMatching('line 3: .*header')],
    ])
  })

  test('is an error if its columns have moved', async () => {
    expect(await table(`item,n\n${rows}n,item\n1,nut\n`)).toMatch(/^line 20002: .*another order/)
  })

  test('is a record if the names are ordinary cells too', async () => {
    const grades = `A,B\nB,A\nA,A\nC,B\n${'A,B\nB,A\n'.repeat(20_000)}`
    expect(csv(file(grades), { onWarning() {} }).count()).toBe(40_003)
  })

  test('may be a record in a single column of words', async () => {
    expect(await table('word\na\nword\nb')).toBe('word a word b')
    expect(await table('n\n1\nn\n2')).toBe('n 1 2')
  })
})

describe('a last row that mentions a total', () => {
  const ledger = (last) => `payee,sum\n${'bakery,-12\nwages,300\n'.repeat(900)}${last}\n`

  test.each([
    [ledger('Total Wine,-35'), 1801],
    [ledger('Total Wine,900000'), 1801],
    ['town,area,mayor,people\nAlby,4,Al,20\nCarn,5,Bo,30\nSoma,,,557', 3],
  ])('is a record unless it holds the sum (%#)', async (text, count) => {
    expect(csv(file(text)).count()).toBe(count)
    expect(await csvAsync(file(text), { totals: 'skip' }).count()).toBe(count)
  })

  test('is totals if it does', async () => {
    const path = file(ledger('Movements Total,259200'))
    await expect(csvAsync(path).count()).rejects.toThrow('looks like totals')
    expect(csv(path, { totals: 'skip' }).count()).toBe(1800)
  })

  test('is judged by its size in a stream', async () => {
    const count = (last) => csvAsync(Readable.from([ledger(last)]), { totals: 'skip' }).count()
    expect([await count('Total Wine,-35'), await count('Movements Total,259200')]).toEqual([1801, 1800])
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

  test('gets a line that is not in the encoding', async () => {
    const { values, rejects } = await rejecting(lines, Buffer.from('\xc3\xa9\n\xff\nb', 'latin1'))
    expect([values, rejects]).toEqual([['é', 'b'], [[2, '\ufffd', 'ReadError']]])
  })

  test('does not get an ambiguous cell, since the row is not to blame', async () => {
    const { error, rejects } = await rejecting(read, 'day\n03/04/2025\n')
    expect([error, rejects]).toEqual([expect.stringMatching('ambiguous'), []])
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
