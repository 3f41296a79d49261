// Finds how much of a chain could run on several threads at once, by its text: the calls whose arguments keep no state
// and have no effects. Anything that this file does not know counts as having both.
import type { AnyNode, CallExpression, Expression } from 'acorn'
import { fullAncestor } from 'acorn-walk'
import { isFunction, nameIn } from './nodes.js'

const words = (list: string) => new Set(list.split(' '))

const pureGlobals = words(
  'undefined NaN Infinity Math Number String Boolean BigInt Array Object JSON Date RegExp Set Map URL Intl Error ' +
    'parseInt parseFloat isNaN isFinite decodeURI decodeURIComponent encodeURI encodeURIComponent ' +
    'from range upto startOf periodOf descending collated compare equal matches between atLeast atMost clamp',
)

/** These give another result each time, or lead to what all of a program shares. */
const impureProperties = words(
  'random now sample shuffle constructor prototype __proto__ getPrototypeOf setPrototypeOf ' +
    'assign defineProperty defineProperties bind call apply',
)

/** The position in the text at which its leading calls that are independent of each other's elements end. */
export function endOfIndependentCalls(chain: Expression): number | undefined {
  const calls = callsIn(chain)
  const first = calls.findIndex(
    (call) => nameIn(call.callee) === 'then' || !call.arguments.every(isIndependent),
  )
  return (first < 0 ? calls : calls.slice(0, first)).at(-1)?.end
}

/** The calls in `this.a().b()`, in order, as far as they follow each other directly. */
function callsIn(chain: AnyNode): CallExpression[] {
  const links: AnyNode[] = []
  let link = chain
  for (let inner = innerOf(link); inner; inner = innerOf(link)) {
    links.unshift(link)
    link = inner
  }
  const isInTurn = (node: AnyNode, at: number) =>
    at % 2 === 0 ? node.type === 'MemberExpression' && !node.computed : node.type === 'CallExpression'
  const end = links.findIndex((node, at) => !isInTurn(node, at))
  const direct = link.type === 'ThisExpression' ? links.slice(0, end < 0 ? undefined : end) : []
  return direct.filter((node) => node.type === 'CallExpression')
}

function innerOf(link: AnyNode): AnyNode | undefined {
  if (link.type === 'CallExpression') return link.callee
  if (link.type === 'MemberExpression') return link.object
  return link.type === 'ChainExpression' ? link.expression : undefined
}

/**
 * State would have to be in a variable that outlives a call. So a function may use its own variables, and beyond those
 * only read the first parameter of the outermost callback, which is an element or a summary's group.
 */
function isIndependent(argument: AnyNode): boolean {
  const owners = declarationsIn(argument)
  const shared = isFunction(argument) && argument.params[0] ? namesBoundBy(argument.params[0]) : []
  let isSo = true
  fullAncestor(argument, (node, _, ancestors) => {
    const functions = (ancestors as AnyNode[]).filter((outer) => owners.has(outer))
    const ownerOf = (name: string) => functions.findLast((outer) => owners.get(outer)?.has(name))
    const isOwn = (target: AnyNode) =>
      target.type === 'Identifier' && functions.length > 0 && ownerOf(target.name) === functions.at(-1)
    if (node.type === 'Identifier') {
      const owner = ownerOf(node.name)
      const isShared = owner === argument && shared.includes(node.name)
      isSo &&= owner ? isOwn(node) || isShared : pureGlobals.has(node.name)
    } else isSo &&= isHarmless(node as AnyNode, isOwn)
  })
  return isSo
}

function isHarmless(node: AnyNode, isOwn: (target: AnyNode) => boolean): boolean {
  switch (node.type) {
    case 'ThisExpression':
    case 'AwaitExpression':
    case 'YieldExpression':
    case 'ImportExpression':
    case 'ClassExpression':
    case 'ClassDeclaration':
    case 'TaggedTemplateExpression':
      return false
    case 'AssignmentExpression':
      return isOwn(node.left)
    case 'ForOfStatement':
    case 'ForInStatement':
      return node.left.type === 'VariableDeclaration' || isOwn(node.left)
    case 'UpdateExpression':
      return isOwn(node.argument)
    case 'UnaryExpression':
      return node.operator !== 'delete'
    case 'ObjectPattern':
      return node.properties.every((part) => !impureProperties.has(nameIn(part) ?? ''))
    case 'MemberExpression':
      return !isImpureMember(node.object, nameIn(node))
    case 'CallExpression':
    case 'NewExpression': {
      const { callee } = node
      if (callee.type === 'MemberExpression') return nameIn(callee) !== undefined
      const isClock = callee.type === 'Identifier' && callee.name === 'Date'
      return !isClock || (node.type === 'NewExpression' && node.arguments.length > 0)
    }
    default:
      return true
  }
}

function isImpureMember(object: AnyNode, name: string | undefined): boolean {
  const isGlobal = object.type === 'Identifier' && /^[A-Z]/.test(object.name)
  // `RegExp.$1` is what the last match left behind.
  if (isGlobal && (name === undefined || object.name === 'RegExp')) return true
  return impureProperties.has(name ?? '')
}

/** The names that each function in the tree declares. */
function declarationsIn(tree: AnyNode): Map<AnyNode, Set<string>> {
  const owners = new Map<AnyNode, Set<string>>()
  const declare = (owner: AnyNode | undefined, patterns: AnyNode[]) =>
    owner && owners.set(owner, new Set([...(owners.get(owner) ?? []), ...patterns.flatMap(namesBoundBy)]))
  fullAncestor(tree, (node, _, ancestors) => {
    const isDeclaring = (outer: AnyNode) => 'params' in outer
    if ('params' in node) declare(node, node.params)
    if (node.type === 'VariableDeclarator') declare((ancestors as AnyNode[]).findLast(isDeclaring), [node.id])
  })
  return owners
}

function namesBoundBy(pattern: AnyNode | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name]
    case 'AssignmentPattern':
      return namesBoundBy(pattern.left)
    case 'RestElement':
      return namesBoundBy(pattern.argument)
    case 'Property':
      return namesBoundBy(pattern.value)
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesBoundBy)
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesBoundBy)
    default:
      return []
  }
}
