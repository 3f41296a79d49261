import { classAttr, defineModule, extend, include, mix, prepend, subtract } from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { ancestorNames, snapshot, trailModule } from './support.js'

describe('a module that wraps a method', () => {
  const saving = (Base) =>
    class extends Base {
      save() {
        return ['saved']
      }
    }
  const auditing = (Base) =>
    class extends Base {
      save() {
        return ['audited', ...super.save()]
      }
    }
  const [Save, Audit] = [defineModule('Save', saving), defineModule('Audit', auditing)]

  test.each([
    ['a later module', () => mix(Object, Audit, Save)],
    ['a module that includes it', () => mix(Object, defineModule('Both', [Audit], saving))],
    [
      'a module that Ruby puts in front',
      () =>
        mix(
          Object,
          Save,
          defineModule('Both', [Audit, Save], (Base) => Base),
        ),
    ],
    ['the class that includes it', () => include(saving(Object), Audit)],
    ['a module prepended to that class', () => include(prepend(class {}, Save), Audit)],
    ['a module included later', () => include(include(class {}, Audit), Save)],
    ['a module prepended later', () => prepend(class {}, Audit, Save)],
    ['the object that it extends', () => extend({ save() {} }, Audit)],
    ['a module prepended to it', () => mix(Object, prepend(defineModule('Audit', auditing), Save))],
  ])('is refused if the method comes only from %s', (_, add) => {
    expect(add).toThrow(
      'Audit calls super.save, which comes only after it. Name that module last, or prepend it',
    )
  })

  test.each([
    ['an earlier module', () => new (mix(Object, Save, Audit))()],
    ['a superclass', () => new (include(class extends saving(Object) {}, Audit))()],
    ['the class that prepends it', () => new (prepend(saving(Object), Audit))()],
    ["the object's class", () => extend(new (saving(Object))(), Audit)],
    ['a module that it includes', () => new (mix(Object, include(defineModule('Audit', auditing), Save)))()],
    [
      'the same body',
      () =>
        new (mix(
          Object,
          defineModule('Both', (Base) => auditing(saving(Base))),
        ))(),
    ],
  ])('runs if the method comes from %s', (_, make) => {
    expect(make().save()).toEqual(['audited', 'saved'])
  })

  test('may be overridden if it has the method behind it, tests for one, or has lost its own', () => {
    const Careful = defineModule(
      'Careful',
      (Base) =>
        class extends Base {
          save() {
            return super.save ? super.save() : []
          }
        },
    )
    for (const Host of [
      mix(saving(Object), Audit, Save),
      mix(Object, Careful, Save),
      mix(Object, subtract(Audit, ['save']), Save),
    ])
      expect(new Host().save()).toEqual(['saved'])
  })
})

describe('two classes that extend one result of mix', () => {
  function siblings(...modules) {
    const Sweet = trailModule('Sweet')
    const Shared = mix(Object, Sweet, ...modules)
    return { Sweet, Shared, Fig: class Fig extends Shared {}, Plum: class Plum extends Shared {} }
  }

  test("stay apart when Ruby's order puts a module behind the shared one", () => {
    const { Sweet, Shared, Fig, Plum } = siblings()
    const [fig, plum] = [new Fig(), new Plum()]
    include(Fig, trailModule('Ripe', trailModule('Soft'), Sweet))
    expect([fig.trail(), plum.trail()]).toEqual([['Ripe', 'Sweet', 'Soft'], ['Sweet']])
    expect([fig instanceof Shared, plum instanceof Shared, fig instanceof Plum]).toEqual([true, true, false])
    include(Sweet, trailModule('Late'))
    expect([fig.trail(), plum.trail()]).toEqual([
      ['Ripe', 'Sweet', 'Late', 'Soft'],
      ['Sweet', 'Late'],
    ])
  })

  test('both gain what the shared module gains, after an include into one', () => {
    const { Sweet, Fig, Plum } = siblings()
    include(Fig, trailModule('Ripe'))
    prepend(Sweet, trailModule('Near'))
    expect([new Fig().trail(), new Plum().trail()]).toEqual([
      ['Ripe', 'Near', 'Sweet'],
      ['Near', 'Sweet'],
    ])
  })

  test.each([
    classAttr('unit', 'kg'),
    defineModule('Hooked', (Base) => Base, { included() {} }),
    defineModule(
      'Counted',
      (Base) =>
        class extends Base {
          count = 0
        },
    ),
  ])('refuse that order if the shared modules hold something, as $name does', (module) => {
    const { Sweet, Fig, Plum } = siblings(module)
    const before = [snapshot(Fig), ancestorNames(Plum)]
    expect(() => include(Fig, trailModule('Ripe', trailModule('Soft'), Sweet))).toThrow(
      /would change mix\(Object, Sweet, .*Name the module there/,
    )
    expect([snapshot(Fig), ancestorNames(Plum)]).toEqual(before)
  })
})

test('prepend refuses a static list or record that would hide entries of the class', () => {
  const host = () => Object.assign(class {}, { properties: { name: {} }, observed: ['name'] })
  const having = (statics) => defineModule('Sized', (Base) => Object.assign(class extends Base {}, statics))
  expect(() => prepend(host(), having({ properties: { size: {} } }))).toThrow(
    'would hide what its static properties lists',
  )
  expect(() => prepend(host(), having({ observed: ['size'] }))).toThrow('Use mix or include')
  expect(prepend(host(), having({ observed: ['size', 'name'] })).observed).toEqual(['size', 'name'])
})
