// How `from` reads its argument. It is apart from `Seq`, since a chain that the bundler plug-in compiled has none.
import { needs } from '../../support/errors.js'
import { isAsyncIterable, isIterable } from '../../support/kinds.js'
import { type Chain, PLAN, WRAP } from './chain.js'
import { readable } from './one-shot.js'

/** If the argument is a synchronous chain, a `Seq` that goes on with its plan. */
export function continued(items: unknown): Chain | false | undefined {
  const plan = !Array.isArray(items) && (items as Partial<Chain> | undefined)?.[PLAN]
  return plan && !plan.isAsync && (items as Chain)[WRAP](plan)
}

/** What a run reads, for any other argument. */
export function itemsFrom(items: unknown): Iterable<unknown> {
  if (Array.isArray(items)) return items
  if (typeof items !== 'function' || isIterable(items) || isAsyncFunction(items)) return syncReadable(items)
  return { [Symbol.iterator]: () => syncReadable(items())[Symbol.iterator]() }
}

function isAsyncFunction(value: unknown): boolean {
  return typeof value === 'function' && value.constructor.name.startsWith('Async')
}

function syncReadable(items: unknown): Iterable<unknown> {
  if (isIterable(items)) return readable('from', items)
  const advice = isAsyncIterable(items) || isAsyncFunction(items) ? ' (fromAsync takes an async one)' : ''
  throw needs('from', `an iterable${advice}`, items)
}
