import {
  abstractMethod,
  aliasAccessor,
  aliasMethod,
  aliasMethodChain,
  defineMethod,
  defineModule,
  memoize,
  meta,
  mix,
  prepend,
  redefineMethod,
  redirectMethod,
  removeMethod,
  renameMethod,
  undefMethod,
  wrapMethod,
} from 'facets-ts/module'
import { expect, test } from 'vitest'
import { shop, snapshot, trailModule, withMethods } from './support.js'

test("a module's edits use each host's own private names and super", () => {
  const Counter = defineModule(
    'Counter',
    (Base) =>
      class extends Base {
        #count = 0
        next() {
          return `${super.next()}${++this.#count}`
        }
      },
  )
  const host = (mark) =>
    new (mix(
      class {
        next() {
          return mark
        }
      },
      Counter,
    ))()
  const old = host('a')
  wrapMethod(aliasMethod(Counter, 'step', 'next'), 'step', (original) => `${original()}!`)
  expect([old.step(), host('b').step()]).toEqual(['a1!', 'b1!'])
})

test('removeMethod uncovers an inherited method, and takes back undefMethod', () => {
  const Shop = defineMethod(shop(), 'hello', () => 'hei')
  removeMethod(Shop, 'hello')
  expect(new Shop().hello()).toBe('hello')
  expect(() => removeMethod(Shop, 'hello')).toThrow('Shop#hello is inherited')
  undefMethod(Shop, 'hello')
  removeMethod(Shop, 'hello')
  expect(new Shop().hello()).toBe('hello')
})

test('methodAdded hears of each added method once, and may wrap it', () => {
  const added = []
  const listening = (Base) =>
    class extends withMethods(Base) {
      static methodAdded(name) {
        added.push(name)
      }
    }
  const Module = defineModule('Shop', listening)
  mix(Object, Module)
  for (const target of [listening(Object), Module]) {
    defineMethod(target, 'a', () => {})
    aliasMethod(target, 'b', 'a')
    aliasAccessor(target, 'c', 'size')
    renameMethod(target, 'b', 'd')
    redirectMethod(target, { e: 'a' })
    redefineMethod(target, 'a', () => {}, { keepAs: 'f' })
    abstractMethod(target, 'g')
    aliasMethodChain(target, 'hello', 'bang')
    expect(added.splice(0).join(' ')).toBe('a b c d e f a g helloWithoutBang hello')
  }
  class Traced {
    static methodAdded(name) {
      wrapMethod(Traced, name, (original) => [name, original()])
    }
  }
  expect(new (defineMethod(Traced, 'one', () => 1))().one()).toEqual(['one', 1])
})

test('aliasMethodChain can create its target, and does not repeat in a subclass', () => {
  class Order {
    saveWithAudit() {
      return ['audit', this.saveWithoutAudit()]
    }
  }
  expect(() => aliasMethodChain(Order, 'save', 'audit')).toThrow('Order#save is not a method')
  expect(() => aliasMethodChain(Order, 'save', 'tax', { createTarget: true })).toThrow('Order#saveWithTax')
  aliasMethodChain(Order, 'save', 'audit', { createTarget: true })
  expect(new (aliasMethodChain(class extends Order {}, 'save', 'audit'))().save()).toEqual([
    'audit',
    undefined,
  ])
})

test('an abstract method names the class that lacks it', () => {
  class Shape {}
  abstractMethod(Shape, 'area')
  expect(() => new (class Blob extends Shape {})().area()).toThrow(
    new TypeError('abstractMethod: Shape#area is abstract, and an instance of Blob does not implement it'),
  )
})

test.each([
  [(Shop) => renameMethod(Shop, 'hello', 'size'), '#size is taken, so hello cannot move there'],
  [(Shop) => redefineMethod(Shop, 'hello', () => {}, { keepAs: 'size' }), '#size is taken'],
  [(Shop) => redirectMethod(Shop, { hello: 'size', size: 'hello' }), '#hello would lead to itself'],
  [(Shop) => aliasAccessor(Shop, 'size', 'size'), '#size would lead to itself'],
  [(Shop) => abstractMethod(Shop, 'area', 'constructor'), '#constructor is reserved'],
  [(Shop) => defineMethod(Shop, '__proto__', () => {}), '#__proto__ is reserved'],
  [(Shop) => defineMethod(meta(Shop), 'prototype', () => {}), '#prototype is reserved'],
  [(Shop) => defineMethod(Shop, 'one', 1), 'defineMethod needs a function, but got 1'],
  [(Shop) => defineMethod(Shop, undefined, () => {}), 'defineMethod needs a name, but got undefined'],
  [(Shop) => defineMethod(new Shop(), 'one', () => {}), 'needs a class, a module or meta(object)'],
])('a refused change leaves the class as it was: %#', (misuse, message) => {
  const Shop = withMethods(Object)
  const before = snapshot(Shop)
  expect(() => misuse(Shop)).toThrow(message)
  expect(snapshot(Shop)).toEqual(before)
})

test('a frozen class or host is refused, and no other host changes', () => {
  const Shop = shop()
  Object.freeze(Shop.prototype)
  expect(() => defineMethod(Shop, 'one', () => 1)).toThrow(
    'Shop#one cannot be changed, because the target is frozen',
  )

  const Module = defineModule('Module', withMethods)
  const Other = mix(Object, Module)
  Object.freeze(prepend(class {}, Module).prototype)
  expect(() => defineMethod(Module, 'one', () => 1)).toThrow(
    'Module#one cannot be changed, because a class that has',
  )
  expect(['one' in new Other(), 'one' in new (mix(Object, Module))()]).toEqual([false, false])
})

test('a method that only a prepended module has is left to that module', () => {
  const Shop = prepend(shop(), trailModule('Front'))
  expect(() => memoize(Shop, 'trail')).toThrow('Shop#trail belongs to a prepended module')
})
