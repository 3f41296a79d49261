// A callback such as `r => ({ ...r, total })` makes a new object, of which the writers would know nothing. And in
// `[{ v: r.old }, { v: r.new }]`, only the text tells which of two equal numbers was `3.10`. So the callback, and each
// literal or assignment in it, is wrapped in a call of `keepingOrigins`.
import type { AnyNode, ArrayExpression, ObjectExpression } from 'acorn'
import { full, fullAncestor } from 'acorn-walk'
import { argumentOf, CellSources } from './cell-sources.js'
import { type Copying, keepingOrigins } from './keeping-origins.js'
import { isFunction, nameIn } from './nodes.js'

/** A callback that may make a record or a row, or change one. */
interface CopyingCallback {
  node: AnyNode
  start: number
  end: number
  /** It is absent if the callback only assigns. */
  copying: Copying | undefined
}

const mappings = ['map', 'flatMap', 'filterMap', 'concurrentMap', 'mapValues']
const keeper = keepingOrigins.name

export function callbacksThatCopy(nodes: AnyNode[]): CopyingCallback[] {
  const callbacks: CopyingCallback[] = []
  for (const node of nodes) {
    if (node.type !== 'CallExpression') continue
    const [callback] = node.arguments
    const operation = nameIn(node.callee) ?? ''
    if (!(mappings.includes(operation) || operation === 'tap') || !isFunction(callback)) continue
    const inside: AnyNode[] = []
    full(callback, (part) => inside.push(part))
    const makes = operation !== 'tap' && inside.some(({ type }) => /^(?:Object|ArrayExpression)/.test(type))
    if (!makes && inside.flatMap(assignmentsIn).length === 0) continue
    const names = inside.flatMap(readsIn).map(nameIn)
    const copying = {
      takesParts: callback.params[0]?.type === 'ArrayPattern',
      givesSeveral: operation === 'flatMap',
      fieldsRead: names.every((name) => name !== undefined) ? [...new Set(names)] : undefined,
      leadingFields: [...new Set(inside.flatMap(leadingFieldsIn))],
    }
    callbacks.push({
      node: callback,
      start: callback.start,
      end: callback.end,
      copying: makes ? copying : undefined,
    })
  }
  return callbacks
}

function readsIn(node: AnyNode): AnyNode[] {
  if (node.type === 'ObjectPattern') return node.properties.filter(({ type }) => type === 'Property')
  return node.type === 'MemberExpression' ? [node] : []
}

function leadingFieldsIn(node: AnyNode): string[] {
  if (node.type !== 'ObjectExpression') return []
  const names = node.properties.map(nameIn)
  const end = names.findIndex((name) => name === undefined || /^\d+$/.test(name))
  return names.slice(0, Math.max(end, 0)) as string[]
}

export function withOriginsKept(code: string, list: CopyingCallback[]): string {
  const callbacks = new Map(list.map(({ node, copying }) => [node, copying]))
  const before = new Map<number, string>()
  const after = new Map<number, string>()
  // Nodes come from the inside out, so each wrapping goes around those that share its start or its end.
  function wrap({ start, end }: AnyNode, opening: string, closing: string): void {
    before.set(start, opening + (before.get(start) ?? ''))
    after.set(end, (after.get(end) ?? '') + closing)
  }

  const destructuring = new Set([...callbacks.keys()].filter(takesArgumentApart))
  function visit(node: AnyNode, _: unknown, ancestors: AnyNode[]): void {
    const copying = callbacks.get(node)
    if (destructuring.has(node)) {
      const hasOthers = node.type !== 'ArrowFunctionExpression' || node.params.length > 1
      const given = argumentOf(node) + (hasOthers ? ', ...$others' : '')
      wrap(node, `(${given}) => (`, `)(${given})`)
    }
    if (copying) wrap(node, `${keeper}.callback(`, `, ${JSON.stringify(copying)})`)
    const sources = new CellSources(code, ancestors, destructuring)
    const assigned = assignmentsIn(node).flatMap((assignment) => assignedCell(assignment, sources) ?? [])
    if (assigned.length > 0) wrap(node, ` ${keeper}.assigned([${assigned}], (`, '))')
    if (node.type !== 'ObjectExpression' && node.type !== 'ArrayExpression') return
    const calls =
      node.type === 'ObjectExpression' ? callsForFields(node, sources) : callsForCells(node, sources)
    // The space keeps `return{` apart.
    for (const [method, given] of calls) wrap(node, ` ${keeper}.${method}(`, `, ${given})`)
  }
  for (const { node, start, end } of list) {
    const isInner = list.some((outer) => outer.start < start && end <= outer.end)
    if (!isInner) fullAncestor(node, visit)
  }
  return code.replace(/./gs, (unit, at: number) => (after.get(at) ?? '') + (before.get(at) ?? '') + unit)
}

