import { defineModule, extend, include, prepend, subtract } from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { ancestorNames, snapshot, trailModule } from './support.js'

const Sweet = trailModule('Sweet')

describe.each([include, prepend, extend])('%o', (add) => {
  const Private = defineModule(
    'Stateful',
    (Base) =>
      class extends Base {
        #count = 0
        next() {
          return this.#count
        }
      },
  )

  test.each([
    [
      'a constructor',
      defineModule(
        'Stateful',
        (Base) =>
          class extends Base {
            constructor() {
              super()
              throw new Error('ran')
            }
          },
      ),
    ],
    [
      'the field count',
      defineModule(
        'Stateful',
        (Base) =>
          class extends Base {
            count = 0
          },
      ),
    ],
    [
      'a field initializer',
      defineModule(
        'Stateful',
        (Base) =>
          class extends Base {
            count = this.start()
          },
      ),
    ],
    ['the private member #count', Private],
    ['the private member #count', defineModule('Outer', [Private], (Base) => Base)],
    ['the private member #count', subtract(Private, [])],
    [
      'the private member #one',
      defineModule(
        'Stateful',
        (Base) =>
          class extends Base {
            brace(text) {
              return /['{]/.test(text) ? `${`{`}` : '{'
            }
            #one() {}
            two() {
              this.#one()
            }
          },
      ),
    ],
  ])('refuses a module with %s, and adds none of the others', (state, module) => {
    class Fruit {}
    const before = snapshot(Fruit)
    expect(() => add(Fruit, Sweet, module)).toThrow(
      new RegExp(`the class Fruit cannot add Stateful.*: it has ${state},.*Use mix`),
    )
    expect(snapshot(Fruit)).toEqual(before)
  })

  test('accepts a module that only looks as if it had state', () => {
    const Harmless = defineModule(
      'Harmless',
      (Base) =>
        class extends Base {
          static #made = 0
          static colour = '#fff'
          static count() {
            return this.#made
          }
          // constructor() and #fields are only mentioned here.
          copy() {
            return new this.constructor(/#x}/, 'constructor(')
          }
          inner() {
            return class {
              #x = 1
              constructor() {
                this.#x++
              }
            }
          }
        },
    )
    expect(add(class {}, Harmless).name).toBe('')
  })

  test('refuses a frozen target and a non-module, naming both sides', () => {
    class Fruit {}
    const before = snapshot(Fruit)
    expect(() => add(Fruit, Sweet, Map)).toThrow('the class Fruit needs a module, but got the class Map')
    expect(snapshot(Fruit)).toEqual(before)
    expect(() => add(Object.freeze(Fruit), Sweet)).toThrow(
      'the class Fruit cannot add Sweet: the target is frozen',
    )
    expect(ancestorNames(Fruit)).toEqual(['Fruit', 'Object'])
    expect(() => add(null, Sweet)).toThrow('but got null')
  })
})

test('Object is refused as the class', () => {
  expect(() => include(Object, Sweet)).toThrow('include refuses Object')
  expect(() => prepend(Object, Sweet)).toThrow('prepend refuses Object')
  expect('trail' in {}).toBe(false)
})
