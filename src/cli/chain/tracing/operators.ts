// What an operator, or a call of one of the language's own functions, shows about the values that it is given.
import type { BinaryExpression, CallExpression, NewExpression, UnaryExpression } from 'acorn'
import { nameIn } from '../nodes.js'
import type { Comparison } from '../record-use.js'
import {
  anyFieldOf,
  arrayOf,
  calculateWith,
  constantOf,
  lose,
  merged,
  noteOfField,
  other,
  propertyOf,
  sourcesIn,
  type Trace,
  tupleOf,
} from './traced-values.js'

export function traceOperator({ operator }: UnaryExpression | BinaryExpression, operands: Trace[]): Trace {
  const [left = other, right = other] = operands
  const manner = mannerOf(operator)
  if (manner) {
    noteComparison(left, right, manner, operator === '<=')
    noteComparison(right, left, manner, operator === '>=')
  }
  const isArithmetic = /^(?:[-*/%]|\*\*)$/.test(operator)
  // These ask only whether a record is there.
  const isTest =
    operator === '!' || operator === 'typeof' || (manner !== 'order' && manner && operands.some(isMissing))
  if (operator === 'in' && left.kind === 'constant' && 'text' in left.constant)
    propertyOf(right, left.constant.text)
  else if (!isTest) operands.forEach(isArithmetic ? calculateWith : lose)
  return isArithmetic ? constantOf({ type: 'number' }) : other
}

function mannerOf(operator: string): Comparison['manner'] | undefined {
  if (operator === '===' || operator === '!==') return 'strict'
  if (operator === '==' || operator === '!=') return 'loose'
  return /^[<>]=?$/.test(operator) ? 'order' : undefined
}

const isMissing = (trace: Trace) =>
  trace.kind === 'constant' && (trace.constant.type === 'null' || trace.constant.type === 'undefined')

export function noteComparison(
  field: Trace,
  partner: Trace,
  manner: Comparison['manner'],
  isLast = false,
): void {
  if (field.kind !== 'field' || partner.kind !== 'constant') return
  for (const use of field.uses) use.comparisons.push({ ...partner.constant, manner, isLast })
}

/** A call that is not of an operation. Unless it is known, all that it is given is lost, and so is its receiver. */
export function traceOtherCall(
  { callee, type }: CallExpression | NewExpression,
  receiver: Trace,
  given: Trace[],
): Trace {
  const name = callee.type === 'Identifier' ? callee.name : (nameIn(callee) ?? '')
  const owner =
    callee.type === 'MemberExpression' && callee.object.type === 'Identifier' && callee.object.name
  const [first = other] = given
  if (owner === 'Object' && name === 'assign') return traceAssign(given)
  if (owner === 'Object' && name === 'values') return arrayOf(anyFieldOf(first))
  if (name === 'includes' && receiver.kind === 'array') noteComparison(receiver.element, first, 'strict')
  if (name === 'Set' && first.kind === 'tuple' && sourcesIn(first).length === 0)
    return { ...first, isOpen: true }
  if (/^(?:includes|has)$/.test(name) && receiver.kind === 'tuple')
    for (const part of receiver.parts.values()) noteComparison(first, part, 'strict')
  lose(tupleOf(receiver, ...given))
  if (name === (type === 'NewExpression' ? 'Date' : 'startOf')) return constantOf({ type: 'date' })
  return owner === 'Date' || name === 'getTime' ? constantOf({ type: 'number' }) : other
}

/** The first is changed in place, and may be read again by its own name. */
function traceAssign(given: Trace[]): Trace {
  const whole = merged(given)
  const [first = other, ...rest] = given
  const areKnown = rest.every((part) => part.kind === 'object' && !part.isOpen)
  const names = rest.flatMap((part) => ('parts' in part ? [...part.parts.keys()] : []))
  if (first.kind !== 'record' || !areKnown) lose(first)
  else for (const name of names) noteOfField(propertyOf(first, name), { isAssigned: true })
  return whole
}