function takesArgumentApart(callback: AnyNode): boolean {
  return isFunction(callback) && /^(?:Object|Array)Pattern$/.test(callback.params[0]?.type ?? '')
}

type KeeperCall = [method: 'spread' | 'cell', given: string]

function callsForFields({ properties }: ObjectExpression, sources: CellSources): KeeperCall[] {
  return properties.flatMap((property, index): KeeperCall[] => {
    if (property.type === 'SpreadElement') {
      const record = sources.path(property.argument)
      return record ? [['spread', record]] : []
    }
    const [field, spelling] = [sources.key(property), sources.spelling(property.value)]
    // A field may replace one that was spread before it, whose spelling must then go.
    const mayReplace = properties.slice(0, index).some(({ type }) => type === 'SpreadElement')
    return field && (spelling || mayReplace) ? [['cell', `${field}, ${spelling}`]] : []
  })
}

function callsForCells({ elements }: ArrayExpression, sources: CellSources): KeeperCall[] {
  // After a spread, the positions are not known.
  const spreadAt = elements.findIndex((element) => element?.type === 'SpreadElement')
  return elements.slice(0, spreadAt < 0 ? undefined : spreadAt).flatMap((element, position): KeeperCall[] => {
    const spelling = element && sources.spelling(element)
    return spelling ? [['cell', `'${position}', ${spelling}`]] : []
  })
}

/** `field` is a member expression or a literal's property, which gives the name. */
type FieldAssignment = [record: AnyNode, field: AnyNode, value: AnyNode]

/** As in `r.a = r.b`, `[r.a, r.b] = [r.b, r.a]` and `Object.assign(r, { a: r.b })`. */
function assignmentsIn(node: AnyNode): FieldAssignment[] {
  if (node.type === 'AssignmentExpression' && node.operator === '=')
    return assignmentsTo(node.left, node.right)
  if (node.type !== 'CallExpression' || nameIn(node.callee) !== 'assign') return []
  const [record, ...others] = node.arguments
  return others
    .flatMap((other) => (other.type === 'ObjectExpression' ? other.properties : []))
    .flatMap((field): FieldAssignment[] =>
      record && field.type === 'Property' ? [[record, field, field.value]] : [],
    )
}

function assignmentsTo(target: AnyNode | null, value: AnyNode | null | undefined): FieldAssignment[] {
  if (target?.type === 'MemberExpression' && value) return [[target.object, target, value]]
  if (target?.type !== 'ArrayPattern' || value?.type !== 'ArrayExpression') return []
  if (value.elements.some((element) => element?.type === 'SpreadElement')) return []
  return target.elements.flatMap((part, position) => assignmentsTo(part, value.elements[position]))
}

/** Code for an entry of `keepingOrigins.assigned`, if the value is a cell that is passed on. */
function assignedCell([record, field, value]: FieldAssignment, sources: CellSources): string | undefined {
  // Computed names may be those of a table that grows with the input.
  if (nameIn(field) === undefined) return undefined
  const parts = [sources.path(record), sources.key(field), sources.spelling(value)]
  return parts.every(Boolean) ? `[${parts}]` : undefined
}
