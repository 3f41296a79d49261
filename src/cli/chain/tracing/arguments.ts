// The arguments of a method, which its flow follows as values, as callbacks or as keys.
import type * as Syntax from 'acorn'
import { isFunction, nameIn, textIn } from '../nodes.js'
import type { Trace } from './traced-values.js'
import { compareWhole, lose, noteOfField, other, tupleOf } from './traced-values.js'

export interface TracedArguments {
  /** The positions of the arguments. */
  positions: number[]
  /** The trace of an argument that is not a callback. */
  argument(position: number): Trace
  /** Follows the callback at a position, and gives the trace of its result. With no callback that is its first argument. */
  callback(position: number, ...given: Trace[]): Trace
  /** The same for a key or a figure, which may also be given by the names of fields, or be an option at that position. */
  keyOf(position: number, element: Trace, option?: string): Trace
  /** The argument at a position, if it is a text that is written out. */
  textAt(position: number): string | undefined
  /** Those that nothing has followed yet. */
  unfollowed: ReadonlySet<Syntax.AnyNode>
}

/** What the tracer of the calling function can tell. */
interface Scope {
  traceOf(node: Syntax.AnyNode): Trace
  resultOf(callback: Syntax.Function, given: Trace[]): Trace
  propertyOf(owner: Trace, name: string | undefined): Trace
  declares(name: string): boolean
}

export function argumentsOf(nodes: Syntax.AnyNode[], scope: Scope): TracedArguments {
  const unfollowed = new Set(nodes)

  function follow(node: Syntax.AnyNode | undefined, given: Trace[]): Trace {
    if (!node) return given[0] ?? other
    if (!isFunction(node)) return lose(tupleOf(...given))
    unfollowed.delete(node)
    return scope.resultOf(node, given)
  }

  /** The value in `{ by: … }`, if the node is that. Otherwise it is the node itself. */
  function optionIn(node: Syntax.AnyNode | undefined, option: string): Syntax.AnyNode | undefined {
    const [only, second] = node?.type === 'ObjectExpression' ? node.properties : []
    if (!node || only?.type !== 'Property' || nameIn(only) !== option || second) return node
    unfollowed.delete(node)
    return only.value
  }

  /** The name in `'city'` or `descending('city')`. */
  function fieldNameIn(node: Syntax.AnyNode | null | undefined): string | undefined {
    if (node?.type !== 'CallExpression' || scope.declares('descending')) return textIn(node)
    const isDescending = node.callee.type === 'Identifier' && node.callee.name === 'descending'
    return isDescending && node.arguments.length === 1 ? fieldNameIn(node.arguments[0]) : undefined
  }

  return {
    unfollowed,
    positions: [...nodes.keys()],
    argument(position) {
      const node = nodes[position]
      return node && unfollowed.delete(node) ? scope.traceOf(node) : other
    },
    textAt: (position) => textIn(nodes[position]),
    callback: (position, ...given) => follow(nodes[position], given),
    keyOf(position, element, option) {
      const node = option ? optionIn(nodes[position], option) : nodes[position]
      const isList = node?.type === 'ArrayExpression'
      const names = (isList ? node.elements : [node]).map(fieldNameIn)
      if (names.includes(undefined)) return follow(node, [element])
      const fields = names.map((name) => noteOfField(scope.propertyOf(element, name), { isWhole: true }))
      return isList ? compareWhole(tupleOf(...fields)) : (fields[0] as Trace)
    },
  }
}
