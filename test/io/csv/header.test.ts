import { csv } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file } from '../../node/support.js'
import { table } from './support.js'

describe('the first row', () => {
  test.each([
    ['amount,unit,fee,unit\n5,EUR,1,USD', 'amount/unit/fee/unit_2 5/EUR/1/USD'],
    ['a,a,a_2, a\n1,2,3,4', 'a/a_3/a_2/a_4 1/2/3/4'],
    ['day,change,,balance,\nMon,EUR,-5,EUR,95', 'day/change/column_3/balance/column_5 Mon/EUR/-5/EUR/95'],
    ['column_2,,b\n1,2,3', 'column_2/column_2_2/b 1/2/3'],
    ['name,,city\nAl,x,Oslo\nBo,y,Rome', 'name/column_2/city Al/x/Oslo Bo/y/Rome'],
    ['name;boss\nAnn;boss', 'name/boss Ann/boss'],
    ['region,2024,2023\nNorth,5,4', '2023/2024/region 4/5/North'],
    ['size,10,20,30\nS,5,4,3', '10/20/30/size 5/4/3/S'],
    ['place,1/22/20\nx,5', 'place/1/22/20 x/5'],
    [',1,2\n0,5,6', '1/2/ 5/6/0'],
    [',0\n0,1.5\n1,2.5', '0/ 1.5/0 2.5/1'],
    ['#key,value\nname,Al\ncity,Oslo', '#key/value name/Al city/Oslo'],
    ['#,fruit\nfirst,pear', '#/fruit first/pear'],
    ['# of items sold,shop\nmany,Oslo', '# of items sold/shop many/Oslo'],
    ['# time,level\n1,5\n2,6', '# time/level 1/5 2/6'],
    ['town,rain,snow\nAlby,unknown,unknown\nCarn,1,2', 'town/rain/snow Alby/unknown/unknown Carn/1/2'],
    ['id,name\n,Ann\n1,Bob', 'id/name /Ann 1/Bob'],
  ])('is the header of %j', async (text, expected) => {
    expect(await table(text)).toBe(expected)
  })

  test.each([
    '1,2\n3,4',
    '2025-01-02,Bakery,-4.20\n2025-01-03,Salary,1800',
    '2025-03-04;Bakery;2025-03-04;-4\n2025-03-05;Tram;2025-03-06;-3',
    'Alice,1990\nBob,1985',
    'Ann,Oslo\nBob,Oslo\nCy,Rome',
    'Ann,5',
    'Male,No,1\nMale,No,1',
  ])('looks like a record in %j', async (text) => {
    expect(await table(text)).toMatch(/^line 1: .*looks like a record(?!.*skip).*header: false.*header: 1/)
    expect(csv(file(text), { header: false }).count()).toBe(text.split('\n').length)
  })

  test.each([
    '# made by logger, v2\ntime,temp\n1,20.5',
    '# exported, today\nname,city\nAl,Oslo',
    '# one\n# two, three\nname,city\nAl,Oslo',
    '# readings\nlevel\n1\n2',
    '#note,v2\nfruit,colour\npear,green',
    '# draft,2,x\nID,Title,Owner\na,b,c',
    '# a,b,c\nname,city\nAl,Oslo',
  ])('looks like a comment in %j', async (text) => {
    expect(await table(text)).toContain("{ comment: '#' }")
    expect(await table(text, { comment: '#' })).not.toMatch(/^line|#/)
  })

  test.each([
    'a,b\n,kg\nx,1',
    'time,temp\ns,°C\n1,20.5\n2,21',
    'id,Sales,Sales\n,2023,2024\nx,5,6',
    'Name,,Address,\nfirst,last,street,city\nAl,Bo,Main,Oslo',
    'id,Smoke?,Drink?\n,Response,Response\n31,Yes,No\n32,No,No',
    `Smoke?,Drink?,Swim?,Run?\nResponse,Response,Response,Response\n${'Yes,No,No,Yes\n'.repeat(11)}`,
    'id,Which?,\n,Tea,Coffee\n31,Tea,\n32,,Coffee',
  ])('has a second row in %j', async (text) => {
    expect(await table(text)).toMatch(
      /^line 2: .*two rows.*skip: \[ 2 \].*header: 2.*skip: \[ 1, 2 \].*header: 1/,
    )
  })

  test.each([
    ['Account,X1,,\nBalance,5,,\nday,text,in,out\nMon,a,1,2', {}, /^line 3: .*the real header.*header: 3/],
    ['Account,X1\nOwner,Al\n\nday,text,in\nMon,a,1\nTue,b,2', {}, /^line 4: .*header: 4/],
    ['Account,123x\nday,shop,sum\nMon,a,1\nTue,b,2\n', { onReject() {} }, /^line 2: .*header: 2/],
    ['Report\nitem,colour\nnut,red\nSource: stores\n', { onReject() {} }, /^line 2: .*header: 2/],
  ])('is above the real header of %j', async (text, options, message) => {
    expect(await table(text, options)).toMatch(message)
  })
})

describe('a first row of one filled cell', () => {
  test.each([
    ['Sales,,\nshop,item,n\nx,y,1', 2],
    [',Sales,\nshop,item,n\nx,y,1', 2],
    ['Sales,,\nMarch,,\n,,\nshop,item,n\nx,y,1', 4],
    ['Sales,,\nname,city,note\nAnn,Oslo,\nBob,,', 2],
    ['Sales,,\nwho,a,b\nAnn,,\nBob,1,2\nCid,3,4', 2],
    ['Report 7,,\nPage 1,,\nQ1,Q2,all\n1,2,3', 3],
    ['Monthly report,,\nMade by Ann,,\nids,labels,parents\na,b,c', 3],
    ['Export,,,\n0,1,2,kind\n5.5,6.5,1.5,a', 2],
    ['Fruit\nsort,colour\npear,green', 2],
    ['Prices\nfruit;price\npear;1', 2],
    ['Staff\nName;City\nAnn;Oslo', 2],
    ['Harvest 2024\nsort;colour\npear;green', 2],
    ['Fruit\n\nsort|colour\npear|green', 3],
    ['```csv\nshop,item,n\nx,y,1\n```\n', 2],
    ['  ``` csv title="x"\nshop,item,n\nx,y,1\n```\n', 2],
    ['Here it is:\n```\nshop,item,n\nx,y,1\n```', 3],
  ])('is left out of %j', async (text, header) => {
    const names = text.split('\n')[header - 1].split(/[,;|]/)
    expect(Object.keys(csv(file(text)).first())).toEqual(names)
    expect(await table(text)).toBe(await table(text, { header }))
  })

  test.each([
    [',,score\nred,first,3\nblue,first,8', '/column_2/score red/first/3 blue/first/8'],
    [',,score\n1,2,3\n4,5,6', '/column_2/score 1/2/3 4/5/6'],
    [',,label\nred,a,x\nblue,a,y', '/column_2/label red/a/x blue/a/y'],
    ['email,\na@x.se,\nb@x.se,bounced\nc@x.se,', 'email/column_2 a@x.se/ b@x.se/bounced c@x.se/'],
    ['guest,,\nIda,,\nKai,vegan,late\nLea,,', 'guest/column_2/column_3 Ida// Kai/vegan/late Lea//'],
    ['name,\nAl,\nBo,\nCy,note\nDi,x', 'name/column_2 Al/ Bo/ Cy/note Di/x'],
    ['name,,\ncat,x,y\ndog,z,w', 'name/column_2/column_3 cat/x/y dog/z/w'],
    ['Date,\n2024-01-01,sunny\n2024-01-02,rain', 'Date/column_2 2024-01-01/sunny 2024-01-02/rain'],
    ['tags\nred\na;b\nc;d\na;e;f', 'tags red a;b c;d a;e;f'],
    ['Genres of the film\nDrama|War\nWar|Crime|Noir', 'Genres of the film Drama|War War|Crime|Noir'],
  ])('is the header of %j', async (text, expected) => {
    expect(await table(text)).toBe(expected)
  })

  test.each([
    'guest,\nIda,vegan\nJon,late',
    'Fruit,,\nsort,colour,size\npear,green,big',
    ',,score\na,x,pending\nb,y,2',
    'Name,\nAnn,\nBob,phone\nCy,12',
    'Fruit,\nApple,\nPear,ripe\nPlum,3',
    'Author\nLee, Ann\nRay, Bob',
    'tags\nred,blue\ngreen,pink',
    'tags\na;b\nc;d',
    'Who gets a copy\na@x.se;b@x.se\nc@x.se;d@x.se',
    'Genres of the film\nDrama|War\nWar|Crime',
  ])('is refused in %j, and each option that is named settles it', async (text) => {
    const message = await table(text)
    expect(message).toMatch(/^line 1: .*may be a title or the header/)
    const [asTitle, asHeader] = message.match(/\{.*?\}/g).map((option) => new Function(`return ${option}`)())
    const lines = text.split('\n').length
    expect(csv(file(text), asTitle).count()).toBe(lines - asTitle.header)
    expect(csv(file(text), asHeader).count()).toBe(lines - 1)
  })

  test('heads one column if it is said to be the header', async () => {
    expect(await table('tags\na;b\nc;d', { header: 1 })).toBe('tags a;b c;d')
  })
})

test('Markdown that cannot be read is named', async () => {
  expect(await table('Here:\n```\nname,city\nAl,Oslo\n```\nBye')).toMatch('Markdown fence')
  expect(await table('a,b\n1,2\n```\n')).toMatch(/^line 3: .*Markdown fence/)
  expect(await table('| a | b |\n|---|---|\n| 1 | 2 |')).toMatch(/^line 2: .*Markdown table/)
})

test('an unnamed column that is first filled far down is a field of the records that fill it', () => {
  expect(csv(file(`a,b,\n${'1,2,\n'.repeat(20_000)}3,4,note\n5,6,\n`)).last(2)).toEqual([
    { a: '3', b: '4', column_3: 'note' },
    { a: '5', b: '6' },
  ])
})

test('sep= before many spaces', async () => {
  expect(await table(`sep=${' '.repeat(200_000)}x\na,b\n1,2`)).toBe('a/b 1/2')
})

test('a missing column among very many gives a short error, with the nearest in case first', async () => {
  const names = Array.from({ length: 50_000 }, (_, index) => `c${index}`)
  const error = await table(`${names}\n`, { columns: { C49999: 'number' } })
  expect(error).toMatch(/only "c49999", .* and 49970 more/)
  expect(error.length).toBeLessThan(500)
})
