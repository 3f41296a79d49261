import { expectTypeOf } from 'expect-type'
import { from, matches } from 'facets-ts'
import {
  aliasMethod,
  type Constructor,
  combine,
  defineModule,
  extend,
  type InstanceOf,
  include,
  instanceFunctions,
  instantiate,
  type Module,
  methodSpace,
  mix,
  moduleFunctions,
  prepend,
  rename,
  revise,
  subtract,
} from 'facets-ts/module'

// What is exported here must also compile to a declaration.
export const Greeter = defineModule(
  'Greeter',
  (Base) =>
    class extends Base {
      static language = 'en'
      greet() {
        return 'hi'
      }
      wave(times: number) {
        return times
      }
    },
)
export const Loud = defineModule(
  'Loud',
  [Greeter],
  (Base) =>
    class extends Base {
      override greet() {
        return super.greet().toUpperCase() + Base.language
      }
    },
)
export const Counter: Module<{ next(): number }> = defineModule(
  'Counter',
  (Base) =>
    class extends Base {
      #count = 0
      next() {
        return ++this.#count
      }
    },
)
export class Named {
  static of(name: string) {
    return new Named(name)
  }
  protected secret = 1
  constructor(readonly name: string) {}
}

// Members, statics and constructor parameters
export class Person extends mix(Named, Loud, Counter) {
  override greet() {
    return `${super.greet()} ${this.name} ${this.secret}`
  }
}
expectTypeOf(new Person('a').next()).toEqualTypeOf<number>()
expectTypeOf(new Person('a').wave).toBeCallableWith(2)
expectTypeOf(Person.language).toEqualTypeOf<string>()
expectTypeOf(Person.of('a')).toEqualTypeOf<Named>()
expectTypeOf<ConstructorParameters<typeof Person>>().toEqualTypeOf<[name: string]>()
// @ts-expect-error no such member
new Person('a').shout()
// @ts-expect-error the base needs a name
new Person()
// @ts-expect-error a class is no module
mix(Named, Named)
// @ts-expect-error a module is no base
mix(Greeter, Loud)

export class Plain extends mix(Object, Greeter) {}
// @ts-expect-error no constructor takes this
new Plain(1)
// @ts-expect-error the statics of Object stay out
Plain.keys

export const Labelled = defineModule(
  'Labelled',
  (Base) =>
    class extends Base {
      label: string
      constructor(label: string, ...rest: unknown[]) {
        super(...rest)
        this.label = label
      }
    },
)
export class Parcel extends mix(Named, Labelled, Greeter) {}
expectTypeOf<ConstructorParameters<typeof Parcel>>().toEqualTypeOf<[string, string]>()
expectTypeOf(Parcel.of).toEqualTypeOf(Named.of)
expectTypeOf(instantiate(Labelled, 'a').label).toEqualTypeOf<string>()
// @ts-expect-error the label is missing
instantiate(Labelled)

// Generic, overloaded and abstract bases
export class Stock<K> extends mix(Map, Greeter)<K, number> {}
expectTypeOf(new Stock<string>().get('fig')).toEqualTypeOf<number | undefined>()
expectTypeOf(new (mix(Error, Greeter))('no', { cause: 1 }).greet()).toEqualTypeOf<string>()
abstract class Shape {
  abstract area(): number
}
// @ts-expect-error area is still abstract
export class Blob extends mix(Shape, Greeter) {}

// The nearest module's signature wins.
const Terse = defineModule(
  'Terse',
  (Base) =>
    class extends Base {
      greet() {
        return 'yo' as const
      }
    },
)
expectTypeOf(new (mix(Object, Greeter, Terse))().greet()).toEqualTypeOf<'yo'>()

// Narrowing
declare const stranger: unknown
if (stranger instanceof Loud) expectTypeOf(stranger.greet()).toEqualTypeOf<string>()
matches(Loud, stranger)
expectTypeOf(from([stranger]).grep(Counter).toArray()).toEqualTypeOf<{ next(): number }[]>()
expectTypeOf<InstanceOf<typeof Counter>>().toEqualTypeOf<{ next(): number }>()

