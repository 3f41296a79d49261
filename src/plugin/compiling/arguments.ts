// What a build can know of an argument, and the values that stand for it while its operation is tried out.
import type { AnyNode, Function as FunctionNode } from 'acorn'
import { textOf } from '../syntax.js'

function callback(length: number, isAsync = false): () => unknown {
  return Object.defineProperty(isAsync ? async () => {} : () => {}, 'length', { value: length })
}

/** For a literal, a value that no operation can tell from it before the chain runs. */
export function knownValueOf(node: AnyNode): [value: unknown] | undefined {
  if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression')
    return node.generator ? undefined : [callback(lengthOf(node), node.async)]
  if (node.type === 'Literal') return 'regex' in node ? undefined : [node.value]
  if (node.type === 'ArrayExpression') {
    const texts = node.elements.map((element) => (element ? textOf(element) : undefined))
    return texts.includes(undefined) ? undefined : [texts]
  }
  return textOf(node) === undefined ? undefined : [textOf(node)]
}

function lengthOf({ params }: FunctionNode): number {
  const optional = params.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement')
  const isTyped = params[0]?.type === 'Identifier' && params[0].name === 'this'
  return (optional < 0 ? params.length : optional) - (isTyped ? 1 : 0)
}

/** One value of each kind that an operation may treat in a way of its own. Any other argument may be any of them. */
// biome-ignore format: a list reads best in rows
export const ANY_VALUE = [
  undefined, null, true, 0, 1, 2, 0.5, Infinity, 1n, 'name', '+', [], ['name', 'other'], {}, /pattern/, new Set(), Number,
  callback(0), callback(1), callback(2),
]

/** An argument that need not be a literal, because one check is all that its operation makes of it. */
export interface Parameter {
  readonly check?: 'requireFunction' | 'requireCount'
  /** A value that passes the check, and that is recognized in a plan. */
  sample(): unknown
}

let lastCount = 2 ** 40

export const FUNCTION: Parameter = { check: 'requireFunction', sample: () => callback(1) }
export const COUNT: Parameter = { check: 'requireCount', sample: () => ++lastCount }
export const UNCHECKED: Parameter = { sample: () => Symbol() }
