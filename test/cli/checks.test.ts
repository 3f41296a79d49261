import { readFileSync } from 'node:fs'
import { csv } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, folder } from '../node/support.js'
import { facets, success } from './support.js'

const warned = (stdout, warning) => ({
  status: 0,
  stdout,
  stderr: expect.stringMatching(new RegExp(`^facets: warning: .*${warning.source}.*\\n$`)),
})

describe('a joined file', () => {
  const rain = file('day,mm\n2015-1-5,4\n2015-1-15,0\n', 'rain.csv')
  const wind = file('day,knots,place\n01/05/2015,12,a\n01/15/2015,9,b\n', 'wind.csv')
  const gusts = file('{"day":"2015-01-05","gust":{"knots":30}}\n', 'gusts.jsonl')

  test('is converted by read as the input is', () => {
    const chain = `innerJoin(read('${wind}'), r => r.day).map(([r, w]) => [w.day, r.mm + w.knots])`
    expect(facets([chain, rain])).toEqual(success('["2015-01-05",16]', '["2015-01-15",9]'))
  })

  test('keeps all its columns where they may be wanted', () => {
    const whole = '{"day":"2015-01-05","knots":12,"place":"a"}'
    expect(facets([`innerJoin(read('${wind}'), r => r.day).values().take(1)`, rain])).toEqual(success(whole))
    const hidden = `semiJoin(read('${wind}'), r => r.day).take(1).flatMap(() => ['${wind}'].map(p => read(p))[0].take(1))`
    expect(facets([hidden, rain])).toEqual(success(whole))
  })

  test.each([
    [`innerJoin(csv('${wind}'), r => r.day).count()`, '0\n', /"day" as text.*use read\(/],
    [`difference(csv('${wind}')).count()`, '2\n', /"day", "knots" as text.*use read\(/],
    [
      `antiJoin(read('${wind}'), r => r.day, w => w.dya).count()`,
      '2\n',
      /wind.csv has no column "dya". Did you mean day/,
    ],
    [
      `antiJoin(csv('${wind}'), r => r.day, w => w.plaec).count()`,
      '2\n',
      /wind.csv has a field "plaec". Did you mean place/,
    ],
    [
      `antiJoin(jsonLines('${gusts}'), r => r.day, g => g.dya).count()`,
      '2\n',
      /gusts.jsonl has a field "dya"/,
    ],
    [
      `innerJoin(read('${gusts}'), r => r.day).sum(([, g]) => g.gust.knts)`,
      '0\n',
      /"gust.knts". Did you mean knots/,
    ],
  ])('brings a warning to %s', (chain, stdout, warning) => {
    expect(facets([chain, rain])).toEqual(warned(stdout, warning))
  })

  test("has its reader's warnings given as the command's", () => {
    const twice = file('bin,item\nA,bolt\nbin,item\nB,nut\n', 'twice.csv')
    expect(facets([`zip(csv('${twice}')).count()`, rain])).toEqual(warned('2\n', /header/))
  })

  test('may be read as text where no column would be converted', () => {
    expect(facets([`zip(csv('${wind}')).map(([, w]) => w.place)`, rain])).toEqual(success('a', 'b'))
  })
})

describe("the chain's text", () => {
  const input = 'day,kg,ok\n13/03/2022,,true\n14/03/2022,7,false\n'
  const over = (chain) => facets([chain, '--from', 'csv'], { input })

  test.each([
    ["map(r => 'tip' in r ? r.tip : 0)", [0, 0]],
    ["count(r => Object.hasOwn(r, 'tip') && r.tip !== 0)", [0]],
    ["count(r => r.kg !== '')", [1]],
    ["select(r => r.kg !== '').summarize(g => [g.count(), g.mean(r => r.kg)])", [1, 7]],
    ["count(r => r.day > '2022-03-13' && r.kg == '7')", [1]],
    ["map(r => ({ ...r, day: new Date(r.day) })).count(r => r.day > new Date('2022-03-13'))", [1]],
    ['sortBy(r => [r.day.length, r.ok]).map(r => r.day)', ['2022-03-14', '2022-03-13']],
  ])('%s is simply right', (chain, lines) => {
    expect(over(chain)).toEqual(success(...lines))
  })

  test.each([
    ["count(r => r.day > new Date('2021-01-01'))", '0\n', /"day" holds text.*Date/],
    [
      'count(r => { const { day } = r, first = new Date(0); return first <= day })',
      '0\n',
      /"day" holds text.*Date/,
    ],
    ['count(r => Date.now() - r.day > 0)', '0\n', /"day" holds dates as text/],
    ['sortBy(r => -r.day).count()', '2\n', /"day" holds dates as text.*descending/],
    ["count(r => r.day === '13/03/2022')", '0\n', /"day" holds dates such as "2022-03-13"/],
    [
      "summarize(g => [g.count(r => r.kg !== ''), g.mean(r => r.kg)])",
      '2\n7\n',
      /"kg" is converted.*undefined/,
    ],
    ["count(r => Object.values(r).every(cell => cell !== ''))", '2\n', /is converted.*undefined/],
    ["count(r => r.kg === '7')", '0\n', /"kg" is read as numbers/],
    ["count(r => r.ok == 'true')", '0\n', /"ok" is read as booleans/],
  ])('%s brings a warning', (chain, stdout, warning) => {
    expect(over(chain)).toEqual(warned(stdout, warning))
  })

  test('shows a typo in a nested field, though not one that some record has', () => {
    const calls = (chain) =>
      facets([chain, '--from', 'jsonl'], { input: '{"net":{"bytes":4}}\n{"net":{"ms":1}}\n{}' })
    expect(calls('sum(({ net }) => net?.byts)')).toEqual(warned('0\n', /"net.byts". Did you mean bytes/))
    expect(calls('sum(r => r.net?.ms)')).toEqual(success(1))
    expect(calls('count(r => r.nte?.ms)')).toEqual(warned('0\n', /"nte". Did you mean net/))
  })

  test('keeps a column that is empty in its first rows as it was released', () => {
    const path = file(`id,x\n${'a,\n'.repeat(1500)}b,4\nc,3\n`, 'late.csv')
    expect(facets(["count(r => r.x !== '')", path])).toEqual(success(2))
    expect(facets(['sum(r => Number(r.x))', path])).toEqual(success(7))
    expect(facets(['map(r => r.x).map(Number).sum()', path])).toEqual(success(7))
    expect(facets(["count(r => String(r.x) !== '')", path])).toEqual(success(2))
    expect(facets(["count(r => ['x'].every(name => r[name] !== ''))", path])).toEqual(success(2))
  })
})

describe('a column that is empty in its first rows', () => {
  const text = `id,x\n${'a,\n'.repeat(1500)}b,4\nc,3\n`
  const late = file(text, 'late.csv')

  test.each([
    ['sum(r => r.x * 1)', [7]],
    ['sum(r => +r.x)', [7]],
    ['map(({ x }) => -x / 2).sum()', [-3.5]],
    ['summarize(g => [g.sum(r => Math.round(r.x * 1.1)), g.sum(r => r.x * r.x)])', [7, 25]],
    ['select(r => r.x !== undefined).summarize(g => [g.count(), g.sum(r => r.x * 2)])', [2, 14]],
    ['select(r => r.x != null).mean(r => Number(r.x))', [3.5]],
    ['select(r => r.x).mean(r => r.x * 2)', [7]],
    ["select(r => r.x !== '').mean(r => r.x)", [3.5]],
  ])('%s is right', (chain, lines) => {
    expect(facets([chain, late])).toEqual(success(...lines))
  })

  test('is summed alike from a pipe, with decimal commas, and where it is filled early', () => {
    const sumOf = (input) => facets(['sum(r => r.x * 2)', '--from', 'csv'], { input })
    expect(sumOf(text)).toEqual(success(14))
    expect(sumOf(`id;x\n${'a;\n'.repeat(1500)}b;4,5\n`)).toEqual(success(9))
    expect(sumOf('id,x\na,\nb,4\n')).toEqual(success(8))
  })

  test.each(['mean(r => r.x * 1)', 'sum(r => 10 - r.x)'])('is not taken for 0 in %s', (chain) => {
    const expected = warned('NaN\n', /"x" has no value in its first rows.*NaN/)
    expect(facets([chain, late])).toEqual(expected)
    expect(facets([chain, '--from', 'csv'], { input: text })).toEqual(expected)
  })
})

describe('--sniff', () => {
  const path = file('Sales\n\nday;price;note\n31.01.2025;1,5;a\n', 'sales.csv')

  test('marks what is guessed and what is given', () => {
    const { stdout, status } = facets(['--sniff', path, '--separator', ';', '--text', 'note'])
    expect(status).toBe(0)
    for (const line of [
      /separator +';' +given/,
      /header +line 3 +guessed/,
      /'day' +date \(dmy\) +guessed/,
      /'note' +text +given/,
    ])
      expect(stdout).toMatch(line)
  })

  test('prints a call that reads the file with its types', () => {
    const call = facets(['--sniff', path]).stdout.trim().split('\n').at(-1)
    expect(new Function('csv', `return ${call}`)(csv).toArray()).toEqual([
      { day: new Date('2025-01-31'), price: 1.5, note: 'a' },
    ])
  })

  test('gives the layout as data, of standard input too', () => {
    const { stdout } = facets(['count()', '--sniff', '--from', 'csv', '--to', 'jsonl'], {
      input: 'a|b\n1|x\n',
    })
    expect(JSON.parse(stdout)).toMatchObject({
      separator: '|',
      columns: [{ type: 'number' }, { type: 'text' }],
    })
  })
})

describe('--rejects', () => {
  const [path, rejects] = [file('k,n\na,1\nb,2,3\nc,4\n', 'uneven.csv'), `${folder}/bad.jsonl`]

  test('saves the bad rows, says how many, and goes on', () => {
    expect(facets(['sum(r => r.n)', path, '--rejects', rejects])).toEqual({
      ...success(5),
      stderr: `facets: 1 row was rejected, and saved in ${rejects}\n`,
    })
    expect(JSON.parse(readFileSync(rejects, 'utf8'))).toEqual({
      file: path,
      line: 3,
      text: 'b,2,3',
      error: expect.stringContaining('line 3'),
    })
    expect(facets(['count(', path, '--rejects', rejects]).stderr).toMatch(/^facets: the chain is not valid/)
    expect(readFileSync(rejects, 'utf8')).toContain('b,2,3')
    facets(['count()', 'orders.csv', '--rejects', rejects])
    expect(readFileSync(rejects, 'utf8')).toBe('')
  })

  test('never replaces an input', () => {
    expect(facets(['count()', path, '--rejects', path]).status).toBe(2)
    expect(facets([`zip(read('${path}'))`, 'orders.csv', '--rejects', path]).status).toBe(2)
  })
})

test.each([
  [
    'at,cost\n2025-01-31 12:00,($1.50)',
    ['--type', 'at=date', '--zone', '-05:00', '--type', 'cost=money'],
    /^{"at":"2025-01-31T17:00:00(\.000)?Z","cost":-1.5}/,
  ],
  ['a=b\n007', ['--type', 'a=b=number', '--file-column', 'from'], /^{"a=b":7,"from":"standard input"}/],
])('%j is read with %j', (input, flags, output) => {
  expect(facets(['.', '--from', 'csv', ...flags], { input }).stdout).toMatch(output)
})

test('--at says that the input is JSON, if nothing else does', () => {
  expect(facets(['sum()', '--at', 'data.items'], { input: '{"data":{"items":[1,2]}}' })).toEqual(success(3))
  expect(facets(['count()', file('{"features":[{},{}]}', 'x.geojson'), '--at', 'features'])).toEqual(
    success(2),
  )
})

test.each([
  [['--type', 'a'], /--type needs COLUMN=TYPE/],
  [['--type', 'a=int'], /--type needs COLUMN=TYPE/],
  [['--zone', 'Mars/Olympus'], /--zone needs/],
  [['--threads', '0'], /--threads needs/],
  [['--at', 'items'], /--at items applies only to JSON/],
])('%j is bad usage', (flags, message) => {
  expect(facets(['.', 'orders.csv', ...flags])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  })
})
