// Parses a chain, once, and gathers all that the command needs to know of its text.
import { type AnyNode, type Expression, parse } from 'acorn'
import { full } from 'acorn-walk'
import type { ChainText } from './chain-text.js'
import { endOfIndependentCalls } from './independence.js'
import { nameIn } from './nodes.js'
import { traceRecords } from './tracer.js'

/** `code` is one expression in brackets, which starts with `this`. Gives nothing if it cannot be parsed. */
export function analyze(code: string): Partial<ChainText> {
  const tree = treeOf(code)
  if (!tree) return {}
  const nodes: AnyNode[] = []
  full(tree, (node) => nodes.push(node))
  // A chain that names its input twice runs on it twice.
  const runsOnce = nodes.filter(({ type }) => type === 'ThisExpression').length === 1
  const independentEnd = runsOnce && endOfIndependentCalls(tree)
  return {
    independentCode: independentEnd ? `${code.slice(0, independentEnd)})` : undefined,
    testedNames: nodes.flatMap(testedNamesIn),
    uses: traceRecords(tree, code.indexOf('this')),
    importsModules: nodes.some(({ type }) => type === 'ImportExpression'),
    ...namesIn(nodes),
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

function namesIn(nodes: AnyNode[]): Pick<ChainText, 'looseNames' | 'words'> {
  const callees = new Set<AnyNode>(
    nodes.flatMap((node) => (node.type === 'CallExpression' ? [node.callee] : [])),
  )
  const keys = nodes.flatMap((node) => (node.type === 'ObjectPattern' ? node.properties : []))
  const members = nodes.filter((node) => node.type === 'MemberExpression')
  const read = members.filter(
    (node) => node.object.type === 'Identifier' && !/^[A-Z]/.test(node.object.name) && !callees.has(node),
  )
  const texts = nodes.flatMap((node) =>
    node.type === 'Literal' && typeof node.value === 'string' ? [node.value] : [],
  )
  const named = (list: AnyNode[]) => list.flatMap((node) => nameIn(node) ?? [])
  const given = named(
    nodes.flatMap((node): AnyNode[] =>
      node.type === 'ObjectExpression'
        ? node.properties
        : node.type === 'AssignmentExpression'
          ? [node.left]
          : [],
    ),
  )
  // The library asks any value for such names as `then` and `length`.
  const isLoose = (name: string) =>
    !given.includes(name) && !(name in Array.prototype) && !/^(?:then|size|equals|toJSON)$/.test(name)
  return {
    looseNames: named([...read, ...keys]).filter(isLoose),
    words: [...named([...members, ...keys]), ...texts],
  }
}
