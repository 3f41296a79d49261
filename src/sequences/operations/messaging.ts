import { requireInteger } from '../../support/errors.js'
import { messageProxy } from '../../values/messages/functor.js'
import { requireMessage, sender } from '../../values/messages/send.js'
import type { Arguments, Message, Reply } from '../../values/messages/vocabulary.js'
import { refuseSurplus } from '../arguments/arity.js'
import { asyncDriverOf, Chain, type Mode, PLAN, type Settled, through } from '../engine/chain.js'
import { iterate } from '../engine/drivers.js'
import { UNLISTED } from '../engine/plan.js'
import { allMatch } from '../stages/basic/matching.js'
import { awaitingMap } from '../stages/basic/passing.js'
import { distinct } from '../stages/keys/distinct.js'
import { sendElementwise } from '../stages/messages/elementwise.js'
import { perMessage } from '../stages/messages/per.js'
import { flattened } from '../stages/nesting/flattening.js'
import type {
  Accumulation,
  Broadcast,
  Elementwise,
  Every,
  Per,
  PerArguments,
  PerOperation,
} from '../types/messages.js'
import type { Next } from '../types/signatures.js'

/**
 * Writing a method call, or _message_, in place of a callback. To _send_ a message to an element is to call its method
 * of that name. If it has no such method, the name is applied as an operator, such as `+`, or read as a property. Any
 * other name is a `TypeError`.
 */
export abstract class Messaging<T, M extends Mode> extends Chain<T, M> {
  /**
   * Makes the call that follows it on each element, so `every.trim()` is short for `map((text) => text.trim())`.
   * `every(test)` is the same as `all(test)`.
   *
   * @example
   * from([' fig', 'plum ']).every.trim().every.length().toArray() // => [3, 4]
   * from([1, 2]).every['+'](3).toArray() // => [4, 5]
   * from([1, 2]).every((n) => n > 0) // => true
   * @ruby `every`, `fx`
   */
  get every(): Every<T, M> {
    const all = (...pattern: unknown[]): unknown => {
      refuseSurplus('every', 1, ...pattern)
      return allMatch(this, 'every', pattern)
    }
    return messageProxy(all, (message, args) => sent(this, `every.${message}`, message, args))
  }

  /**
   * Calls the named method or operator on each element with `args`, and gives the results.
   *
   * @example
   * from([1, 2]).mapSend('*', 3).toArray() // => [3, 6]
   * @ruby `map_send`
   */
  mapSend<Name extends Message<T>, Given extends Arguments<T, Name>>(
    message: Name,
    ...args: Given
  ): Next<Settled<Reply<T, Name, Given>, M>, M> {
    requireMessage('mapSend', message)
    return sent(this, 'mapSend', message, args)
  }

  /**
   * Runs the named operation, and uses the call that follows as its callback. So `per('sortBy').length()` is short for
   * `sortBy((word) => word.length)`. `args` are the operation's other arguments.
   *
   * If the operation gives its callback two values, as `reduce` does, the call is made on the first, with the second as
   * its first argument.
   *
   * @example
   * from([1, 2, 3]).per('select')['>'](1).toArray() // => [2, 3]
   * from(['plum', 'fig']).per('sortBy').length().toArray() // => ['fig', 'plum']
   * from([1, 2, 3]).per('reduce', 10)['+']() // => 16
   * @ruby `per`, `apply`
   */
  per<Operation extends PerOperation, Given extends PerArguments<T, Operation>>(
    operation: Operation,
    ...args: Given
  ): Per<T, M, Operation, Given> {
    return messageProxy({}, perMessage(this, operation, args))
  }

  /**
   * Applies the method or operator that follows it element by element, as in vector arithmetic.
   *
   * If the argument is an array, each element is paired with the item at the same index. Unequal lengths are a
   * `RangeError`. With several arguments, it gives one array of results for each argument. With `times`, the call is
   * repeated on its own result, that many times in all.
   *
   * @example
   * from([1, 2]).ewise()['+']([10, 20]).toArray() // => [11, 22]
   * from([1, 2]).ewise()['+']([4, 5], 3).toArray() // => [[5, 7], [4, 5]]
   * from([1, 2]).ewise(2)['*'](3).toArray() // => [9, 18]
   * @ruby `ewise`, `elementwise`
   * @cost With several arguments, holds all the results.
   */
  ewise(times = 1): Elementwise<T, M> {
    requireInteger('ewise', times, 0)
    return messageProxy({}, (message, operands) => sendElementwise(this, times, message, operands))
  }

  /**
   * Makes the call that follows it on each element, flattens the results, and drops repeats. With `depth`, that many
   * calls follow, and each is made on the flattened results of the one before.
   *
   * @example
   * from([{ tags: ['new', 'red'] }, { tags: ['sale', 'new'] }]).accumulate().tags().toArray() // => ['new', 'red', 'sale']
   * from([{ tags: ['new', 'red'] }, { tags: ['sale'] }]).accumulate(2).tags().length().toArray() // => [3, 4]
   * @ruby `accumulate`
   * @cost Holds each distinct result.
   */
  accumulate<Depth extends number = 1>(depth: Depth = 1 as Depth): Accumulation<T, M, Depth> {
    return accumulating(this, 'accumulate', depth, (results) => distinct(results, UNLISTED))
  }

  /**
   * Like `accumulate`, but keeps repeated results.
   *
   * @example
   * from([{ tags: ['new'] }, { tags: ['new'] }]).accumulateAll().tags().toArray() // => ['new', 'new']
   * @ruby `accumulate_all`
   */
  accumulateAll<Depth extends number = 1>(depth: Depth = 1 as Depth): Accumulation<T, M, Depth> {
    return accumulating(this, 'accumulateAll', depth, (results) => results)
  }

  /**
   * Like `every`, but any number of calls can follow it, and each is made on the results of the one before. Iterate
   * over the last to get its results.
   *
   * @example
   * [...from([1, 2]).broadcast()['+'](3)['*'](2)] // => [8, 10]
   */
  broadcast(): Broadcast<T, M> {
    return broadcasting(this)
  }
}

function sent<Next = Chain>(chain: Chain, name: string, message: string, args: unknown[]): Next {
  return through(chain, name, awaitingMap, sender(message, args))
}

function accumulating<Proxy>(
  chain: Chain,
  name: string,
  depth: number,
  conclude: (results: Chain) => Chain,
): Proxy {
  requireInteger(name, depth, 1)
  return messageProxy({}, (message, args) => {
    const results: Chain = flattened(
      sent(chain, `${name}.${message}`, message, args),
      name,
      Infinity,
      UNLISTED,
    )
    return depth > 1 ? accumulating(results, name, depth - 1, conclude) : conclude(results)
  })
}

function broadcasting<Proxy>(chain: Chain): Proxy {
  const plan = chain[PLAN]
  const iterable = plan.isAsync
    ? { [Symbol.asyncIterator]: () => asyncDriverOf(chain).iterate(plan) }
    : { [Symbol.iterator]: () => iterate(plan) }
  return messageProxy(iterable, (message, args) =>
    broadcasting(sent(chain, `broadcast.${message}`, message, args)),
  )
}
