// Mixin functions as other projects write them. Each is a body as it stands, and its constraint is what it needs.
import { expectTypeOf } from 'expect-type'
import { defineModule, flag, instantiate, mix } from 'facets-ts/module'

// biome-ignore lint/suspicious/noExplicitAny: as the TypeScript handbook has it
type Constructor<T = object> = new (...args: any[]) => T
// biome-ignore lint/suspicious/noExplicitAny: as the TypeScript handbook has it
type AbstractConstructor<T = object> = abstract new (...args: any[]) => T

declare class Element {
  static finalized: boolean
  private secret: number
  constructor(tag: string)
  protected render(): unknown
  connectedCallback(): void
  on(name: string): this
}

// Lit's style: the result is cast to an interface.
declare class Logs {
  protected prefix: string
  log(message: string): void
}
const logging = <T extends Constructor<Element>>(superClass: T) => {
  class Logging extends superClass {
    protected prefix = '>'
    log(_message: string) {}
    override connectedCallback() {
      super.connectedCallback()
    }
  }
  return Logging as unknown as Constructor<Logs> & T
}
const Logging = defineModule('Logging', logging, { included: (Host) => new Host().log('included') })
class Panel extends mix(Element, Logging) {
  protected override render() {
    return this.prefix
  }
}
expectTypeOf(new Panel('div').on('click').log).toEqualTypeOf<(message: string) => void>()
expectTypeOf<ConstructorParameters<typeof Panel>>().toEqualTypeOf<[tag: string]>()
// @ts-expect-error not an element
mix(Object, Logging)

// LoopBack's style: the constraint is a class's public members.
type MixinTarget<T extends object> = Constructor<{ [P in keyof T]: T[P] }>
function booting<T extends MixinTarget<Element>>(superClass: T, _options = { isEager: true }) {
  return class extends superClass {
    static booted = 0
    boot() {
      return this.on('boot') !== undefined
    }
  }
}
const Booting = defineModule('Booting', booting)
const Flagged = defineModule('Flagged', [flag('open'), Logging], booting)
expectTypeOf(new (mix(Element, Logging, Booting))('div').boot()).toEqualTypeOf<boolean>()
expectTypeOf(mix(Element, Booting).booted).toEqualTypeOf<number>()
expectTypeOf(new (mix(Element, Flagged))('div').setOpen().boot()).toEqualTypeOf<boolean>()
// @ts-expect-error not an element
mix(Map, Booting)
// @ts-expect-error not an element
instantiate(Flagged)

// The handbook's style, with a constraint that another mixin meets, an abstract one, and one on statics.
const positioned = <T extends Constructor>(Base: T) =>
  class extends Base {
    position = 0
  }
function jumping<T extends AbstractConstructor<{ position: number }>>(Base: T) {
  abstract class Jumping extends Base {
    jump() {
      return ++this.position
    }
  }
  return Jumping
}
const finalizing = <T extends Constructor<Element> & { finalized: boolean }>(Base: T) =>
  class extends Base {
    isFinal() {
      return Base.finalized
    }
  }
const [Positioned, Jumping] = [defineModule('Positioned', positioned), defineModule('Jumping', jumping)]
expectTypeOf(new (mix(Object, Positioned, Jumping))().jump()).toEqualTypeOf<number>()
expectTypeOf(instantiate(defineModule('Jumping', [Positioned], jumping)).jump()).toEqualTypeOf<number>()
expectTypeOf(new (mix(Element, defineModule('Final', finalizing)))('div').isFinal()).toEqualTypeOf<boolean>()
// @ts-expect-error the position comes too late
mix(Object, Jumping, Positioned)
// @ts-expect-error not a mixin
defineModule('Twice', (n: number) => n * 2)
