import { readFileSync } from 'node:fs'
import { read, write } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, folder } from '../../node/support.js'
import { plainly, resultOf } from '../in-process.js'
import { facets } from '../support.js'

const sales = file(
  'item,kg,cost,day,at,ok,zip,note\nnut,,10,13/03/2022,2022-03-13 09:00,true,007,\nbolt,7,20,14/03/2022,2022-03-14 16:00,false,123,new\n',
  'sales.csv',
)
const stock = file('item,shelf,since\nnut,top,2022-03-13\n', 'stock.csv')
const calls = file(
  '{"id":1,"net":{"bytes":4}}\n{"id":2,"net":{"ms":1},"tags":["a"],"parts":[{"n":1},{"m":2}],"pairs":[[1,"a"]]}\n{"id":3}\n',
  'calls.jsonl',
)

const inLibrary = (chain, path) =>
  plainly(new Function('read', 'input', `return input.${chain}`)(read, read(path)))

describe('a chain that is right', () => {
  test.each([
    "map(r => 'tip' in r ? r.tip : 0)",
    "count(r => Object.hasOwn(r, 'tip') && r.tip !== 0)",
    "count(r => ['tip'].some(name => name in r && r[name]))",
    "count(r => r.day > '2022-03-13' && r.kg == '7' && r.cost > '5')",
    "count(r => r.day >= '2022' && r.day < '2022-04' && r.at >= '2022-03-14' && r.at < '2022-03-14T17')",
    "count(r => r.at === '2022-03-13T09:00:00' || r.day === '2022-03-14')",
    "count(r => r.zip === '007' || r.zip > 100 || r.kg === 'unknown' || r.ok === true || r.ok == 1)",
    'count(r => r.kg == null || r.note === undefined)',
    "count(r => (r.note ?? '') === '' && typeof r.kg === 'undefined')",
    "count(r => String(r.cost) === '10' || r.item.slice(9) === '')",
    "map(r => ({ ...r, day: new Date(r.day) })).count(r => r.day > new Date('2022-03-13'))",
    "map(r => ({ note: '', ...r, kg: r.kg ?? '' })).count(r => r.kg === '')",
    'map(r => ({ tip: 1, cost: 0, ...r })).sum(r => r.tip + r.cost)',
    'map(r => (r.ok ? r : { cost: 1, tip: 2 })).sum(r => r.cost + (r.tip ?? 0))',
    'tap(r => { r.twice = r.cost * 2 }).select(r => r.twice)',
    'map(r => Object.assign(r, { tip: 1 })).sum(r => r.tip)',
    "tap(r => { for (const name in r) r[name] ??= '' }).count(r => r.note === '')",
    'tap(r => Object.keys(r).forEach(name => { r[name.toUpperCase()] = r[name] })).sum(r => r.COST)',
    'tap(r => [r].forEach(function (s) { s.tip = 1 })).sum(r => r.tip)',
    'map(r => Object.fromEntries(Object.entries(r).map(([k, v]) => [k.toUpperCase(), v]))).sum(r => r.COST)',
    'map(r => { const seen = {}; if (!seen.n) seen.n = r.cost; return seen.n })',
    'map(r => { const scaled = (s, { by = 2 }) => s.cost * by; return scaled(r, {}) })',
    'map(r => ({ nut: 1, bolt: 2 })[r.item])',
    'reduce((all, r) => { all[r.item] = (all[r.item] ?? 0) + r.cost; return all }, {})',
    'reduce((all, r) => ({ n: (all.n ?? 0) + r.cost }), {}).then(all => all.n)',
    "count(r => r.item.slice(0, 1) === 'n' && r.item[0] === 'n' && r.item.at(-1) === 't' && r.zip.slice(1).length)",
    'map(r => { const seen = new Set([10]); return seen.has(r.cost) && seen.size })',
    'tally(r => r.cost).select(([cost, n]) => cost === 10 && n === 1)',
    'sortBy(r => [r.day.length, r.ok]).map(r => r.day)',
    'groupBy(r => r.ok).map(([ok, rows]) => [ok, rows.length, rows.at(-1).item, rows[0].cost])',
    'groupBy(r => r.ok).map(entry => entry.length + entry[1].length)',
    'summarizeBy(r => r.item, g => ({ n: g.count() })).asRecords().select(r => r.n > 0 && r.key)',
    'summarizeBy(({ item }) => ({ item }), g => g.count()).asRecords().map(r => r.item + r.value)',
    'pivot(r => r.ok, r => r.item, g => g.count()).map(r => r.nut)',
    "unpivot(['kg', 'cost']).map(r => [r.item, r.value])",
    'describe().select(d => d.missing > 0 && !d.doubt).map(d => d.field)',
    'toArray().then(rows => rows.map(r => new Date(r.day)).map(d => d.getTime()))',
    "map(r => new URL('http://a.test/' + JSON.stringify(r).length)).map(url => url.pathname)",
    `leftJoin(read('${stock}'), r => r.item).map(([r, s]) => ({ ...r, ...s })).map(r => [r.cost, r.shelf])`,
    `innerJoin(read('${stock}'), r => r.day, s => s.since).asRecords().map(r => [r.item_2, r.shelf])`,
    `leftJoin(read('${stock}'), 'item').drop(1).asRecords().count(r => r.shelf === undefined)`,
    `semiJoin(read('${stock}'), r => r.item).take(1).flatMap(() => ['${stock}'].map(p => read(p))[0].take(1))`,
    `innerJoin(read('${stock}'), r => r.item).map(([r, s]) => ({ s, f() { return this.s.shelf } }).f())`,
  ])('on a table gives what read gives: %s', async (chain) => {
    expect(await resultOf(chain, sales)).toEqual({ value: await inLibrary(chain, sales) })
  })

  test.each([
    'sum(r => r.net?.ms)',
    'count(r => r.tags?.length > 0 && r.tags[0] === "a")',
    'flatMap(r => r.tags ?? []).map(tag => tag.length)',
    "count(r => r.net && 'pings' in r.net && r.net.pings)",
    'map(r => ({ twice: r.id * 2 })).sum(r => r.twice)',
    'map(r => { r.twice = r.id * 2; return r.twice })',
    'tap(r => [r.net ?? {}].forEach(net => { net.kb = 1 })).sum(r => r.net?.kb)',
    'count(r => r.id === 2 || r.tags === null)',
    'select(r => r.tags).take(1)',
    'flatMap(r => r.parts ?? []).map(part => part.n ?? part.m)',
    'map(r => r.parts?.map((part, at, all) => all[at].m + all.length).join())',
    'flatMap(r => r.pairs ?? []).count(([n, letter]) => n === 1 && letter === "a")',
    'map(r => (r.net ?? {}).ms)',
    'flatMap(r => r.net ?? []).sum(net => net.bytes)',
    'map(r => r.parts?.reduce((best, part) => part.n ? part : best).n)',
    'tap(r => r.parts?.forEach(part => { part.k = 1 })).map(r => r.parts?.[0].k)',
  ])('on JSON gives what read gives: %s', async (chain) => {
    expect(await resultOf(chain, calls)).toEqual({ value: await inLibrary(chain, calls) })
  })

  test('may read a field that comes late, that only one file has, or that no record could have', async () => {
    const late = file(`${'{}\n'.repeat(50_000)}{"city":1}`, 'late.jsonl')
    expect(await resultOf('take(1).count(r => r.city)', late)).toEqual({ value: 0 })
    expect(await resultOf('count(r => r.shelf)', sales, stock)).toEqual({ value: 1 })
    expect(await resultOf('count(r => r.city)', file('', 'none.jsonl'))).toEqual({ value: 0 })
    expect(await resultOf("count(r => r.note === '')", sales, '--text', 'note')).toEqual({ value: 1 })
  })
})

