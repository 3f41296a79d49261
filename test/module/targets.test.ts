import {
  abstractMethod,
  aliasAccessor,
  aliasMethod,
  aliasMethodChain,
  defineMethod,
  defineModule,
  depend,
  extend,
  include,
  instanceMethod,
  instanceMethods,
  memoize,
  meta,
  methodDefined,
  mix,
  ownerOf,
  prepend,
  redefineMethod,
  redirectMethod,
  removeMethod,
  renameMethod,
  undefMethod,
  wrapMethod,
} from 'facets-ts/module'
import { describe, expect, test } from 'vitest'
import { secret, shop, trailModule, withMethods } from './support.js'

const inModule = (receive) => () => {
  const module = defineModule('Shop', withMethods)
  return receive(module, new (mix(Object, module))())
}

/** Each gives a target, and a function for an object that has its methods. */
const kinds = {
  'a class': () => {
    const Shop = withMethods(Object)
    const old = new Shop()
    return [Shop, () => old]
  },
  'a subclass': () => {
    const Shop = shop()
    return [Shop, () => new Shop()]
  },
  'a class with a prepended module': () => {
    const Shop = prepend(withMethods(Object), trailModule('Front'))
    return [Shop, () => new Shop()]
  },
  'a module, in an old host': inModule((module, old) => [module, () => old]),
  'a module, in a later host': inModule((module) => [module, () => new (mix(Object, module))()]),
  'an included module': inModule((module) => {
    const old = new (include(class {}, module))()
    return [module, () => old]
  }),
  'a prepended module': inModule((module) => {
    const old = new (prepend(class {}, module))()
    return [module, () => old]
  }),
  'an extending module': inModule((module) => {
    const old = extend(class {}, module)
    return [module, () => old]
  }),
  'meta of an object': () => {
    const one = new (shop())()
    return [meta(one), () => one]
  },
  'meta of a class': () => {
    const Shop = withMethods(class {})
    return [meta(Shop), () => Shop]
  },
  'meta of a module': inModule((module, old) => [meta(module), () => old.constructor]),
  'meta of a prepended module': inModule((module) => {
    const Old = prepend(class {}, module)
    return [meta(module), () => Old]
  }),
}

describe.each(Object.entries(kinds))('on %s', (_, make) => {
  const check = (title, body) => test(title, () => body(...make()))

  check('lists and finds methods', (target, object) => {
    expect(instanceMethods(target).filter((name) => name !== 'trail')).toEqual([
      'hello',
      'helloWithBang',
      'size',
      secret,
    ])
    expect(
      ['hello', 'size', secret, 'bye', 'constructor', '__proto__'].map((name) => methodDefined(target, name)),
    ).toEqual([true, true, true, false, false, false])
    expect([
      instanceMethod(target, 'hello').call(object()),
      instanceMethod(target, 'size').call(object()),
    ]).toEqual(['hello', 3])
  })

  check('defines and removes', (target, object) => {
    expect(
      defineMethod(target, 'shout', function (end) {
        return this.hello() + end
      }),
    ).toBe(target)
    expect([object().shout('!'), ownerOf(target, 'shout') === target]).toEqual(['hello!', true])
    for (const key in object()) expect.unreachable(`${key} is enumerable`)
    removeMethod(target, 'shout')
    expect('shout' in object()).toBe(false)
  })

  check('a redirect follows a redefinition, and an alias does not', (target, object) => {
    aliasMethod(target, 'alias', 'hello')
    aliasMethod(target, 'count', 'size')
    aliasAccessor(target, 'amount', 'size')
    redirectMethod(target, { hi: 'hello', extent: 'size', told: secret })
    redefineMethod(target, 'hello', () => 'hei', { keepAs: 'old' })
    const one = object()
    expect([one.alias(), one.hi(), one.old(), one.told()]).toEqual(['hello', 'hei', 'hello', 'secret'])
    expect([one.count, one.amount, one.extent]).toEqual([3, 3, 3])
  })

  check('renames and hides', (target, object) => {
    renameMethod(target, 'hello', 'hi')
    undefMethod(target, 'size')
    undefMethod(target, secret)
    const one = object()
    expect([one.hi(), one.hello, one.size, one[secret]]).toEqual(['hello', undefined, undefined, undefined])
    expect(instanceMethods(target)).not.toContain('size')
    expect(methodDefined(target, 'hello')).toBe(false)
  })

  check('wraps and unwraps', (target, object) => {
    const own = instanceMethods(target, { inherited: false })
    const undos = ['hello', 'size', secret].map((name) =>
      wrapMethod(target, name, (original) => `<${original()}>`),
    )
    const results = (one) => [one.hello(), one.size, one[secret]()]
    expect(results(object())).toEqual(['<hello>', '<3>', '<secret>'])
    for (const undo of undos) undo()
    expect(results(object())).toEqual(['hello', 3, 'secret'])
    expect(instanceMethods(target, { inherited: false })).toEqual(own)
  })

  check('chains a feature once', (target, object) => {
    aliasMethodChain(aliasMethodChain(target, 'hello', 'bang'), 'hello', 'bang')
    expect([object().hello(), object().helloWithoutBang()]).toEqual(['hello!', 'hello'])
  })

  check('memoizes, depends and declares abstract', (target, object) => {
    let runs = 0
    defineMethod(target, 'count', () => ++runs)
    depend(target, { hello: ['count'] })
    memoize(target, 'hello')
    abstractMethod(target, 'area')
    const one = object()
    expect([one.hello(), one.hello(), runs]).toEqual(['hello', 'hello', 1])
    expect(() => one.area()).toThrow(/#area is abstract/)
  })

  check('names the target and an unknown method', (target) => {
    const uses = [
      () => instanceMethod(target, 'bye'),
      () => ownerOf(target, 'bye'),
      () => aliasMethod(target, 'a', 'bye'),
      () => renameMethod(target, 'bye', 'a'),
      () => redirectMethod(target, { a: 'hello', b: 'bye' }),
      () => redefineMethod(target, 'bye', () => {}),
      () => removeMethod(target, 'bye'),
      () => undefMethod(target, 'bye'),
      () => wrapMethod(target, 'bye', () => {}),
      () => memoize(target, 'hello', 'bye'),
      () => depend(target, { hello: ['bye'] }),
    ]
    const hello = instanceMethod(target, 'hello')
    for (const use of uses) expect(use).toThrow(`${target.name}#bye is not a method`)
    expect([methodDefined(target, 'a'), instanceMethod(target, 'hello')]).toEqual([false, hello])
  })
})
