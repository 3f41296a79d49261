import { EventEmitter } from 'node:events'
import { expectTypeOf } from 'expect-type'
import { Enumerable, enumerable, type Seq } from 'facets-ts'
import {
  type Constructor,
  combine,
  defineModule,
  extend,
  flag,
  type InstanceOf,
  include,
  initializer,
  instantiate,
  type Module,
  methodDefined,
  mix,
  prepend,
  removeMethod,
  undefMethod,
} from 'facets-ts/module'

// Statics whose types are inferred
export const Tagged = defineModule(
  'Tagged',
  (Base) =>
    class extends Base {
      static tags = ['a']
      static properties = { name: { type: String } }
      static count = () => 1
    },
)
export const Retagged = defineModule(
  'Retagged',
  [Tagged],
  (Base) => {
    return class extends Base {
      static moreTags = [...Base.tags, 'b']
    }
  },
  { included: (host) => host.name },
)
expectTypeOf(mix(Object, Tagged).tags).toEqualTypeOf<string[]>()
expectTypeOf(mix(Object, Retagged).moreTags).toEqualTypeOf<string[]>()
expectTypeOf(mix(Object, Retagged).properties).toEqualTypeOf<{ name: { type: StringConstructor } }>()
// @ts-expect-error a body must give a class
defineModule('Nothing', () => 5)
// @ts-expect-error a body must give a class
defineModule('Nothing', [Tagged], () => ({}))

// Needs that have methods which return `this`
export const Shouting = defineModule(
  'Shouting',
  (Base: Constructor<EventEmitter>) =>
    class extends Base {
      shout() {
        return this.emit('shout')
      }
    },
)
export const Echoing = defineModule(
  'Echoing',
  [Shouting],
  (Base) =>
    class extends Base {
      echo() {
        return this.on('shout', () => {}).shout()
      }
    },
)
export const Repeating: Module<{ repeat(): boolean }, EventEmitter> = defineModule(
  'Repeating',
  [Echoing],
  (Base) =>
    class extends Base {
      repeat() {
        return this.echo()
      }
    },
)
export class Crier extends mix(EventEmitter, Echoing, Repeating) {}
expectTypeOf(new Crier().on('shout', () => {}).echo()).toEqualTypeOf<boolean>()
include(class extends EventEmitter {}, Echoing)
prepend(class extends EventEmitter {}, Echoing)
mix(EventEmitter, combine(Echoing, Tagged))
expectTypeOf(extend(new EventEmitter(), Echoing).echo()).toEqualTypeOf<boolean>()
// @ts-expect-error not an emitter
mix(Object, Echoing)
// @ts-expect-error not an emitter
mix(Map, Repeating)
// @ts-expect-error not an emitter
extend({}, Echoing)

class Query {
  protected parts: string[] = []
  where(part: string): this {
    this.parts.push(part)
    return this
  }
}
const Paged = defineModule(
  'Paged',
  (Base: Constructor<Query>) =>
    class extends Base {
      page(n: number) {
        return this.where(`page ${n}`)
      }
    },
)
const Annotated = defineModule(
  'Annotated',
  [Paged],
  (Base: Constructor<InstanceOf<typeof Paged> & { table: string }>) =>
    class extends Base {
      first() {
        return this.page(1).table
      }
    },
)
const Asking = defineModule(
  'Asking',
  (Base: Constructor<InstanceOf<typeof Paged>>) =>
    class extends Base {
      second() {
        return this.page(2)
      }
    },
)
class Orders extends Query {
  table = 'orders'
}
expectTypeOf(new (mix(Orders, Annotated))().where('a').first()).toEqualTypeOf<string>()
expectTypeOf(new (mix(Orders, Paged, Asking))().second().table).toEqualTypeOf<string>()
// @ts-expect-error no table
mix(Query, Annotated)
// @ts-expect-error no page
mix(Query, Asking)

// Generic functions can define modules and mix them.
function titled<C extends Constructor>(body: (Base: Constructor) => C) {
  return defineModule('Titled', body)
}
function around<Members extends object>(module: Module<Members>) {
  return defineModule('Around', [module], (Base) => class extends Base {})
}
expectTypeOf(
  instantiate(
    titled(
      (Base) =>
        class extends Base {
          title = 'a'
        },
    ),
  ).title,
).toEqualTypeOf<string>()
expectTypeOf(instantiate(around(flag('open'))).isOpen()).toEqualTypeOf<boolean>()
export function opened<B extends Constructor>(Base: B) {
  mix(Base, flag('open'))
  include(Base, flag('open'))
}