describe('a chain that cannot be right', () => {
  test.each([
    ['select(r => r.cots > 0)', /sales.csv has no column "cots". Did you mean cost\?.*"cots" in r/],
    ['select(({ cots }) => cots > 0)', /no column "cots"/],
    ["select(r => r['Cost'] > 0)", /no column "Cost". Did you mean cost/],
    ['map(r => ({ ...r })).sum(r => r.cots ?? 0)', /no column "cots"/],
    ['tap(r => JSON.stringify(r)).sum(r => r.cots)', /no column "cots"/],
    ['grep(r => r.cots > 0)', /no column "cots"/],
    ['reduce((all, r) => [...all, r], []).then(all => all.map(r => r.cots))', /no column "cots"/],
    ['groupBy(r => r.ok).map(([, rows]) => rows[0].cots)', /no column "cots"/],
    ['summarizeBy(r => r.ok, g => g.sum(r => r.cots))', /no column "cots"/],
    ['map(r => r.item.lenght)', /"item.lenght"/],
    [`antiJoin(read('${stock}'), r => r.item, s => s.itme)`, /stock.csv has no column "itme"/],
    [`antiJoin(jsonLines('${calls}'), r => r.cost, c => c.di)`, /calls.jsonl has a field "di"/],
    [`leftJoin(read('${stock}'), r => r.item).map(([r, s]) => ({ ...r, ...s }).shelv)`, /no column "shelv"/],
    ['map(r => ({ total: r.cost })).select(r => r.totl > 5)', /"totl".*Did you mean total/],
    ['summarizeBy(r => r.item, g => ({ total: g.count() })).select(r => r.total > 5)', /asRecords/],
    [`innerJoin(read('${stock}'), r => r.item).map(r => r.shelf)`, /asRecords/],
    ['map(r => ({ total: r.cost })).tap(r => String(r)).sum(r => r.totl)', /"totl"/],
    ['tally(r => r.item).sortBy(({ count }) => count)', /asRecords/],
    [
      'summarizeBy(r => r.item, g => ({ total: g.count() })).asRecords().select(r => r.totl > 5)',
      /Did you mean total/,
    ],
    ["count(r => r.kg !== '')", /"kg".*undefined.*--text kg/],
    ["count(r => r.note == '')", /"note".*undefined/],
    ["count(r => r.kg === 'NA')", /"kg".*undefined/],
    ['count(r => r.kg === null)', /"kg".*undefined/],
    ["count(r => Object.values(r).every(cell => cell !== ''))", /an empty cell is undefined/],
    ["count(r => Object.values(r).includes(''))", /an empty cell is undefined/],
    ["count(r => ['kg'].some(name => r[name] === ''))", /an empty cell is undefined/],
    ["count(r => r.kg === '7')", /"kg".*holds numbers.*Write 7/],
    ["map(r => r.kg).count(kg => ['7', '8'].includes(kg))", /"kg".*holds numbers/],
    ["count(r => { switch (r.cost) { case '10': return true } })", /"cost".*holds numbers/],
    ["count(r => new Set(['7']).has(r.kg))", /"kg".*holds numbers/],
    ["tally(r => r.cost).select(([cost]) => cost === '10')", /"cost".*holds numbers/],
    ['summarizeBy(({ item }) => ({ item }), g => g.count()).map(([key]) => key.itme)', /Did you mean item/],
    ['count(r => r.zip === 7)', /"zip".*holds text/],
    ["count(r => r.ok == 'true')", /"ok".*holds booleans/],
    ["count(r => r.day > new Date('2021-01-01'))", /"day".*Date/],
    ['count(r => { const { day } = r, first = new Date(0); return first <= day })', /"day".*Date/],
    ['count(r => r.day > 2021)', /"day".*number/],
    ['sortBy(r => -r.day)', /"day".*descending/],
    ["count(r => r.day === '13/03/2022')", /"day".*Write "2022-03-13"/],
    ["count(r => r.day >= '2022-03-13T00:00')", /"day"/],
    ["count(r => r.at >= '2022-03-13 12:00')", /"at".*Write "2022-03-13T12:00:00"/],
    ["count(r => r.at === '2022-03-13')", /"at"/],
    ["count(r => r.day === '2022-03')", /"day"/],
    ["count(r => r.at <= '2022-03-13')", /"at".*Use < with the start of the next/],
    ["count(r => '2022-03' >= r.day)", /"day".*Use < with the start of the next/],
    [`innerJoin(read('${stock}'), 'item').asRecords().count(r => r.cost === '10')`, /"cost".*holds numbers/],
    [`innerJoin(read('${stock}'), 'item').asRecords().count(r => r.shelf === '')`, /"shelf".*undefined/],
    ["count('note')", /can match the text "note".*pass a function/],
    [`innerJoin(csv('${stock}'), r => r.item)`, /Use read/],
  ])('on a table is refused: %s', async (chain, message) => {
    expect((await resultOf(chain, sales)).error).toMatch(message)
  })

  test.each([
    ['sum(({ net }) => net?.byts)', /"net.byts". Did you mean bytes/],
    ['count(r => r.nte?.ms)', /"nte". Did you mean net/],
    ['take(1).map(r => r.di)', /"di"/],
    ['grep(r => r.total)', /"total". The first has "id", "net"/],
    ['flatMap(r => r.parts ?? []).map(part => part.k)', /"parts\[\].k"/],
    ['map(r => r.parts?.[0].k)', /"parts\[\].k"/],
    ['sum(r => from(r.parts ?? []).sum(part => part.k))', /"parts\[\].k"/],
    ['count(r => r.parts?.some(part => part.n === "1"))', /"parts\[\].n".*number/],
    ["count(r => r.id === '1')", /"id".*number/],
    ['reduce((all, r) => { all[r.id] = r.net?.byts; return all }, {})', /"net.byts"/],
  ])('on JSON is refused: %s', async (chain, message) => {
    expect((await resultOf(chain, calls)).error).toMatch(message)
  })

  test.each([
    [`difference('${stock}')`, /difference needs the file's records.*Write read\(/],
    [`antiJoin('${stock}', 'item')`, /antiJoin needs the file's records/],
    ["sortBy(r => [r.ok, descending('cost')])", /descending\("cost"\) is the same for every record/],
  ])('is bad usage: %s', (chain, message) => {
    expect(facets([chain, sales])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  })

  test('is refused if it compares times in UTC with a day of another zone', async () => {
    const chain = "count(r => r.at >= '2022-03-14')"
    expect((await resultOf(chain, sales, '--zone', 'Asia/Tokyo')).error).toMatch('not in Asia/Tokyo')
    expect(await resultOf(chain, sales, '--zone', 'UTC')).toEqual({ value: 1 })
  })

  test('on lines or Parquet is refused', async () => {
    expect((await resultOf('tally(r => r.city)', file('city,n', 'a.txt'))).error).toMatch('--from csv')
    const path = `${folder}/ids.parquet`
    await write(path, [{ id: 2n ** 60n, name: '' }])
    expect((await resultOf('count(r => r.id === 7)', path)).error).toMatch('holds bigints')
    expect(await resultOf("count(r => r.id > 7 && r.id !== 7n && r.name === '')", path)).toEqual({ value: 1 })
  })

  test.each([
    ['in.csv', 'amount\n5\n', 'select(r => r.amont > 0)'],
    ['in.jsonl', '{"amount":5}\n', 'select(r => r.amont > 0)'],
    ['in.jsonl', '{"amount":5}\n', 'map(r => ({ n: r.amont })).take(1)'],
    ['in.csv', `amount\n${'5\n'.repeat(50_000)}5%\n`, 'select(r => r.amount > 0)'],
  ])('leaves %s as it was, though -o names it (%#)', (name, text, chain) => {
    const path = file(text, name)
    expect(facets([chain, path, '-o', path]).status).toBe(1)
    expect(readFileSync(path, 'utf8')).toBe(text)
  })
})

describe('a column that is in doubt', () => {
  const path = file('town,people\nAlby,776\nBrunn,"6,718"\n', 'towns.csv')
  const late = file(`town,people\n${'Alby,776\n'.repeat(3000)}Brunn,"6,718"\n`, 'more.csv')

  test.each(['sum(r => r.people)', 'map(r => r.people)', 'uniq()', 'map(r => Object.values(r))'])(
    'is refused by %s',
    async (chain) => {
      for (const one of [path, late])
        expect((await resultOf(chain, one)).error).toMatch(
          /\.csv, line \d+: "6,718" in column "people".*--decimal/,
        )
    },
  )

  test.each([
    '.',
    'select(r => r.town)',
    'map(r => ({ ...r }))',
    'sortBy(r => r.town)',
    'map(r => [r]).asRecords()',
  ])('is passed on as text by %s', async (chain) => {
    for (const one of [path, late])
      expect((await resultOf(chain, one)).value.at(-1)).toEqual({ town: 'Brunn', people: '6,718' })
  })

  test('is shown by describe, in a table too', () => {
    expect(facets(['describe()', path, '--to', 'table']).stdout).toMatch(/doubt\n.*\n.*\npeople.*--decimal/)
  })
})

test.each([
  'sum(r => r.v)',
  'sum(r => r.v * 2)',
  'sortBy(r => r.v)',
  'maxBy(r => r.v)',
  'map(r => r.v).max()',
])('%s names the cell of a word among numbers', async (chain) => {
  const path = file(`k,v\n${'a,8\n'.repeat(9000)}b,unknown\n`, 'mixed.csv')
  expect((await resultOf(chain, path)).error).toMatch(
    /"unknown" is in column "v" of .*mixed.csv, line 9002.*--missing unknown/,
  )
})

test('arithmetic on an empty cell is refused in a sum, and means the same however the callback is written', async () => {
  expect((await resultOf('sum(r => r.kg * r.cost)', sales)).error).toContain('??')
  for (const test of [
    'r.kg < 9',
    '{ if (false) return r.kg.length; return r.kg < 9 }',
    'Object.values(r)[1] < 9',
  ])
    expect(await resultOf(`count(r => ${test})`, sales)).toSatisfy(({ value, error }) => error || value === 1)
})

test('read in a chain refuses only: true without columns, as the library does', async () => {
  const { error } = await resultOf(`chain(read('${stock}', { only: true }))`, sales)
  expect(error).toMatch('only needs the columns to keep')
})
