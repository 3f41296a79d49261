// Each operation's contract row, in a bundle that has no other operation than those that the row itself calls.
import { build } from 'esbuild'
import { from, fromAsync, Seq } from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { esbuild } from '../../dist/plugin/index.js'
import { coreExtensions } from '../../scripts/build/core-ext/entries.js'
import { inProject, read } from '../../scripts/project.js'
import { namedIn } from '../../src/plugin/pruning/names.js'
import { endings, INPUT, steps } from '../sequences/operations.js'

const rows = Object.entries({ ...steps, ...endings }).map(([name, [, use]]) => ({ name, use }))
const helpers = [...read('test/sequences/operations.ts').matchAll(/^const (\w+) = (.*)/gm)]

/** The operation, and the others that its row calls, itself or through a helper. */
function namesFor({ name, use }) {
  const used = helpers.filter(([, helper]) => new RegExp(`\\b${helper}\\b`).test(String(use)))
  return [...new Set([name, ...namedIn([use, ...used.map(([text]) => text)].join('\n'), 'row.js')])]
}

/** Bundles each program apart, in one build, and gives the function that runs one and returns its exports. */
async function bundled(programs, plugins) {
  const entries = {
    name: 'entries',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^program-/ }, ({ path }) => ({ path, namespace: 'program' }))
      onLoad({ filter: /./, namespace: 'program' }, ({ path }) => ({
        contents: programs[path.slice('program-'.length)],
        resolveDir: inProject(),
      }))
    },
  }
  const { outputFiles } = await build({
    entryPoints: Object.keys(programs).map((name) => ({ in: `program-${name}`, out: name })),
    plugins: [entries, ...plugins],
    bundle: true,
    format: 'iife',
    globalName: 'exported',
    outdir: '/out',
    write: false,
  })
  return (name, globals = {}) => {
    const { text } = outputFiles.find(({ path }) => path.replaceAll('\\', '/').endsWith(`/${name}.js`))
    return new Function(...Object.keys(globals), `${text}; return exported`)(...Object.values(globals))
  }
}

/** What a row gives, with a sequence read by iterating, which needs no operation. */
async function outcomeOf(use, start, input = start(INPUT)) {
  const result = await use(input, (callback) => callback, start)
  if (!/^(Async)?Seq\(/.test(result?.toString?.())) return plain(result)
  const items = []
  for await (const item of result) items.push(item)
  return items
}

/** Each bundle has its own `ValueSet` and `ValueMap`. */
const plain = (value) => (value instanceof Set || value instanceof Map ? [...value] : value)

const loading = (name) => `import './dist/operations/${name}.js'\n`

describe('with the plug-in', async () => {
  const programs = rows.map((row) => [
    row.name,
    `${namesFor(row).map(loading).join('')} export { from, fromAsync } from 'facets-ts'`,
  ])
  const load = await bundled(Object.fromEntries(programs), [esbuild({ compile: false })])

  test.each(rows)('$name works alone', async (row) => {
    const alone = load(row.name)
    expect(await outcomeOf(row.use, alone.from)).toEqual(await outcomeOf(row.use, from))
    expect(await outcomeOf(row.use, alone.fromAsync)).toEqual(await outcomeOf(row.use, fromAsync))
    const absent = ['zip', 'entropy'].find((name) => !namesFor(row).includes(name))
    expect(() => alone.from([])[absent]()).toThrow(`${absent} was left out`)
  })
})

describe('as a core extension, with no plug-in', async () => {
  const onSets = coreExtensions().flatMap(({ name, classes }) => (classes.includes('Set') ? name : []))
  const usable = rows.filter(({ name }) => onSets.includes(name))
  const load = await bundled(
    Object.fromEntries(usable.map(({ name }) => [name, `import 'facets-ts/core-ext/${name}'`])),
    [],
  )

  test.each(usable)('$name works alone', async ({ name, use }) => {
    // The bundle extends these in place of the real classes.
    const globals = { Array: class extends Array {}, Set: class extends Set {}, Map: class extends Map {} }
    load(name, globals)
    const method = globals.Set.prototype[name]
    // The row's other operations come from the source, and this one from the bundle.
    const start = (items) =>
      new Proxy(from(items), {
        get(sequence, key) {
          if (key === name) return (...args) => revived(method.apply(sequence.toArray(), args))
          return typeof sequence[key] === 'function'
            ? (...args) => again(sequence[key](...args))
            : sequence[key]
        },
      })
    const again = (result) => (result instanceof Seq ? start(result) : result)
    const revived = (result) => (name in steps && Array.isArray(result) ? from(result) : result)
    expect(await outcomeOf(use, start)).toEqual(await outcomeOf(use, from))
  })
})
