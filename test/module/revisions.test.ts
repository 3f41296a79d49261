import {
  aliasMethod,
  defineMethod,
  instanceMethod,
  instanceMethods,
  memoize,
  meta,
  mix,
  redefineMethod,
  removeMethod,
  renameMethod,
  undefMethod,
  wrapMethod,
} from 'facets-ts/module'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isCollected, trailModule } from './support.js'

const replace = (module) => defineMethod(module, 'old', () => 'new')

test.each([
  ['replaced', replace],
  ['redefined', (module) => redefineMethod(module, 'old', () => 'new')],
  ['removed', (module) => removeMethod(module, 'old')],
  ['hidden', (module) => undefMethod(module, 'old')],
  ['memoized and replaced', (module) => [memoize(module, 'old'), replace(module)]],
  ['renamed and removed', (module) => removeMethod(renameMethod(module, 'old', 'other'), 'other')],
  ['aliased and removed', (module) => removeMethod(aliasMethod(module, 'other', 'old'), 'old', 'other')],
  [
    'taken out and replaced',
    async (module) => {
      const taken = new WeakRef(instanceMethod(module, 'old'))
      await isCollected(taken)
      replace(module)
    },
  ],
])('a module lets go of a method that was %s', async (_, discard) => {
  const Sweet = trailModule('Sweet')
  const Host = mix(Object, Sweet)
  const reference = new WeakRef(() => 'old')
  defineMethod(Sweet, 'old', reference.deref())
  await discard(Sweet)
  expect([await isCollected(reference), new Host().trail()]).toEqual([true, ['Sweet']])
})

test('methods that come and go leave nothing behind', () => {
  const Sweet = trailModule('Sweet')
  for (let at = 0; at < 100; at++) removeMethod(defineMethod(Sweet, `m${at}`, String), `m${at}`)
  expect(Sweet.revisions.size).toBe(0)
})

test('after any changes, a later host has the methods of an earlier one', () => {
  const name = fc.constantFrom('trail', 'a', 'b')
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(8), name, name), { maxLength: 25, size: 'max' }), (steps) => {
      const Sweet = trailModule('Sweet')
      const Old = mix(Object, Sweet)
      const undos = []
      steps.forEach(([tool, one, other], at) => {
        const tools = [
          () => defineMethod(Sweet, one, () => [at]),
          () => defineMethod(meta(Sweet), one, () => [at]),
          () => aliasMethod(Sweet, one, other),
          () => renameMethod(Sweet, one, other),
          () => redefineMethod(Sweet, one, () => [at], { keepAs: other }),
          () => removeMethod(Sweet, one),
          () => undefMethod(Sweet, one),
          () => undos.push(wrapMethod(Sweet, one, (original) => [at, ...original()])),
          () => undos.splice(at % (undos.length || 1), 1)[0]?.(),
        ]
        try {
          tools[tool]()
        } catch (error) {
          expect(error.message).toMatch(/is not a method|is taken/)
        }
      })
      const results = (Host) => [
        instanceMethods(Host)
          .sort()
          .map((key) => [key, new Host()[key]()]),
        instanceMethods(meta(Host))
          .sort()
          .map((key) => [key, Host[key]()]),
      ]
      expect(results(mix(Object, Sweet))).toEqual(results(Old))
    }),
    { numRuns: 500 },
  )
})
