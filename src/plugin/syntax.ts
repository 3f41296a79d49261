// Reads JavaScript, TypeScript and JSX.
import { extname } from 'node:path'
import { tsPlugin } from '@sveltejs/acorn-typescript'
import { type AnyNode, type Options, Parser, type Program } from 'acorn'

type Dialect = [parser: typeof Parser, options: Partial<Options>]

const javascript: Dialect = [Parser, {}]
const commonJs: Dialect = [Parser, { sourceType: 'commonjs' }]
const typescript: Dialect = [Parser.extend(tsPlugin()), { locations: true }]
const jsx: Dialect = [Parser.extend(tsPlugin({ jsx: true })), { locations: true }]

/** The ending of a file's name is only a hint, as another tool may have changed its code already. */
function dialectsFor(path: string): Dialect[] {
  const isTyped = ['.ts', '.tsx', '.mts', '.cts'].includes(extname(path))
  return isTyped ? [typescript, jsx, javascript] : [javascript, commonJs, jsx, typescript]
}

/** The syntax tree, or `undefined` for code that cannot be read. Whether that is an error is for the bundler to say. */
export function parsed(code: string, path: string): Program | undefined {
  for (const [parser, options] of dialectsFor(path)) {
    try {
      return parser.parse(code, { ecmaVersion: 'latest', sourceType: 'module', ...options })
    } catch {
      // The next dialect may be the right one.
    }
  }
  return undefined
}

/** A node, with the way to it from the top of its tree. */
export interface Place {
  readonly node: AnyNode
  readonly parent: Place | undefined
  /** The field of the parent that holds the node, such as `'callee'`. */
  readonly role: string
}

/** Every node in a tree, each after its parent. Unlike a walker that knows each kind of node, it serves any dialect. */
export function placesIn(root: AnyNode): Place[] {
  const places: Place[] = [{ node: root, parent: undefined, role: '' }]
  for (const parent of places) {
    for (const role in parent.node) {
      const held: unknown = Reflect.get(parent.node, role)
      for (const node of Array.isArray(held) ? held : [held])
        if (typeof node?.type === 'string') places.push({ node, parent, role })
    }
  }
  return places
}

/** The text of a string literal, or of a template with nothing to fill in. */
export function textOf(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  if (node.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined
  return node.quasis[0]?.value.cooked ?? undefined
}

/** The name at this place, if it is that of a variable, and not of a property or a label. */
export function variableAt({ node, parent, role }: Place): string | undefined {
  if (!['Identifier', 'JSXIdentifier'].includes(node.type) || role === 'label') return undefined
  const isProperty = (role === 'property' || role === 'key') && !Reflect.get(parent?.node ?? {}, 'computed')
  return isProperty ? undefined : Reflect.get(node, 'name')
}
