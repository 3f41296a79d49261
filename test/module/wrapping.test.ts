import {
  aliasMethod,
  defineMethod,
  depend,
  forget,
  memoize,
  meta,
  removeMethod,
  wrapMethod,
} from 'facets-ts/module'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { isCollected, snapshot, trailClass } from './support.js'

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
    undo()
    const fruit = new Fruit()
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

describe('memoize', () => {
  function counting(body = () => undefined) {
    class Report {
      runs = 0
      run(...args) {
        this.runs++
        return body(...args)
      }
    }
    memoize(Report, 'run')
    return Report
  }

  test('remembers undefined, for each instance and by all arguments', () => {
    const Report = counting()
    const [report, other] = [new Report(), new Report()]
    const calls = () => [
      [],
      [undefined],
      [1],
      ['1'],
      [1, 2],
      [NaN],
      [[1]],
      [{ a: [1] }, 2],
      [new Date(0)],
      [Report],
    ]
    for (const args of [...calls(), ...calls()]) report.run(...args)
    other.run(1)
    expect([report.runs, other.runs, Reflect.ownKeys(report)]).toEqual([calls().length, 1, ['runs']])
  })

  test('agrees with the plain method on arguments that change between calls', () => {
    fc.assert(
      fc.property(fc.array(fc.option(fc.nat(2))), (steps) => {
        const report = new (counting((list) => list.join()))()
        const list = []
        for (const step of steps) {
          if (step === null) list.pop()
          else list.push(step)
          expect([report.run(list), report.run([...list])]).toEqual([list.join(), list.join()])
        }
      }),
    )
  })

  test('drops a throw and a rejection, and shares a pending promise', async () => {
    const outcomes = [
      () => {
        throw new Error('thrown')
      },
      () => Promise.reject(new Error('rejected')),
      async () => 'ok',
    ]
    const report = new (counting(() => outcomes.shift()()))()
    expect(() => report.run()).toThrow('thrown')
    await expect(report.run()).rejects.toThrow('rejected')
    expect(report.run()).toBe(report.run())
    expect([await report.run(), report.runs]).toEqual(['ok', 3])
  })

  test('frees results with their instance, even one that points back at it', async () => {
    const Report = counting((owner) => ({ owner }))
    let report = new Report()
    const result = new WeakRef(report.run(report))
    expect(await isCollected(result)).toBe(false)
    report = undefined
    expect(await isCollected(result)).toBe(true)
  })

  test('forget drops one method or all, and a setter its own', () => {
    let runs = 0
    class Report {
      one() {
        return ++runs
      }
      get two() {
        return ++runs
      }
      set two(_) {}
    }
    memoize(Report, 'one', 'two')
    const report = Object.freeze(new Report())
    const read = () => [report.one(), report.two]
    expect([read(), read()]).toEqual([
      [1, 2],
      [1, 2],
    ])
    forget(report, 'one')
    expect(read()).toEqual([3, 2])
    report.two = 0
    expect(read()).toEqual([3, 4])
    forget(report)
    expect(read()).toEqual([5, 6])
    expect(() => forget(report, 'three')).toThrow('forget: an instance of Report has no method three')
    expect(report.one.call(undefined)).toBe(7)
  })
})

describe('depend', () => {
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
    expect(() => depend(Build, { b: ['c'], c: ['a'] })).toThrow(
      'Build#b would depend on itself: b → c → a → b',
    )
    expect(() => depend(class extends Build {}, { b: ['a'] })).toThrow('b → a → b')
    expect(() => depend(Build, { c: 'a' })).toThrow('depend needs a list of names for c, but got "a"')
    expect(snapshot(Build)).toEqual(before)
  })
})
