// module-declarations.test.ts also uses this module through its emitted declaration.
import { expectTypeOf } from 'expect-type'
import { type Constructor, defineModule, type Module, mix } from 'facets-ts/module'

export interface Ticks {
  tick(): this
}

export const Ticking: Module<Ticks> = defineModule(
  'Ticking',
  (Base) =>
    class extends Base {
      tick() {
        return this
      }
    },
)

const Sized = defineModule('Sized', (Base: Constructor<{ size: number }>) => class extends Base {})
class Queue extends mix(
  class {
    size = 0
  },
  Sized,
  Ticking,
) {}

expectTypeOf(new Queue().tick().size).toBeNumber()
