// What an operator, or a call of one of the language's own functions, shows about the values that it is given.
import type { BinaryExpression, CallExpression, NewExpression, UnaryExpression } from 'acorn'
import { isNullish, isText, nameIn } from './nodes.js'
import {
  calculateWith,
  compareBySize,
  constantOf,
  either,
  lose,
  noteOfField,
  noteTest,
  other,
  productOf,
  type Trace,
} from './traces.js'

export function traceOperator(
  node: UnaryExpression | BinaryExpression,
  operands: Trace[],
  isNested: boolean,
): Trace {
  const { operator } = node
  const nodes = node.type === 'UnaryExpression' ? [node.argument] : [node.left, node.right]
  const isEquality = /^[=!]==?$/.test(operator)
  const isOrder = /^[<>]=?$/.test(operator)
  const [left = other, right = other] = operands
  if (isEquality || isOrder || operator === '-') {
    const manner = { isStrict: /^[=!]==$/.test(operator), isNested }
    noteComparison(left, right, manner)
    noteComparison(right, left, manner)
  }
  const isUnaryPlus = operator === '+' && node.type === 'UnaryExpression'
  if (isUnaryPlus) noteOfField(left, { isText: true })
  const isComparedWithMissing = isEquality && nodes.some(isNullish)
  const isArithmetic = /^(?:[-*/%]|\*\*)$/.test(operator)
  for (const operand of operands) {
    if (isEquality || isOrder || operator === '!' || operator === 'typeof') noteTest(operand)
    if (isComparedWithMissing) noteOfField(operand, { isComparedWithMissing })
    else if (isArithmetic) calculateWith(noteOfField(operand, { isOperand: true }))
    else if (isOrder && !nodes.some(isText)) compareBySize(operand)
    else if (operator !== '!') lose(operand)
  }
  if (!isArithmetic && !isUnaryPlus) return other
  if (operator === '*' || node.type === 'UnaryExpression') return productOf(operands)
  return productOf(operator === '/' || operator === '%' ? [left] : [])
}

/** `&&`, `||` and `??`. A number as the default, as in `r.tip ?? 0`, shows that the field is taken for one. */
export function traceDefault(value: Trace, fallback: Trace): Trace {
  if (fallback.kind === 'constant' && fallback.constant.type === 'number')
    noteOfField(value, { isNumeric: true })
  return either([noteTest(value), fallback])
}

function noteComparison(
  field: Trace,
  partner: Trace,
  manner: { isStrict: boolean; isNested: boolean },
): void {
  if (field.kind !== 'field' || partner.kind !== 'constant') return
  for (const use of field.uses) use.comparisons.push({ ...partner.constant, ...manner })
  if ('text' in partner.constant && /^-?\d/.test(partner.constant.text)) noteOfField(field, { isText: true })
}

export const convertsText = (name: string): boolean => /^(Number|String|parseFloat|parseInt)$/.test(name)

/** A call that is not of an operation. All that it is given is lost, and so is the object that it is a method of. */
export function traceOtherCall(
  { callee, type }: CallExpression | NewExpression,
  receiver: Trace,
  given: Trace[],
): Trace {
  for (const trace of [receiver, ...given]) lose(trace)
  const name = callee.type === 'Identifier' ? callee.name : (nameIn(callee) ?? '')
  if (convertsText(name)) noteOfField(given[0] ?? other, { isText: true })
  if (name in String.prototype && !(name in Number.prototype)) noteOfField(receiver, { isText: true })
  if (name === (type === 'NewExpression' ? 'Date' : 'startOf')) return constantOf({ type: 'date' })
  const owner =
    callee.type === 'MemberExpression' && callee.object.type === 'Identifier' && callee.object.name
  if (owner === 'Math' && /^(abs|round|floor|ceil|trunc|sqrt)$/.test(name))
    return productOf(given.slice(0, 1))
  return owner === 'Date' || name === 'getTime' ? constantOf({ type: 'number' }) : other
}
