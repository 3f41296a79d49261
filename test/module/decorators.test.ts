import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { memoized, validated, wrapped } from 'facets-ts/module'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { compilers, tsc } from '../support/compilers.js'

describe.each(compilers)('as compiled by %s', (compiler) => {
  let folder, fixture, library

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'facets-decorators-'))
    mkdirSync(join(folder, 'node_modules'))
    symlinkSync(join(import.meta.dirname, '../..'), join(folder, 'node_modules/facets-ts'), 'junction')
    writeFileSync(
      join(folder, 'fixture.mts'),
      readFileSync(join(import.meta.dirname, 'decorated.fixture.ts')),
    )
    const options = ['--strict', '--skipLibCheck', '--target', 'es2022', '--module', 'nodenext']
    expect(tsc(compiler, [...options, 'fixture.mts'], { cwd: folder })).toEqual({ status: 0, output: '' })
    // By Node's own loader, so that the test runner compiles nothing.
    const require = createRequire(join(folder, 'fixture.mjs'))
    fixture = require('./fixture.mjs')
    library = require('facets-ts/module')
  })
  afterAll(() => rmSync(folder, { recursive: true }))

  test('@memoized remembers, and forget and a setter drop it', () => {
    const oven = new fixture.Oven()
    const read = () => [
      oven.cost({ kilos: 10 }),
      oven.serial,
      oven.secret(),
      fixture.Oven.model(1990),
      oven.rack,
    ]
    expect(read()).toEqual([11, 2, 3, '1990-1', 1])
    expect(read()).toEqual([11, 2, 3, '1990-1', 1])
    library.forget(oven, 'serial')
    library.forget(oven, '#secret')
    library.forget(fixture.Oven)
    oven.rack = 2
    expect(read()).toEqual([11, 4, 5, '1990-2', 2])
  })

  test('@wrapped goes around calls and reads', () => {
    const oven = new fixture.Oven()
    oven.weight = 2.6
    expect([oven.bake('pie'), oven.brand, oven.weight]).toEqual(['baked PIE at 20', 'Hearth', 3])
  })

  test('@validated tests arguments, results and values', () => {
    const oven = new fixture.Oven()
    expect(() => Object.assign(oven, { heat: 900 })).toThrow('heat of an instance of Oven refuses 900')
    expect(() => Object.assign(oven, { delay: 60 })).toThrow('delay of an instance of Oven refuses 60')
    expect(() => oven.span(2, 1)).toThrow('span of an instance of Oven refuses 2, 1')
    expect(() => oven.timer).toThrow('timer of an instance of Oven refuses 0')
    expect(() => new fixture.Furnace()).toThrow('refuses 900')
    expect([oven.heat, oven.span(1, 3), Object.assign(oven, { delay: 5 }).timer]).toEqual([20, 2, 5])
  })

  test('a module with a decorated method can be included in place', () => {
    const parcel = new (library.include(class {}, fixture.Stamped))()
    expect([parcel.stamp(), parcel.stamp()]).toEqual([1, 1])
  })
})

test.each([memoized, wrapped(() => {}), validated(() => true)])(
  'a decorator explains misuse: %#',
  (decorator) => {
    expect(() => decorator({}, 'total', {})).toThrow('turn experimentalDecorators off')
    expect(() => decorator(undefined, { kind: 'field', name: 'total' })).toThrow('but total is a field')
  },
)