// A module as the target
const Sized = defineModule(
  'Sized',
  (Base: Constructor<{ size: number }>) =>
    class extends Base {
      isEmpty() {
        return this.size === 0
      }
    },
)
export const Bigger = include(flag('open'), Tagged, flag('locked'))
export const Needy = prepend(flag('open'), Sized)
expectTypeOf(instantiate(Bigger).setOpen().isLocked()).toEqualTypeOf<boolean>()
expectTypeOf(mix(Object, Bigger).tags).toEqualTypeOf<string[]>()
expectTypeOf(new (mix(Set, Needy))().isEmpty()).toEqualTypeOf<boolean>()
// @ts-expect-error the need comes with the prepended module
mix(Object, Needy)
// @ts-expect-error a class is no module
include(flag('open'), Map)

// Enumerable as a module
export class Named {
  static kind = 'named'
  constructor(readonly name: string) {}
}
export class Basket {
  *[Symbol.iterator]() {
    yield 'fig'
  }
}
export class Pusher {
  each(block: (value: number, index: number) => void) {
    block(1, 0)
  }
}
export const Listed = include(Basket, Enumerable)
export class Fruits extends mix(Named, Enumerable<string>, flag('ripe')) {
  *[Symbol.iterator]() {
    yield this.name
  }
}
export class Bag<T> extends mix(Named, Enumerable)<T> {
  items: T[] = []
  each(block: (value: T) => void) {
    this.items.forEach(block)
  }
}
export class Untyped extends mix(Object, Enumerable) {
  *[Symbol.iterator]() {
    yield 1
  }
}
export class Labelled extends mix(Enumerable<string>, initializer('label')) {}
export const Totalled: Module<Enumerable<number> & { total(): number }> = defineModule(
  'Totalled',
  [Enumerable<number>],
  (Base) =>
    class extends Base {
      total() {
        return this.sum()
      }
    },
)
expectTypeOf(new Listed().sort()).toEqualTypeOf<Seq<string>>()
expectTypeOf(new (prepend(Pusher, Enumerable))().toArray()).toEqualTypeOf<number[]>()
expectTypeOf(new (mix(Basket, Enumerable))().toArray()).toEqualTypeOf<string[]>()
expectTypeOf(extend(new Basket(), Enumerable).toArray()).toEqualTypeOf<string[]>()
expectTypeOf(
  new Fruits('fig')
    .setRipe()
    .map((fruit) => fruit.length)
    .toArray(),
).toEqualTypeOf<number[]>()
expectTypeOf(new Bag<Date>('days').first()).toEqualTypeOf<Date | undefined>()
expectTypeOf(new Untyped().toArray()).toEqualTypeOf<unknown[]>()
expectTypeOf([new Bag('a').name, Bag.kind]).toEqualTypeOf<string[]>()
expectTypeOf(instantiate(Totalled).total()).toEqualTypeOf<number>()
// @ts-expect-error the base needs a name
new Bag<Date>()

// A base keeps its members, and the operations of the same names are gone.
class Deck {
  [name: string]: unknown
  count = 52
  first() {
    return 'ace'
  }
}
export class Hand extends enumerable(Deck)<number> {
  override *[Symbol.iterator]() {
    yield 1
  }
  override first() {
    return 'king'
  }
}
export class Trick extends mix(Deck, Enumerable<number>) {
  override each(block: (value: number, index: number) => unknown) {
    block(1, 0)
  }
}
export class Stock extends mix(Map<string, number>, Enumerable) {}
for (const cards of [new Hand(), new Trick(), extend(new Deck(), Enumerable<number>)]) {
  expectTypeOf(cards.count).toEqualTypeOf<number>()
  expectTypeOf(cards.first).toEqualTypeOf<() => string>()
  expectTypeOf(cards.sum()).toEqualTypeOf<number>()
}
expectTypeOf(new Stock().keys).toEqualTypeOf(new Map<string, number>().keys)
expectTypeOf(new Stock().forEach).toEqualTypeOf(new Map<string, number>().forEach)
expectTypeOf(new Stock().first()).toEqualTypeOf<[string, number] | undefined>()
expectTypeOf(new (mix(Object, initializer('count'), Enumerable<number>))(1).count).toBeUnknown()

// Several names, and options
removeMethod(Crier, 'echo', 'repeat')
undefMethod(Crier, 'echo', 'repeat')
methodDefined(Crier, 'echo', { inherited: false })
// @ts-expect-error unknown name
removeMethod(Crier, 'echo', 'repaet')
// @ts-expect-error unknown option
methodDefined(Crier, 'echo', { inherit: false })
