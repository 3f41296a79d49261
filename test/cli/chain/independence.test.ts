import { expect, test } from 'vitest'
import { chainOf } from '../../../src/cli/chain/parsing.js'

const independentPart = async (text) =>
  (await chainOf(text, false)).independentCode?.slice('(this.'.length, -1)

test.each([
  'select(r => r.n > 0 && /^a/i.test(r.k)).tally(r => r.k.slice(0, 1))',
  'map(Number).filter(Boolean).sum()',
  'summarizeBy(({ k }) => startOf(k, "month"), g => ({ n: g.count(), top: g.max() })).sortBy(([k]) => k)',
  'sum(r => { let total = 0; for (const n of r.list) total += Math.abs(n); return total })',
  'count(r => r.tags.some(tag => tag === r.k) || new Date(r.day).getUTCDay() === 0)',
])('%s keeps no state and has no effects', async (text) => {
  expect(await independentPart(text)).toBe(text)
})

test.each([
  'count(r => console.log(r))',
  'count(r => (globalThis.n = r))',
  'count(r => process.env.X)',
  'count(() => Math.random() < 0.5)',
  'count(() => Math["ran" + "dom"]() < 0.5)',
  'count(r => { const { random } = Math; return random() })',
  'count(r => r.at > Date.now())',
  'count(r => r.at > new Date())',
  'count(r => /(a)/.test(r.k) || RegExp.$1)',
  'count(r => Math.n = (Math.n ?? 0) + 1)',
  'count(r => Object.assign(Math, r))',
  'count(function f(r) { return f.n++ })',
  'count(r => [[Math.n] = [1]])',
  'sum((n => r => n++)(0))',
  'count((seen => r => !seen.has(r.k) && seen.add(r.k))(new Set()))',
  'count(Set.prototype.add.bind(new Set()))',
  'summarize(g => { const seen = []; return g.sum(r => seen.push(r)) })',
  'summarize((g, seen = []) => g.sum(r => seen.push(r)))',
  'summarize(g => [[]].map(seen => g.sum(r => seen.push(r))))',
  'summarize(g => { let n = 0; return g.sum(r => { for (n of [1]); }) })',
  'count((await import("./f.js")).default)',
  'count(r => eval("1"))',
  'count(r => lines("a").first())',
  'count(r => r.n).then(() => this.count())',
  'every.trim().count()',
])('%s may have state or effects', async (text) => {
  expect(await independentPart(text)).toBeUndefined()
})

test('only the calls before the first doubtful one count', async () => {
  expect(await independentPart('tally(r => r.k).tap(console.log).take(1)')).toBe('tally(r => r.k)')
  expect(await independentPart('mean(r => r.n).then(n => n * 2)')).toBe('mean(r => r.n)')
})
