import { aliasMethod, defineMethod, memoize, meta, removeMethod, wrapMethod } from 'facets-ts/module'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { snapshot, trailClass } from './support.js'

describe('wrapMethod', () => {
  const wrap = (target, name) => wrapMethod(target, 'trail', (original) => [name, ...original()])

  test('wraps made and undone in any order leave no trace', () => {
    fc.assert(
      fc.property(fc.boolean(), fc.array(fc.option(fc.nat(), { freq: 2 })), (isInherited, steps) => {
        const Fruit = trailClass('Fruit')
        const Class = isInherited ? class extends Fruit {} : Fruit
        const before = snapshot(Class)
        const live = []
        steps.forEach((step, name) => {
          if (step === null) live.unshift({ name, undo: wrap(Class, name) })
          else live.splice(step % (live.length || 1), 1)[0]?.undo()
          expect(new Class().trail()).toEqual([...live.map((one) => one.name), 'Fruit'])
        })
        for (const { undo } of [...live, ...live]) undo()
        expect(snapshot(Class)).toEqual(before)
      }),
    )
  })

  test('an undo spares what came later', () => {
    const Fruit = trailClass('Fruit')
    const undo = wrap(Fruit, 'wrap')
    aliasMethod(Fruit, 'alias', 'trail')
    defineMethod(Fruit, 'trail', () => ['new'])
    undo()
    expect([new Fruit().trail(), new Fruit().alias()]).toEqual([['new'], ['Fruit']])
  })

  test('a wrap under memoize can be undone', () => {
    const Fruit = trailClass('Fruit')
    const undo = wrap(Fruit, 'wrap')
    memoize(Fruit, 'trail')
    const fruit = new Fruit()
    expect(fruit.trail()).toEqual(['wrap', 'Fruit'])
    undo()
    expect(fruit.trail()).toEqual(['Fruit'])
    expect(fruit.trail()).toBe(fruit.trail())
  })

  test('follows a change to the inherited method', () => {
    const Fruit = trailClass('Fruit')
    class Fig extends Fruit {}
    wrap(Fig, 'wrap')
    defineMethod(Fruit, 'trail', () => ['new'])
    expect(new Fig().trail()).toEqual(['wrap', 'new'])
    removeMethod(Fruit, 'trail')
    expect(() => new Fig().trail()).toThrow(
      'trail of an instance of Fig is wrapped around a method that is gone',
    )
  })

  test('keeps the name, the length, the setter and enumerability', () => {
    const till = {
      cents: 1,
      add(a, b) {
        return a + b
      },
      get total() {
        return this.cents
      },
      set total(cents) {
        this.cents = cents
      },
    }
    for (const name of ['add', 'total'])
      wrapMethod(meta(till), name, (original, ...args) => original(...args) * 10)
    till.total = 2
    expect([till.add(1, 2), till.total, till.add.name, till.add.length]).toEqual([30, 20, 'add', 2])
    expect(Object.keys(till)).toEqual(['cents', 'add', 'total'])
  })
})