// Needs
export const Empty = defineModule(
  'Empty',
  (Base: Constructor<{ size: number }>) =>
    class extends Base {
      isEmpty() {
        return this.size === 0
      }
    },
)
export const Full = defineModule(
  'Full',
  [Empty],
  (Base) =>
    class extends Base {
      isFull() {
        return !this.isEmpty()
      }
    },
)
const Sized = defineModule(
  'Sized',
  (Base) =>
    class extends Base {
      size = 1
    },
)
const Worded = defineModule(
  'Worded',
  (Base) =>
    class extends Base {
      size = 'big'
    },
)
mix(Set, Empty, Full)
mix(Object, Sized, Empty)
mix(
  Object,
  defineModule('Both', [Sized, Empty], (Base) => class extends Base {}),
)
mix(Object, combine(Sized, Empty))
extend({ size: 1 }, Empty).isEmpty()
// @ts-expect-error no size
mix(Named, Empty)
// @ts-expect-error no size
mix(Object, Empty)
// @ts-expect-error the need comes with an included module
mix(Named, Full)
// @ts-expect-error the size is of the wrong type
mix(Object, Worded, Empty)
// @ts-expect-error no size
include(Named, Empty)
// @ts-expect-error no size
prepend(Named, Empty)
// @ts-expect-error no size
extend({}, Empty)
// @ts-expect-error no size
instantiate(Empty)
// @ts-expect-error no size
mix(Named, combine(Greeter, Empty))
// @ts-expect-error no size
mix(Named, methodSpace('inside', Empty))
// @ts-expect-error an annotation cannot drop a need
export const Careless: Module<{ isEmpty(): boolean }> = Empty
export const Careful: Module<{ isEmpty(): boolean }, { size: number }> = Empty

// In place
export const Included = include(Named, Greeter)
expectTypeOf(new Included('a').greet()).toEqualTypeOf<string>()
expectTypeOf(prepend(Named, Greeter).language).toEqualTypeOf<string>()
expectTypeOf(extend(Named, Greeter).greet()).toEqualTypeOf<string>()
defineModule(
  'Hooked',
  (Base) =>
    class extends Base {
      id() {
        return 1
      }
    },
  {
    included: (target) => expectTypeOf(new target().id()).toEqualTypeOf<number>(),
    extended: (target) => expectTypeOf(target.id()).toEqualTypeOf<number>(),
  },
)

// Traits
export const Quiet = subtract(Greeter, ['greet'])
export const Waving = subtract(Greeter, Terse)
export const Renamed = rename(Greeter, { greet: 'hello' })
export const Revised = revise(Greeter, (copy) => aliasMethod(copy, 'hello', 'greet'))
export const Combined = combine(Greeter, Counter)
expectTypeOf<keyof InstanceOf<typeof Quiet>>().toEqualTypeOf<'wave'>()
expectTypeOf<keyof InstanceOf<typeof Waving>>().toEqualTypeOf<'wave'>()
expectTypeOf<keyof InstanceOf<typeof Renamed>>().toEqualTypeOf<'hello' | 'wave'>()
expectTypeOf<keyof InstanceOf<typeof Revised>>().toEqualTypeOf<'hello' | 'greet' | 'wave'>()
expectTypeOf<keyof InstanceOf<typeof Combined>>().toEqualTypeOf<'next' | 'greet' | 'wave'>()
expectTypeOf(instantiate(Renamed).hello()).toEqualTypeOf<string>()
expectTypeOf(revise(Greeter, () => {})).toEqualTypeOf(Greeter)
// @ts-expect-error no such method
subtract(Greeter, ['shout'])
// @ts-expect-error no such method
rename(Greeter, { shout: 'yell' })

// Functions
export const Spaced = methodSpace('inside', Greeter)
export const functions = moduleFunctions(Greeter)
export const Summing = instanceFunctions('Summing', {
  sum: (list: number[], start: number) => list.length + start,
})
expectTypeOf(instantiate(Spaced).inside.greet()).toEqualTypeOf<string>()
expectTypeOf(functions.wave).toEqualTypeOf<(times: number) => number>()
expectTypeOf(extend([1], Summing).sum).toEqualTypeOf<(start: number) => number>()
// @ts-expect-error not a list of numbers
extend(['a'], Summing)

// A mixin function in the usual TypeScript style is a body.
function stamped<B extends Constructor>(Base: B) {
  return class extends Base {
    stamp = 1
  }
}
expectTypeOf(instantiate(defineModule('Stamped', stamped)).stamp).toEqualTypeOf<number>()
