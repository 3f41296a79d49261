// Finds the calls of the package's functions in a module, each with the calls that follow it.
import type { AnyNode, CallExpression, Identifier, ImportDeclaration } from 'acorn'
import { PACKAGE } from '../files.js'
import { type Place, textOf, variableAt } from '../syntax.js'

export interface Call {
  readonly name: string
  /** Where the name stands. */
  readonly token: Identifier
  readonly node: CallExpression
}

export interface Found {
  /** The imported name that it starts with. */
  readonly root: AnyNode
  readonly source: Call
  readonly calls: Call[]
  /** Whether what the last call gives is iterated there and then. */
  readonly isIterated: boolean
}

export function importsIn(places: Place[]): ImportDeclaration[] {
  const declarations = places.flatMap(({ node }) => (node.type === 'ImportDeclaration' ? node : []))
  return declarations.filter(({ source }) => source.value === PACKAGE)
}

/** Each place where an imported name is used, or declared again. */
export function usesOf(name: string, places: Place[]): Place[] {
  return places.filter(
    (place) => variableAt(place) === name && place.parent?.parent?.node.type !== 'ImportDeclaration',
  )
}

/** Whether this may be a declaration. To be called, or to have a member read, is surely none. */
export const mayDeclare = ({ role }: Place): boolean => role !== 'callee' && role !== 'object'

export function chainsIn(places: Place[]): Found[] {
  return importsIn(places)
    .flatMap(({ specifiers }) => specifiers)
    .flatMap((specifier) => {
      const uses = usesOf(specifier.local.name, places)
      const shadows = uses.filter(mayDeclare).map(scopeAround)
      const isShadowed = ({ node }: Place) =>
        shadows.some(({ start, end }) => start <= node.start && node.end <= end)
      return uses.filter((use) => !isShadowed(use)).flatMap((use) => chainAt(use, specifier) ?? [])
    })
}

/** No declaration reaches beyond the function that it is in, or else beyond its statement at the top of the module. */
function scopeAround({ parent, role }: Place): AnyNode {
  // The name of a function is declared outside of it.
  let scope = (role === 'id' && parent?.parent?.parent ? parent.parent : parent) as Place
  while (!('params' in scope.node && 'body' in scope.node) && scope.parent?.parent) scope = scope.parent
  return scope.node
}

function chainAt(root: Place, specifier: ImportDeclaration['specifiers'][number]): Found | undefined {
  const first =
    specifier.type === 'ImportSpecifier' ? callOf(root, root.node as Identifier) : methodCallOn(root)
  if (!first) return undefined
  const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : first.call.token
  const source = { ...first.call, name: textOf(imported) ?? (imported as Identifier).name }
  const calls: Call[] = []
  let last = first.place
  for (let next = methodCallOn(last); next; next = methodCallOn(last)) {
    calls.push(next.call)
    last = next.place
  }
  return { root: root.node, source, calls, isIterated: isIterated(withTypes(last)) }
}

interface PlacedCall {
  readonly call: Call
  readonly place: Place
}

function callOf({ parent, role }: Place, token: Identifier): PlacedCall | undefined {
  if (role !== 'callee' || parent?.node.type !== 'CallExpression') return undefined
  const { node } = parent
  if (node.optional || node.arguments.some(({ type }) => type === 'SpreadElement')) return undefined
  return { call: { name: token.name, token, node }, place: parent }
}

function methodCallOn(receiver: Place): PlacedCall | undefined {
  const { parent, role } = withTypes(receiver)
  if (role !== 'object' || parent?.node.type !== 'MemberExpression') return undefined
  const { computed, optional, property } = parent.node
  return computed || optional || property.type !== 'Identifier' ? undefined : callOf(parent, property)
}

/** The expression with any `as`, `satisfies` or `!` around it. */
function withTypes(place: Place): Place {
  const { parent } = place
  return parent &&
    ['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression'].includes(parent.node.type)
    ? withTypes(parent)
    : place
}

function isIterated({ parent, role }: Place): boolean {
  if (parent?.node.type === 'SpreadElement') return parent.role !== 'properties'
  return parent?.node.type === 'ForOfStatement' && role === 'right'
}
