import { expectTypeOf } from 'expect-type'
import {
  aliasAccessor,
  aliasMethod,
  aliasMethodChain,
  as,
  defineMethod,
  defineModule,
  depend,
  forget,
  instanceMethod,
  instantiate,
  memoize,
  memoized,
  meta,
  namespace,
  ownerOf,
  redefineMethod,
  redirectMethod,
  removeMethod,
  renameMethod,
  setWith,
  undefMethod,
  validated,
  wrapMethod,
  wrapped,
} from 'facets-ts/module'

export class Till {
  static open(float: number) {
    return float
  }
  rate = 2
  get label() {
    return 'till'
  }
  total(net: number) {
    return net * this.rate
  }
  totalWithTip(net: number) {
    return net + 1
  }
  reset() {}
}
const Greeter = defineModule(
  'Greeter',
  (Base) =>
    class extends Base {
      static language() {
        return 'en'
      }
      greet() {
        return 'hi'
      }
    },
)

// Tools that add a method widen their target.
export const Doubling = defineMethod(Till, 'double', function (net: number) {
  return this.total(net) * 2
})
export const Aliased = aliasMethod(Greeter, 'hello', 'greet')
export const Redirected = redirectMethod(Till, { add: 'total' })
export const statics = meta(Till)
expectTypeOf(new Doubling().double).toEqualTypeOf<(net: number) => number>()
expectTypeOf(instantiate(Aliased).hello()).toEqualTypeOf<string>()
expectTypeOf(new Redirected().add(1)).toEqualTypeOf<number>()
expectTypeOf(new (aliasAccessor(Till, 'factor', 'rate'))().factor).toEqualTypeOf<number>()
expectTypeOf(new (renameMethod(Till, 'total', 'sum'))().sum(1)).toEqualTypeOf<number>()
expectTypeOf(new (aliasMethodChain(Till, 'total', 'tip'))().totalWithoutTip(1)).toEqualTypeOf<number>()
redefineMethod(
  Till,
  'total',
  function (net) {
    return this.before(net)
  },
  { keepAs: 'before' },
)

wrapMethod(Till, 'total', function (original, net) {
  expectTypeOf(this).toEqualTypeOf<Till>()
  expectTypeOf(original).toEqualTypeOf<(net: number) => number>()
  return original(net)
})
wrapMethod(Till, 'label', (original) => original().toUpperCase())
wrapMethod(meta(Till), 'open', (original, float) => original(float + 1))
wrapMethod(meta(Greeter), 'language', (original) => original().toUpperCase())
memoize(Till, 'total', 'label')
depend(Till, { total: ['reset'] })
forget(new Till(), 'total')
expectTypeOf(instanceMethod(Till, 'total').call(new Till(), 1)).toEqualTypeOf<number>()
expectTypeOf(as(new Till(), Till).total(1)).toEqualTypeOf<number>()
expectTypeOf(as(new Till(), Object).toString()).toEqualTypeOf<string>()

// A memoized function has the type of the original.
declare const parse: { (text: string): number; (texts: string[]): number[] }
export const firstOf = memoize(<T>(items: T[], fallback?: T) => items[0] ?? fallback)
expectTypeOf(firstOf(['a'])).toEqualTypeOf<string | undefined>()
expectTypeOf(memoize(parse)).toEqualTypeOf(parse)
expectTypeOf(memoize(async (id: number) => id)).toEqualTypeOf<(id: number) => Promise<number>>()
forget(firstOf)
// @ts-expect-error there is no function for the key
memoize(parse, String)

// A name that the types cannot know is left to the check at run time.
declare const someName: string
removeMethod(Till, someName)
wrapMethod(Till, someName, (original, ...args) => original(...args))

// @ts-expect-error the wrapper changes the result's type
wrapMethod(Till, 'total', () => 'free')
// @ts-expect-error unknown name
wrapMethod(Till, 'totl', () => 1)
// @ts-expect-error not a static
removeMethod(meta(Till), 'total')
// @ts-expect-error unknown name
undefMethod(Greeter, 'shout')
// @ts-expect-error unknown name
aliasMethod(Till, 'sum', 'totl')
// @ts-expect-error unknown name
aliasAccessor(Till, 'factor', 'rat')
// @ts-expect-error unknown name
redirectMethod(Till, { add: 'totl' })
// @ts-expect-error there is no totalWithTax
aliasMethodChain(Till, 'total', 'tax')
// @ts-expect-error unknown name
memoize(Till, 'total', 'totl')
// @ts-expect-error unknown name
forget(new Till(), 'totl')
// @ts-expect-error unknown name
ownerOf(Till, 'totl')
// @ts-expect-error unknown prerequisite
depend(Till, { total: ['rest'] })
// @ts-expect-error unknown name
depend(Till, { totl: ['reset'] })
// @ts-expect-error an object needs meta
defineMethod(new Till(), 'x', () => 1)
// @ts-expect-error the wrong type
setWith(new Till(), { rate: 'high' })
// @ts-expect-error unknown name
setWith(new Till(), { rat: 1 })

export const logged = wrapped((original, ...args) => original(...args))
export const present = validated((value) => value !== undefined)
export class Decorated {
  @logged @present refund(net: number) {
    return net
  }
  @validated((kilos) => kilos > 0) set weight(_kilos: number) {}
  @wrapped(function (original) {
    return original() + this.rate
  })
  get fee() {
    return 1
  }
  @memoized total(net: number) {
    return net
  }
  @memoized get label() {
    return 'a'
  }
  @memoized accessor rate = 1
  @wrapped((original, net) => original(net)) gross(net: number) {
    return net
  }
  @wrapped((original) => original().trim()) get title() {
    return 'a'
  }
  @validated((net: number) => net > 0) pay(net: number, _note: string) {
    return net
  }
  @validated((heat) => heat < 300) accessor heat = 20
  // @ts-expect-error a test of strings on a number
  @validated((text: string) => text !== '') accessor size = 1
  // @ts-expect-error a wrapper for another signature
  @wrapped((_original, text: string) => text) net(gross: number) {
    return gross
  }
  // @ts-expect-error a plain field cannot be memoized
  @memoized field = 1
}

export const shop = namespace()
expectTypeOf(shop.get('Shop')).toBeUnknown()
expectTypeOf(new (shop.create('Shop::Till', { superclass: Till }))()).toEqualTypeOf<Till>()
