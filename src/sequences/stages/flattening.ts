import { isAsyncIterable, isIterable, isNested, isPromise } from '../../support/kinds.js'
import { ignore } from '../../support/promises.js'
import { watchPromises } from '../engine/async-cursor.js'
import { type Chain, PLAN, through } from '../engine/chain.js'
import { isRecorder } from '../engine/group.js'
import { type Plan, UNLISTED } from '../engine/plan.js'
import type { Block } from '../engine/stage.js'
import { leavesOf } from './leaves.js'
import { flatMapping, syncMap } from './passing.js'

export function flattened<Next>(chain: Chain, name: string, depth: number, listedAs = name): Next {
  const open = (value: unknown): Iterable<unknown> => {
    if (depth === 0 || !isNested(value)) return [value]
    return depth === 1 ? value : leavesOf(name, value, depth - 1)
  }
  return flatMapped(chain, listedAs, open)
}

/** An `AsyncSeq` would wait for the items, which a plan cannot do. It refuses them, or they would pass for values. */
export function flatMapped<T, Next>(chain: Chain<T>, name: string, block: Block<T>): Next {
  const { input } = chain[PLAN]
  if (!isRecorder(input) || !isOfAsyncChain(chain[PLAN])) return through(chain, name, flatMapping, block)
  const refuse = (): never => input.refuse('wait for nested async items in its plan: flatten them before it')
  const answers: Chain = through(chain, name, syncMap, block)
  const items: Chain = through(answers, UNLISTED, flatMapping, (answer) => {
    if (Array.isArray(answer) && answer.some(isPromise)) watchPromises(answer)
    return isAsyncIterable(answer) && !isIterable(answer) ? refuse() : answer
  })
  return through(items, UNLISTED, syncMap, (item) => {
    if (!isPromise(item)) return item
    item.catch(ignore)
    return refuse()
  })
}

function isOfAsyncChain({ input, isAsync }: Plan): boolean {
  return isRecorder(input) && input.outer ? isOfAsyncChain(input.outer) : isAsync
}
