// Finds the operations that a program names. A name that is found in error only makes the bundle larger.
import type { AnyNode } from 'acorn'
import { factsOf } from '../../sequences/facts.js'
import { ownPathOf } from '../files.js'
import { type Place, parsed, placesIn, textOf } from '../syntax.js'
import { isFramework, isStranger } from './packages.js'

const BUILT_IN = ['Math', 'Object', 'Array', 'Map', 'Reflect', 'Promise', 'JSON', 'console']

function memberOf(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression') return undefined
  if (node.object.type === 'Identifier' && BUILT_IN.includes(node.object.name)) return undefined
  return !node.computed && node.property.type === 'Identifier' ? node.property.name : textOf(node.property)
}

/** A name that follows a dot, is a whole string, or is destructured. */
function mentionAt({ node, parent }: Place): string | undefined {
  if (node.type === 'Property' && parent?.node.type === 'ObjectPattern' && node.key.type === 'Identifier')
    return node.key.name
  return memberOf(node) ?? textOf(node)
}

const callAt = ({ node, role }: Place): string | undefined => (role === 'callee' ? memberOf(node) : undefined)

const sendsMessage = (place: Place): boolean =>
  callAt(place) === 'per' || (place.role === 'object' && memberOf(place.node) === 'every')

const operationsAmong = (names: (string | undefined)[]): string[] =>
  [...new Set(names)].filter((name): name is string => name !== undefined && factsOf(name) !== undefined)

/** The operations that one module may call on a chain. */
export function namedIn(code: string, path: string, tree = parsed(code, path)): string[] {
  // In code that cannot be parsed, any word may be the name of one.
  if (!tree) return operationsAmong(code.split(/\W+/))
  const places = placesIn(tree)
  // A dependency that does not use this package may be handed a chain. But its strings and fields say nothing of
  // operations, unless it sends messages, as only code that was written for chains does.
  const countsOnlyCalls = isStranger(path, code) && !places.some(sendsMessage)
  return operationsAmong(places.map(countsOnlyCalls ? callAt : mentionAt))
}

/** The operations that a file of this package calls. It avoids those whose names arrays and strings have. */
export function calledByLibrary(code: string, path: string): string[] {
  return operationsAmong(placesIn(parsed(code, path) as AnyNode).map(callAt)).filter(
    (name) => !isBuiltIn(name),
  )
}

/** The text of a native function tells it from one of the core extensions, which the bundler's process may have. */
function isBuiltIn(name: string): boolean {
  return [[], ''].some((value) => String(Reflect.get(Object(value), name)).includes('[native code]'))
}

/** Whether the names in a module matter. */
export const mayCallOperations = (path: string): boolean => !isFramework(path) && !ownPathOf(path)

export type Module = readonly [path: string, code: string]

/** Gives the function that finds the names in all of a program. It parses only what has changed since its last call. */
export function nameFinder(): (modules: Module[]) => string[] {
  let known = new Map<string, string[]>()
  return (modules) => {
    known = new Map(
      modules
        .filter(([path]) => mayCallOperations(path))
        .map(([path, code]) => [`${path}\n${code}`, known.get(`${path}\n${code}`) ?? namedIn(code, path)]),
    )
    return operationsAmong([...known.values()].flat())
  }
}
