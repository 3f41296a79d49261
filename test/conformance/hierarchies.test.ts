import { readFileSync } from 'node:fs'
import { include, mix, prepend } from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { ancestorNames, trailClass, trailModule } from '../module/support.js'

const recorded = readFileSync(new URL('hierarchies.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

const ways = {
  'mix, then prepend': (name, Base, includes, prepends) =>
    prepend(trailClass(name, mix(Base, ...includes)), ...prepends),
  'include and prepend, one module at a time': (name, Base, includes, prepends) => {
    const Class = trailClass(name, Base)
    for (const module of includes) include(Class, module)
    for (const module of prepends) prepend(Class, module)
    return Class
  },
  'mix for the first module, and include for the rest': (name, Base, includes, prepends) => {
    const Class = trailClass(name, mix(Base, ...includes.slice(0, 1)))
    return prepend(include(Class, ...includes.slice(1)), ...prepends)
  },
}

describe.each(Object.entries(ways))("Ruby's recorded hierarchies, by %s", (_, makeClass) => {
  test.each(recorded)('hierarchy %#', ({ modules, classes }) => {
    const made = new Map()
    const all = (names) => names.map((name) => made.get(name))
    for (const { name, includes } of modules) made.set(name, trailModule(name, ...all(includes)))
    for (const { name, superclass, includes, prepends } of classes) {
      made.set(name, makeClass(name, made.get(superclass) ?? Object, all(includes), all(prepends)))
    }
    for (const { name, ancestors } of classes) {
      const instance = new (made.get(name))()
      expect(ancestorNames(made.get(name))).toEqual([...ancestors, 'Object'])
      expect(instance.trail()).toEqual(ancestors)
      expect(new Set([...made.keys()].filter((other) => instance instanceof made.get(other)))).toEqual(
        new Set(ancestors),
      )
    }
  })
})
