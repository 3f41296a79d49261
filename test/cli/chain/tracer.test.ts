import { csv } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { applyChain } from '../../../src/cli/chain/applying.js'
import { chainOf } from '../../../src/cli/chain/parsing.js'
import { file, folder } from '../../node/support.js'
import { command, facets, run, success } from '../support.js'

const useOf = async (text) => (await chainOf(text, true)).uses.input

describe('the columns that a chain reads', () => {
  const records = csv(file('a,b,c\nx,1,p\ny,2,q\nx,3,r'), { columns: { b: 'number' } })
  const resultOf = async (text, input) => {
    const result = await applyChain(await chainOf(text, true), input.async(), {})
    return result?.toArray?.() ?? result
  }

  test.each([
    ['count()', ''],
    ['rollingBy("b", 2).map(rows => from(rows).countDistinct("a"))', 'a b'],
    ['asofJoin([{ a: "x", b: 2 }], "b", { by: "a" }).count(([, match]) => match)', 'a b'],
    ['asofJoin([{ c: "q", b: 2 }], r => r.b, { by: r => r.c }).count(([, match]) => match)', 'b c'],
    ['sortBy([descending("b"), "a"]).uniq("a").sum("b")', 'a b'],
    ['sortBy(descending("b")).tally(["c"])', 'b c'],
    ['map(r => { const s = r; return s.a })', 'a'],
    ['count(r => "a" in r)', 'a'],
    ['map(r => ({ b: 0, ...r })).sum(r => r.b)', 'b'],
    ['map(r => r.a === "x" ? r : { b: 0 }).sum(r => r.b)', 'a b'],
    ['map(r => { const twice = s => s.b * 2; return twice(r) })', 'b'],
    ["map(r => r.a + r['b'])", 'a b'],
    ['select(({ a, b: n = 0 }) => n > 1 && a).count()', 'a b'],
    ['map(r => { const { a } = r; return [a, r?.b] })', 'a b'],
    ['map(r => ({ ...r, d: 1 })).sum(r => r.b + r.d)', 'b d'],
    ['map(({ a, ...rest }) => rest).map(r => r.c)', 'a c'],
    ['sortBy(r => -r.b).uniq(r => r.a).first().then(r => r.c)', 'a b c'],
    ['groupBy(r => r.a).mapValues(rows => from(rows).sum(r => r.b) / rows.length)', 'a b'],
    ['groupBy(r => r.a).map(([a, rows]) => rows.filter(r => r.b > 1).map((r, i, all) => all[0].c))', 'a b c'],
    [
      'summarizeBy(r => [r.a], g => ({ n: g.count(), top: g.maxBy(r => r.b) })).map(([, s]) => s.top.c)',
      'a b c',
    ],
    ['summarize(g => [g.mean(r => r.b), g.percentile(50, r => r.b)])', 'b'],
    ['leftJoin([{ k: "x", c: 1 }], r => r.a, o => o.k).tally(([, o]) => o?.c)', 'a'],
    ['reduce((sum, r) => sum + r.b, 0)', 'b'],
    ['withIndex().keys().eachCons(2).map(([r, s]) => s.b - r.b)', 'b'],
    ['map(r => [1].map(r => r.c))', ''],
    ['count(r => r.a === "y", r => r.b > 2)', 'a b'],
    ['chunkWhile((r, s) => r.a === s.a).map(run => run[0].b)', 'a b'],
    ['sliceBefore(r => r.a === "x").map(run => run[0].c)', 'a c'],
    ['eachWithObject([], (r, all) => all.push(r.c))', 'c'],
    ['scan((sum, r) => sum + r.b, 0)', 'b'],
    ['toObject(r => [r.c, r.b])', 'b c'],
    ['sortBy(r => [r.a, -r.b]).map(r => r.c)', 'a b c'],
    ['pipeBy(r => r.a, g => g.eachCons(2).map(([r, s]) => s.b - r.b))', 'a b'],
    ['withRank(r => -r.b).map(([r, rank]) => r.c + rank)', 'b c'],
    ['pivot(r => r.a, r => r.c, g => g.sum(r => r.b))', 'a b c'],
    ['unpivot(["b"]).map(r => r.a + r.value)', 'a b value'],
    ['histogram(2, r => r.b)', 'b'],
    ['summarizeBy(r => r.a, g => g.find(r => r.b > 2).or({}), r => r.c)', 'a b c'],
    ['summarize(g => ({ top: g.maxBy(r => r.b) }), s => s.top.c)', 'b c'],
    ['withSignal(new AbortController().signal).tee(1)[0].map(r => r.a)', 'a'],
    ['innerJoin([{ a: "x" }], r => r.a).zip([1]).map(([[r]]) => r.c)', 'a c'],
  ])('%s reads "%s", and gives the same result with only those', async (text, names) => {
    const read = new Set((await useOf(text)).neededFields())
    expect([...read].sort().join(' ')).toBe(names)
    const narrowed = records.map((record) =>
      Object.fromEntries(Object.entries(record).filter(([name]) => read.has(name))),
    )
    expect(await resultOf(text, narrowed)).toEqual(await resultOf(text, records))
  })

  test.each([
    'take(1)',
    'maxBy(r => r.b)',
    'map(r => ({ ...r }))',
    'map(r => r.b > 1 ? { best: r } : null)',
    'summarizeBy(r => r.a, g => g.first())',
    'innerJoin([], r => r.a)',
    'flatMap(r => [r, r])',
    'describe()',
    'zip([1]).asRecords()',
  ])('%s passes records to the output', async (text) => {
    expect(await useOf(text)).toMatchObject({ isPassedOn: true, escapes: false })
  })

  test.each([
    'uniq().count()',
    'tally(r => [r]).count()',
    'sort().count()',
    'count({ a: "x" })',
    'map(Object.keys)',
    'map(r => Object.keys(r).length)',
    'map(r => r["a" + "b"])',
    'map(r => r.hasOwnProperty("a"))',
    'map(r => (r?.hasOwnProperty)("a"))',
    'map(r => { for (const name in r) return name })',
    'map(r => ({ r, f() { return this.r.a } }).f())',
    'map(r => [r]).asRecords().map(r => r.a)',
    'map(r => { function f() { return r } return f().a })',
    'map(function () { return arguments[0].a })',
    'map((...all) => all.at(0).a)',
    'map(r => eval("r.a"))',
    'map(r => [...[r]][0].a)',
    'map(r => ({ __proto__: r }).a)',
    'map(r => ({ get x() { return r } }).x.a)',
    'reduce((all, r) => [...all, r], []).then(all => all[0].a)',
    'each(r => { globalThis.last = r })',
    'zip(this).count()',
    'map(r => (r ??= {}).a)',
    'count(r => r.b > 2, { a: "y" })',
    'toSet()',
    'concurrentMap(r => r, { settled: true }).map(s => s.value.a)',
    'every.a()',
    'innerJoin([], r => r).count()',
    'toArray().then(rows => rows.keys())',
    'take(1',
  ])('%s may read any column', async (text) => {
    const use = await useOf(text)
    expect([use.neededFields(), use.computedColumns()]).toEqual([undefined, undefined])
  })

  test.each([
    ['sum(r => r.req.ms + r.req?.net.bytes)', 'req.ms req.net.bytes'],
    ['sum(({ req: { ms }, net }) => ms + net.bytes)', 'req.ms net.bytes'],
    ['select(r => r.req.ms).map(r => r.req)', 'req'],
    ['map(r => r.req.tags.length + r.list[0].n + r.user.name.trim())', 'req.tags list user.name'],
    ['map(r => { const { req } = r; return req.ms })', 'req.ms'],
    ['map(({ req: { ms, ...rest } }) => rest)', 'req'],
    ['count(r => r.req.ms && "id" in r.req)', 'req'],
  ])('%s needs the nested fields "%s"', async (text, paths) => {
    expect((await useOf(text)).neededFields()).toEqual(paths.split(' '))
  })
})

test('a chain may import modules, from the working folder', () => {
  file('export default (line) => line + line', 'twice.mjs')
  const inFolder = (chain) =>
    run('bash', ['-c', 'cd "$0" && "$@"', folder, process.execPath, command, chain], { input: 'a/b' })
  expect(inFolder('map((await import("./twice.mjs")).default)')).toEqual(success('a/ba/b'))
  expect(facets(['map(async l => (await import("node:path")).basename(l))'], { input: 'a/b' })).toEqual(
    success('b'),
  )
})
