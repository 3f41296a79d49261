// Questions about the nodes of a syntax tree.
import type { AnyNode, ArrowFunctionExpression, FunctionExpression } from 'acorn'

export function isFunction(node: AnyNode | undefined): node is ArrowFunctionExpression | FunctionExpression {
  return node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression'
}

/** The name in `r.city`, `r['city']` or `{ city: … }`, or `undefined` if it is computed when the chain runs. */
export function nameIn(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return undefined
  const key = node.type === 'Property' ? node.key : node.property
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !node.computed ? key.name : undefined
}

/** The text of a string literal. */
export function textIn(node: AnyNode | null | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}
