import { asynchronous, type Operations } from '../sequences/assembly/operations.js'
import { type Chain, finish, PLAN, WRAP } from '../sequences/engine/chain.js'
import { readable } from '../sequences/engine/one-shot.js'
import { type Plan, source } from '../sequences/engine/plan.js'
import type { Facts } from '../sequences/facts.js'
import { collecting } from '../sequences/stages/basic/endings.js'
import { messageProxy } from '../values/messages/functor.js'

/** `Seq`, or the bare `Operations` where no chain reaches the user, so that a bundle needs no other operation. */
export type ImmediateBase = abstract new (plan: Plan) => Operations<unknown, 'sync'>

/** The facts that a method needs. Its entry passes them, so that a bundle does without the whole table. */
export interface ImmediateFacts extends Pick<Facts, 'messages'> {
  /** Makes the result of a keyed operation. Only their entries import it, so that the others do without `ValueMap`. */
  readonly collect?: (entries: unknown[], collection: unknown, args: unknown[]) => unknown
}

type ImmediateClass = new (plan: Plan) => Chain

/**
 * The class of the chain behind a method such as `[1, 2].eachCons(2)`. A sequence that the operation makes is of this
 * class too, and so is turned into an array. A plain `Seq` that is only an element, as in `[from([1])].first()`, is not.
 */
function immediateClassOn(Base: ImmediateBase): ImmediateClass {
  return class Immediate extends Base {
    constructor(plan: Plan) {
      super(plan)
      this[PLAN] = plan
    }

    override [WRAP](plan: Plan): Chain {
      return plan.isAsync ? asynchronous.wrap(plan) : new Immediate(plan)
    }
  }
}

const classes = new Map<ImmediateBase, ImmediateClass>()

/** Gives the function that runs an operation on a collection, with an array as its result in place of a `Seq`. */
export function immediately(
  name: string,
  Base: ImmediateBase,
  facts: ImmediateFacts,
): (collection: unknown, ...args: unknown[]) => unknown {
  const Immediate = classes.get(Base) ?? immediateClassOn(Base)
  classes.set(Base, Immediate)

  return (collection, ...args) => {
    /** If messages are still to come, this gives a proxy that converts the result of the last. */
    function converted(result: unknown, messages: number): unknown {
      if (messages > 0)
        return messageProxy({}, (message, args) => converted(call(result, message, args), messages - 1))
      if (!(result instanceof Immediate)) return result
      if (result[PLAN].endless)
        throw new RangeError(`${name} has no end, so it cannot give an array: call lazy() before it`)
      const items: unknown[] = finish(result, 'toArray', collecting)
      return facts.collect ? facts.collect(items, collection, args) : items
    }

    const chain = new Immediate(source('from', readable('from', collection)))
    return converted(call(chain, name, args), messageCount(facts, args))
  }
}

/** How many messages follow the operation before there is a result, as `trim` does in `per('map').trim()`. */
function messageCount({ messages }: ImmediateFacts, [count = 1]: unknown[]): number {
  if (messages === 'counted') return count as number
  return messages ? 1 : 0
}

function call(receiver: unknown, name: string, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(receiver as object, name), receiver, args)
}
