import { defineMethod, defineModule, depend, meta, prepend, wrapMethod } from 'facets-ts/module'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { snapshot } from './support.js'

function tasks(...names) {
  class Build {
    log = []
  }
  for (const name of names)
    defineMethod(Build, name, function (...args) {
      return this.log.push([name, ...args].join(''))
    })
  return Build
}
const logOf = (Build, run) => {
  const build = new Build()
  run(build)
  return build.log.join(' ')
}

test('runs each prerequisite first, once a call', () => {
  const Build = tasks('a', 'b', 'c', 'd')
  depend(Build, { d: ['b', 'c'], b: ['a'], c: ['a'] })
  expect(logOf(Build, (build) => [build.d(1), build.c()])).toBe('a b c d1 a c')
})

test('adds up over declarations and subclasses, and follows overrides', () => {
  const Build = tasks('a', 'b', 'c')
  depend(Build, { c: ['a'] })
  class Quick extends Build {
    a() {
      this.log.push('A')
    }
  }
  depend(Quick, { c: ['a', 'b'] })
  expect(logOf(Quick, (build) => build.c())).toBe('A b c')
})

test('a method that calls itself makes a new call', () => {
  const Build = defineMethod(tasks('a'), 'b', function (n) {
    return n && this.b(n - 1)
  })
  depend(Build, { b: ['a'] })
  expect(logOf(Build, (build) => build.b(1))).toBe('a a')
})

test('waits for a promise, and stops at a failure', async () => {
  const Build = defineMethod(tasks('b', 'c', 'd'), 'a', async function () {
    await Promise.resolve()
    if (this.log.push('a') > 1) throw new Error('again')
  })
  depend(Build, { d: ['b', 'c'], b: ['a'], c: ['a'] })
  const build = new Build()
  expect(await build.d()).toBe(4)
  await expect(build.d()).rejects.toThrow('again')
  expect(build.log.join(' ')).toBe('a b c d a')
})

test('refuses a cycle, across declarations and subclasses too', () => {
  const Build = tasks('a', 'b', 'c')
  depend(Build, { a: ['b'] })
  const before = snapshot(Build)
  expect(() => depend(Build, { b: ['c'], c: ['a'] })).toThrow('Build#b would depend on itself: b → c → a → b')
  expect(() => depend(class extends Build {}, { b: ['a'] })).toThrow('b → a → b')
  expect(() => depend(Build, { c: 'a' })).toThrow('depend needs a list of names for c, but got "a"')
  expect(snapshot(Build)).toEqual(before)
})

const pause = () => new Promise((resolve) => setTimeout(resolve))
const delay = (target, name) =>
  wrapMethod(target, name, async (original, ...args) => {
    await pause()
    return original(...args)
  })
const delaying = (Base) =>
  class extends Base {
    async b() {
      await pause()
      return super.b()
    }
  }

describe.each([
  ['wrapper', (Build) => delay(Build, 'b') && Build],
  ['override', delaying],
  ['prepended module', (Build) => prepend(Build, defineModule('Delaying', delaying))],
])('behind an async %s', (_, slow) => {
  function slowBuild() {
    const Build = tasks('a', 'b', 'c')
    depend(Build, { c: ['a', 'b'], b: ['a'] })
    return slow(Build)
  }

  test('a prerequisite runs once in each call', async () => {
    const build = new (slowBuild())()
    await build.c()
    await build.b()
    expect(build.log.join(' ')).toBe('a b c a b')
  })

  test('calls that overlap each run it once', async () => {
    const Build = slowBuild()
    const [one, other] = [new Build(), new Build()]
    await Promise.all([one.c(), one.c(), other.b(), one.b()])
    expect([one.log.sort().join(''), other.log.join('')]).toEqual(['aaabbbcc', 'ab'])
  })

  test('two rules for one method share it', async () => {
    const Build = slowBuild()
    const Strict = class extends Build {}
    depend(Strict, { b: ['a'] })
    const build = new Strict()
    await build.b()
    expect(build.log.join(' ')).toBe('a b')
  })
})

test('any rules run depth first and once, however the methods wait, and whatever lies between them', async () => {
  const method = fc.record({
    needs: fc.array(fc.nat(), { maxLength: 3 }),
    isAsync: fc.boolean(),
    wrapped: fc.constantFrom('not', 'not', 'not', 'not', 'in the class', 'in one object'),
  })
  await fc.assert(
    fc.asyncProperty(fc.array(method, { minLength: 2, maxLength: 6 }), async (methods) => {
      // Names that no other rule has, so that the straight calls are used wherever nothing is wrapped.
      const names = methods.map((_, at) => Symbol(at))
      const needs = methods.map((each, at) => (at > 0 ? each.needs.map((n) => n % at) : []))
      const Build = tasks()
      const [build, other] = [new Build(), new Build()]
      const wrap = (target, at) => wrapMethod(target, names[at], async (original) => original(await 0))
      for (const [at, { isAsync, wrapped }] of methods.entries()) {
        defineMethod(Build, names[at], function () {
          return isAsync ? Promise.resolve().then(() => this.log.push(at)) : this.log.push(at)
        })
        if (needs[at].length > 0) depend(Build, { [names[at]]: needs[at].map((n) => names[n]) })
        if (wrapped !== 'not') wrap(wrapped === 'in the class' ? Build : meta(other), at)
      }
      const order = (at) => [...new Set([...needs[at].flatMap(order), at])]
      for (const [at, name] of names.entries()) {
        for (const one of [build, other]) {
          one.log = []
          expect([await one[name](), one.log]).toEqual([order(at).length, order(at)])
        }
      }
    }),
  )
})

test('a rule that is declared after a call counts in the next', () => {
  const Build = tasks('x', 'y', 'z')
  depend(Build, { z: ['y', 'x'] })
  expect(logOf(Build, (build) => build.z())).toBe('y x z')
  depend(Build, { y: ['x'] })
  expect(logOf(Build, (build) => build.z())).toBe('x y z')
})
