// `facets-ts/prebuilt`: all that the code which the bundler plug-in writes may import. The build adds the operations.
import { type CallFacts, checked } from '../arguments/arity.js'
import type { Loop } from '../engine/compiler/generate.js'
import { Prebuilt } from '../engine/prebuilt.js'
import { numbersIn, planOfRange, rangeInterval } from './ranges/bounds.js'

export { fieldKey } from '../arguments/keys.js'
export * from '../engine/prebuilt.js'
export { grouping, tallying } from '../stages/basic/holding.js'
export { keepingFirsts } from '../stages/keys/distinct.js'
export { ascending, fewAscending } from '../stages/sorting/sorter.js'

/** What stands for `range(start, end, step)`. */
export function chainOverRange(loop: Loop, start: unknown, end?: unknown, step?: number): Prebuilt {
  const interval = rangeInterval(start, end, step)
  return new Prebuilt(planOfRange('range', interval, numbersIn(interval)), loop)
}

type Method = ReturnType<typeof checked>

/** The method as `Seq` has it, from the class that the build has made for it alone. */
export function methodOf(
  Class: { prototype: object; method?: Method },
  name: string,
  facts: CallFacts,
): Method {
  Class.method ??= checked(name, Reflect.get(Class.prototype, name), facts)
  return Class.method
}
