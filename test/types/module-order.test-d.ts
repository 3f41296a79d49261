import { EventEmitter } from 'node:events'
import { expectTypeOf } from 'expect-type'
import {
  attr,
  Comparable,
  type Constructor,
  combine,
  defineModule,
  extend,
  flag,
  include,
  initializer,
  instantiate,
  type Module,
  methodSpace,
  mix,
  prepend,
  rename,
  revise,
  subtract,
} from 'facets-ts/module'

// A module's needs are met by what comes before it.
const saving = (Base: Constructor) =>
  class extends Base {
    save() {
      return 1
    }
  }
const Save = defineModule('Save', saving)
const Audit = defineModule(
  'Audit',
  (Base: Constructor<{ save(): number }>) =>
    class extends Base {
      override save() {
        return super.save() + 1
      }
      log() {}
    },
)
const Model = saving(Object)
mix(Object, Save, Audit)
mix(Model, Audit, Save)
include(class {}, Save, Audit)
prepend(class {}, Save, Audit)
extend({}, Save, Audit)
instantiate(defineModule('Both', [Save, Audit], (Base) => Base))
instantiate(include(Audit, Save))
instantiate(prepend(Save, Audit))
declare const Starting: Module<object, { save(): number; start?(): void }>
instantiate(combine(Save, Starting))
// @ts-expect-error save comes too late
mix(Object, Audit, Save)
// @ts-expect-error save comes too late
include(class {}, Audit, Save)
// @ts-expect-error save comes too late
prepend(class {}, Audit, Save)
// @ts-expect-error save comes too late
extend({}, Audit, Save)
// @ts-expect-error save comes too late
instantiate(defineModule('Both', [Audit, Save], (Base) => Base))
// @ts-expect-error save comes too late
instantiate(defineModule('Both', [Audit], saving))
// @ts-expect-error save comes too late
instantiate(prepend(Audit, Save))
// @ts-expect-error save comes too late
instantiate(include(Save, Audit))
// @ts-expect-error save comes too late
instantiate(combine(subtract(Audit, ['save']), Save))
// @ts-expect-error save comes too late
mix(Object, rename(Audit, { log: 'note' }), Save)
// @ts-expect-error save comes too late
mix(Object, methodSpace('inside', Audit), Save)
const Revised = revise(Audit, () => {})
// @ts-expect-error save comes too late
mix(Object, Revised, Save)
// @ts-expect-error a module does not meet its own need
mix(Object, Audit, Audit)

// A module keeps the types of the members before it.
declare const Worded: Module<{ save(): string }>
declare const Vague: Module<{ save(): number | undefined }>
declare const Exact: Module<{ save(): 1 }>
declare const Demanding: Module<{ save(force: boolean): number }>
declare const Narrowing: Module<{ save(): string }, { save(): unknown }>
declare const Passing: Module<{ save(): unknown; log(): void }, { save(): unknown }>
declare const Chaining: Module<{ on<Self>(this: Self, ...args: unknown[]): Self }>
mix(Model, Exact)
mix(Model, Passing)
mix(EventEmitter, Chaining)
include(Model, Vague)
mix(Error, initializer('message'), attr('name'))
declare const Version: Constructor<{ compareTo(other: unknown): -1 | 0 | 1 }>
mix(Version, Comparable)
// @ts-expect-error another result
mix(Model, Worded)
// @ts-expect-error a wider result
mix(Model, Vague)
// @ts-expect-error one more parameter
mix(Model, Demanding)
// @ts-expect-error another result, within what the module needs
mix(Model, Narrowing)
// @ts-expect-error a field in place of a method
mix(Model, initializer('save'))
// @ts-expect-error a field of another type
mix(Error, attr('message', { initial: 1 }))
// @ts-expect-error an earlier module's method
mix(Object, Save, Worded)
// @ts-expect-error another result
include(Model, Worded)
// @ts-expect-error a wider result
prepend(Model, Vague)
// @ts-expect-error another result
extend(new Model(), Worded)
// @ts-expect-error another result
prepend(Save, Worded)
// @ts-expect-error another result
defineModule('Both', [Save, Worded], (Base) => Base)

// Generic functions can still add modules.
export function audited<B extends Constructor<{ save(): number }>>(Base: B) {
  mix(Base, Audit, flag('open'))
  prepend(Base, Audit)
}
export function joined<Members extends object>(module: Module<Members>) {
  mix(Model, module, flag('open'))
  extend({ id: 1 }, module)
  defineModule('Joined', [module, flag('open')], (Base) => Base)
}
export function opened<T extends object>(object: T) {
  return extend(object, flag('open')).isOpen()
}
expectTypeOf(new (mix(Model, Exact))().save()).toEqualTypeOf<1>()
