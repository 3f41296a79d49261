// How each library's documentation writes a chain. A race turns these into source text, so that every chain has call
// sites and callbacks of its own, as it would in a program.

const methods = (start, names, endings) => (steps, ending) =>
  `${start}${steps.map(([name, argument]) => names[name]?.(argument) ?? `.${name}(${argument})`).join('')}${endings[ending[0]](...ending.slice(1))}`

const operators = (steps, names = {}) =>
  steps.map(([name, argument]) => `lib.${names[name] ?? name}(${argument})`).join(', ')

const ADD = '(a, b) => a + b'
const reduce = (block, initial) => `.reduce(${block}, ${initial})`
const usual = { reduce, sum: () => reduce(ADD, 0), toArray: () => '.toArray()', iterate: () => '' }
const withSum = { ...usual, sum: () => '.sum()' }

/** `sum` is a `reduce` where a library has none. */
const reducing = ([name, ...args]) => (name === 'sum' ? [ADD, 0] : name === 'reduce' ? args : undefined)

export const dialects = {
  'facets-ts': {
    load: () => import('../dist/index.js'),
    write: methods('lib.from(data)', {}, withSum),
  },
  'Array methods': {
    load: () => ({}),
    write: methods('data', { take: (count) => `.slice(0, ${count})` }, { ...usual, toArray: () => '' }),
  },
  'iterator helpers': {
    load: () => [].values().map && {},
    write: methods('data.values()', {}, usual),
    isLazy: true,
  },
  lodash: {
    load: async () => (await import('lodash')).default,
    write: methods('lib(data)', {}, { ...withSum, toArray: () => '.value()' }),
  },
  'es-toolkit': {
    load: async () => ({ ...(await import('es-toolkit/fp')), sum: (await import('es-toolkit')).sum }),
    write(steps, [name, ...args]) {
      const piped = `lib.pipe(data, ${operators(steps)})`
      return name === 'sum' ? `lib.sum(${piped})` : `${piped}${name === 'reduce' ? reduce(...args) : ''}`
    },
  },
  Remeda: {
    load: () => import('remeda'),
    write: (steps, [name, ...args]) =>
      `lib.pipe(data, ${operators(name === 'toArray' ? steps : [...steps, [name, args.join(', ')]])})`,
  },
  'lazy.js': {
    load: async () => (await import('lazy.js')).default,
    write: methods('lib(data)', { flatMap: (block) => `.map(${block}).flatten()` }, withSum),
  },
  Immutable: {
    load: () => import('immutable'),
    write: methods('lib.Seq(data)', {}, usual),
    isLazy: true,
  },
  '@thi.ng/transducers': {
    load: () => import('@thi.ng/transducers'),
    write(steps, [name, block, initial]) {
      const transducer = `lib.comp(${operators(steps, { flatMap: 'mapcat' })})`
      if (name === 'iterate') return `lib.iterator(${transducer}, data)`
      const reducer = {
        sum: 'lib.add()',
        toArray: 'lib.push()',
        reduce: `lib.reducer(() => ${initial}, ${block})`,
      }
      return `lib.transduce(${transducer}, ${reducer[name]}, data)`
    },
    isLazy: true,
  },
  IxJS: {
    load: async () => ({ ...(await import('ix/iterable')), ...(await import('ix/iterable/operators')) }),
    write(steps, [name, block, seed]) {
      const piped = `lib.from(data).pipe(${operators(steps)})`
      if (name === 'iterate') return piped
      return `lib.${name}(${piped}${name === 'reduce' ? `, { callback: ${block}, seed: ${seed} }` : ''})`
    },
    isLazy: true,
  },
  'iter-tools': {
    load: () => import('iter-tools'),
    write(steps, ending) {
      const [block, initial] = reducing(ending) ?? []
      const last = block
        ? `, (items) => lib.reduce(${initial}, ${block}, items)`
        : ending[0] === 'toArray'
          ? ', lib.toArray'
          : ''
      return `lib.execPipe(data, ${operators(steps)}${last})`
    },
    isLazy: true,
  },
}

/** A contender for each dialect. `bodyOf` makes a function's body from a chain and the expression for it. */
export function contendersFor(chains, entries, bodyOf = (expression) => `return ${expression}`) {
  const contender =
    ({ load, write }) =>
    async () => {
      const lib = await load()
      const compile = ({ steps, ending }) =>
        new Function('lib', `return (data) => { ${bodyOf(write(steps, ending))} }`)(lib)
      return lib && Object.fromEntries(Object.entries(chains).map(([row, chain]) => [row, compile(chain)]))
    }
  return Object.fromEntries(entries.map(([name, dialect]) => [name, contender(dialect)]))
}
