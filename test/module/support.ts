import { ancestors, defineModule } from 'facets-ts/module'

/** A subclass whose `trail` lists its name and then calls `super`, as far as there is one. */
export const trailing = (name, Base) =>
  class extends Base {
    trail() {
      return [name, ...(super.trail?.() ?? [])]
    }
  }

export const trailModule = (name, ...includes) => defineModule(name, includes, (Base) => trailing(name, Base))

export const trailClass = (name, Base = Object) =>
  Object.defineProperty(trailing(name, Base), 'name', { value: name })

export const ancestorNames = (target) => ancestors(target).map((ancestor) => ancestor.name)

/** All that a tool could change in a class, to show that it has not. */
export const snapshot = (Class) =>
  [Class, Class.prototype].flatMap((side) => [
    Object.getOwnPropertyDescriptors(side),
    Object.getPrototypeOf(side),
  ])

/** Whether the referent is gone after a full collection. */
export async function isCollected(reference) {
  for (let round = 0; round < 5 && reference.deref(); round++) {
    await new Promise((resolve) => setTimeout(resolve))
    gc()
  }
  return reference.deref() === undefined
}

export const secret = Symbol('secret')

/** Gives a subclass with the same methods as statics and on its instances. */
export const withMethods = (Base) =>
  class extends Base {
    static hello() {
      return 'hello'
    }
    static helloWithBang() {
      return `${this.helloWithoutBang()}!`
    }
    static get size() {
      return 3
    }
    static [secret]() {
      return 'secret'
    }
    hello() {
      return 'hello'
    }
    helloWithBang() {
      return `${this.helloWithoutBang()}!`
    }
    get size() {
      return 3
    }
    [secret]() {
      return 'secret'
    }
  }

export const shop = () => class Shop extends withMethods(Object) {}
