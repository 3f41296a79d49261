import { needs, show } from '../../support/errors.js'
import { isInstance, isMissing } from '../../support/kinds.js'
import { calculate, operators } from './operators.js'
import type { Arguments, Message, Reply } from './vocabulary.js'

/** The key under which a block tells the loop compiler what message it sends. */
export const MESSAGE: unique symbol = Symbol('message')

export interface MessageBlock {
  (receiver: unknown, index: number): unknown
  [MESSAGE]?: {
    readonly name: string
    readonly hasArguments: boolean
    readonly reply: Replier
  }
}

/**
 * Finishes sending a message, given the receiver's member of that name. The look-up is left to the caller, so that a
 * compiled loop can do it in a place where V8 sees only one name.
 */
type Replier = (receiver: unknown, member: unknown, index?: number) => unknown

type Members = Record<string, unknown> | undefined

/**
 * Sends one message: calls the method of that name, or else applies the operator, or else reads the property.
 *
 * A name that the value lacks is a `TypeError`, as are `constructor` and `__proto__`.
 *
 * @example
 * send(1, '+', 2) // => 3
 * send('a,b', 'split', ',') // => ['a', 'b']
 * send([1, 2], 'length') // => 2
 * @ruby `send`, `public_send`, `object_send`
 */
export function send<T, Name extends Message<T>, Given extends Arguments<T, Name>>(
  value: T,
  message: Name,
  ...args: Given
): Reply<T, Name, Given>
export function send(value: unknown, message: string, ...args: unknown[]): unknown {
  requireMessage('send', message)
  return args.length === 1 ? deliverOne(value, message, args[0]) : deliver(value, message, args)
}

/** Whether a name leads to a value's class or prototype, where no message may go. */
export function isOffLimits(name: string): boolean {
  return name === 'constructor' || (name.startsWith('__') && name in Object.prototype) || name === '__proto__'
}

export function requireMessage(operation: string, name: unknown): void {
  if (typeof name !== 'string') throw needs(operation, "a message's name", name)
  if (isOffLimits(name)) throw needs(operation, 'a message that does not reach a class or prototype', name)
}

export function deliver(receiver: unknown, name: string, args: unknown[], index?: number): unknown {
  return replyTo(receiver, (receiver as Members)?.[name], name, args, index)
}

/** The same with one argument. Two numbers need no look-up of a method, which takes far longer than their operator. */
export function deliverOne(receiver: unknown, name: string, operand: unknown, index?: number): unknown {
  const areNumbers = typeof receiver === 'number' && typeof operand === 'number'
  return (
    (areNumbers ? calculate(name, receiver, operand) : undefined) ?? deliver(receiver, name, [operand], index)
  )
}

/** A callback that sends one message to each element. */
export function sender(name: string, args: unknown[]): MessageBlock {
  const [operand] = args
  const block: MessageBlock = (receiver, index) =>
    args.length === 1 ? deliverOne(receiver, name, operand, index) : deliver(receiver, name, args, index)
  const reply: Replier = (receiver, member, index) =>
    typeof receiver === 'number' && member === undefined
      ? block(receiver, index as number)
      : replyTo(receiver, member, name, args, index)
  block[MESSAGE] = { name, hasArguments: args.length > 0, reply }
  return block
}

function replyTo(receiver: unknown, member: unknown, name: string, args: unknown[], index?: number): unknown {
  if (typeof member === 'function') return Reflect.apply(member, receiver, args)
  const operator = operators.get(name)
  let problem: string
  if (operator && args.length === 1) {
    try {
      const result = operator(receiver, args[0])
      if (result !== undefined) return result
      problem = `the operator does not join it with ${show(args[0])}`
    } catch (error) {
      if (!isInstance(error, TypeError)) throw error
      problem = error.message
    }
  } else if (member !== undefined || (!isMissing(receiver) && name in Object(receiver))) {
    if (args.length === 0) return member
    problem = 'that is a property, which takes no arguments'
  } else {
    problem = operator
      ? `an operator takes one argument, not ${args.length}`
      : 'it has no method or property of that name'
  }
  const place = index === undefined ? '' : ` at index ${index}`
  throw new TypeError(`cannot send ${show(name)} to ${show(receiver)}${place}: ${problem}`)
}
