import { needs } from '../../../support/errors.js'
import { deliver, deliverOne, sender } from '../../../values/messages/send.js'
import type { Chain } from '../../engine/chain.js'
import { type Facts, factsOf } from '../../facts.js'
import type { PerOperation } from '../../types/messages.js'

type Operation = (this: Chain, ...args: unknown[]) => unknown

/** Gives the function that runs the operation with a message for its callback. */
export function perMessage(
  chain: Chain,
  operation: PerOperation,
  others: unknown[],
): (message: string, args: unknown[]) => unknown {
  const known = typeof operation === 'string' ? factsOf(operation) : undefined
  if (!known?.per) throw needs('per', 'the name of an operation that takes a callback', operation)
  const run = (chain as unknown as Record<PerOperation, Operation>)[operation]
  const [first, ...rest] = others
  return (message, args) => {
    const block = blockFor(known, message, args)
    return run.apply(chain, known.isCallbackLast ? [first, block, ...rest] : [block, ...others])
  }
}

function blockFor({ callbackGets }: Facts, message: string, args: unknown[]): unknown {
  if (callbackGets === 'entry') return (receiver: unknown) => deliver(receiver, message, args)
  if (callbackGets !== 'pair') return sender(message, args)
  // The index is a rest parameter, because `mapCons` and others read the block's `length`.
  return (receiver: unknown, partner: unknown, ...[index]: number[]) =>
    args.length > 0
      ? deliver(receiver, message, [partner, ...args], index)
      : deliverOne(receiver, message, partner, index)
}
