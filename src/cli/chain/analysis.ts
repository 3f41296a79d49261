// Parses a chain, once, and gathers all that the command needs to know of its text.
import { type AnyNode, type Expression, parse } from 'acorn'
import { ancestor, full } from 'acorn-walk'
import { UsageError } from '../errors/usage-error.js'
import type { ChainText } from './chain-text.js'
import { endOfIndependentCalls } from './independence.js'
import { nameIn } from './nodes.js'
import { slipIn } from './slips.js'
import { traceRecords } from './tracing/tracer.js'

/** `code` is one expression in brackets, which starts with `this`. Gives nothing if it cannot be parsed. */
export function analyze(code: string): Partial<ChainText> {
  const tree = treeOf(code)
  if (!tree) return {}
  const nodes: AnyNode[] = []
  full(tree, (node) => nodes.push(node))
  const slip = nodes.map(slipIn).find(Boolean)
  if (slip) throw new UsageError(slip)
  // A chain that names its input twice runs on it twice.
  const runsOnce = nodes.filter(({ type }) => type === 'ThisExpression').length === 1
  const independentEnd = runsOnce && endOfIndependentCalls(tree)
  return {
    independentCode: independentEnd ? `${code.slice(0, independentEnd)})` : undefined,
    testedNames: nodes.flatMap(testedNamesIn),
    assignedNames: nodes.flatMap(assignedNamesIn),
    uses: traceRecords(tree, code.indexOf('this')),
    importsModules: nodes.some(({ type }) => type === 'ImportExpression'),
    hasSpread: nodes.some(
      (node) => node.type === 'ObjectExpression' && node.properties[0]?.type === 'SpreadElement',
    ),
    looseNames: looseNamesIn(nodes),
    outerNames: outerNamesIn(tree),
  }
}

function treeOf(code: string): Expression | undefined {
  try {
    const [statement, another] = parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body
    return statement?.type === 'ExpressionStatement' && !another ? statement.expression : undefined
  } catch {
    // Node reports the mistake when it compiles the chain.
    return undefined
  }
}

/** It knows only of parameters, so it may name a variable too many. */
function outerNamesIn(tree: Expression): string[] {
  const names: string[] = []
  ancestor(tree, {
    Identifier({ name }, _state, owners) {
      if (!owners.some((owner) => 'params' in owner && owner.params.some((param) => binds(param, name))))
        names.push(name)
    },
  })
  return names
}

function binds(pattern: AnyNode | null, name: string): boolean {
  if (pattern?.type === 'ArrayPattern') return pattern.elements.some((part) => binds(part, name))
  if (pattern?.type === 'ObjectPattern')
    return pattern.properties.some((part) => part.type === 'Property' && binds(part.value, name))
  return pattern?.type === 'Identifier' && pattern.name === name
}

function testedNamesIn(node: AnyNode): (string | undefined)[] {
  const nameOf = (tested: AnyNode | undefined) => [
    tested?.type === 'Literal' ? String(tested.value) : undefined,
  ]
  if (node.type === 'BinaryExpression' && node.operator === 'in') return nameOf(node.left)
  if (node.type !== 'CallExpression') return []
  const { callee } = node
  const method = nameIn(
    callee.type === 'MemberExpression' && nameIn(callee) === 'call' ? callee.object : callee,
  )
  return /^(hasOwn|hasOwnProperty)$/.test(method ?? '') ? nameOf(node.arguments.at(-1)) : []
}

function assignedNamesIn(node: AnyNode): (string | undefined)[] {
  const assigners = /^(?:assign|set|definePropert\w+|setPrototypeOf)$/
  const isAssigner =
    node.type === 'MemberExpression' &&
    node.object.type === 'Identifier' &&
    /^(?:Object|Reflect)$/.test(node.object.name) &&
    assigners.test(nameIn(node) ?? '')
  if (isAssigner || node.type === 'ImportExpression') return [undefined]
  if (node.type !== 'AssignmentExpression' || node.left.type === 'Identifier') return []
  return [nameIn(node.left)]
}

function looseNamesIn(nodes: AnyNode[]): string[] {
  const callees = new Set<AnyNode>(
    nodes.flatMap((node) => (node.type === 'CallExpression' ? node.callee : [])),
  )
  const isOfVariable = (node: AnyNode) =>
    node.type === 'MemberExpression' && node.object.type === 'Identifier' && !/^[A-Z]/.test(node.object.name)
  const keysOf = (type: 'ObjectPattern' | 'ObjectExpression') =>
    nodes.flatMap((node): AnyNode[] => (node.type === type ? node.properties : []))
  const read = [
    ...nodes.filter((node) => isOfVariable(node) && !callees.has(node)),
    ...keysOf('ObjectPattern'),
  ]
  const given = keysOf('ObjectExpression').map(nameIn)
  // The library asks any value for such names as `then` and `length`.
  const isLoose = (name: string) =>
    !given.includes(name) && !(name in Array.prototype) && !/^(?:then|size|equals|toJSON)$/.test(name)
  return read.flatMap((node) => nameIn(node) ?? []).filter(isLoose)
}
