// A user's program, which each bundler builds with facets-ts/plugin. It reaches operations in each way that is seen.

const manifest = (name, more = {}) => JSON.stringify({ name, version: '1.0.0', main: 'index.js', ...more })

export const files = {
  'index.html':
    '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  'main.js': `import { Enumerable, from, upto } from 'facets-ts'
    import 'facets-ts/core-ext'
    import { csvAsync, formatCsv } from 'facets-ts/io'
    import { mix } from 'facets-ts/module'
    import { median } from 'module-user'
    import commonJs from 'commonjs-user'
    import stranger from 'stranger'
    import { early } from './circle-a.js'
    import { pairsOf } from './helper.js'

    class Basket extends mix(Object, Enumerable) {
      *[Symbol.iterator]() { yield* ['plum', 'fig'] }
    }

    function attempt(action) {
      try { return action() } catch (error) { return error.message }
    }

    async function main() {
      const computed = (...parts) => from([1, 2])[''.concat(...parts)]
      const basket = new Basket()
      let text = ''
      for await (const part of formatCsv(csvAsync(new Blob(['a,b\\n1,2\\n'])))) text += part
      return {
        named: from([1, 2, 3]).select((n) => n > 1).sum(),
        inString: [...from(['bb', 'a']).per('sortBy').length()],
        passed: pairsOf(from([1, 2, 3])),
        lazy: (await import('./lazy.js')).report(basket),
        dependencies: [median([1, 2, 6]), commonJs.mean([1, 2]), stranger.rest(from([1, 2])), stranger.list(from([2, 1]))],
        destructured: (() => { const { entries, probability: odds } = from([]); return [...odds.call(from([7]))] })(),
        early,
        range: [upto(1, 5).minmax(), upto(1, 5).last(), upto('a', 'c').excludes('z'), JSON.stringify(upto(1, 2))],
        asynchronous: await from([1, 2]).concurrentMap(async (n) => n * 2).sum(),
        extension: [1, 2, 3, 4].modulate(2).length,
        io: text,
        kept: [...computed('z', 'ip').call(from([1]), [2])],
        leftOut: attempt(() => computed('entro', 'py').call(from([1]))),
      }
    }
    main().then((report) => console.log(JSON.stringify(report)))`,
  'helper.js': 'export const pairsOf = (numbers) => [...numbers.eachCons(2)]',
  'lazy.js': 'export const report = (fruits) => [[...fruits.withIndex()], [...fruits.every.toUpperCase()]]',
  // The second module calls into the first before that has run.
  'circle-a.js': `export { early } from './circle-b.js'
    export function firstTwo(numbers) { return [...numbers.take(2)] }`,
  'circle-b.js': `import { range } from 'facets-ts'
    import { firstTwo } from './circle-a.js'
    export const early = firstTwo(range(7))`,
}

export const dependencies = {
  'node_modules/module-user/package.json': manifest('module-user', {
    type: 'module',
    peerDependencies: { 'facets-ts': '*' },
  }),
  'node_modules/module-user/index.js': `import { from } from 'facets-ts'
    import { halves } from './halves.js'
    export const median = (numbers) => halves(from(numbers)).median()`,
  'node_modules/module-user/halves.js': 'export const halves = (numbers) => numbers.flatMap((n) => [n / 2])',
  'node_modules/commonjs-user/package.json': manifest('commonjs-user'),
  'node_modules/commonjs-user/index.js': `'use strict'
    const { from } = require('facets-ts')
    module.exports = { mean: (numbers) => from(numbers).mean() }`,
  'node_modules/stranger/package.json': manifest('stranger'),
  'node_modules/stranger/index.js': `exports.rest = (items) => [...items.drop(1).filter(Boolean)]
    exports.list = (items) => items.sort().join('-') + items.inject?.((a, b) => a + b)`,
}

export const options = { keep: ['zip'] }

/** What the program logs. */
export const report = {
  named: 5,
  inString: ['a', 'bb'],
  passed: [
    [1, 2],
    [2, 3],
  ],
  lazy: [
    [
      ['plum', 0],
      ['fig', 1],
    ],
    ['PLUM', 'FIG'],
  ],
  dependencies: [1, 1.5, [2], '1-23'],
  destructured: [[7, 1]],
  early: [7, 8],
  range: [[1, 5], 5, true, '[1,2]'],
  asynchronous: 6,
  extension: 2,
  io: 'a,b\n1,2\n',
  kept: [[1, 2]],
  leftOut: "entropy was left out of this bundle: give facets-ts/plugin keep: ['entropy']",
}

/** Texts that only an operation which the program does not name, and the loop compiler, have. */
export const textOfUnused = 'primitive keys (toMap takes any)'
export const textOfCompiler = 'isFailing = true; throw error'
