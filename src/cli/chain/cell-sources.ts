// Code that names the record and the field that a value in the chain's text comes from. It is run a second time, beside
// the user's own, so it is made only of what has no effects.
import type { AnyNode, Pattern } from 'acorn'
import { full } from 'acorn-walk'
import { keepingOrigins } from './keeping-origins.js'
import { isFunction, nameIn } from './nodes.js'

/** Both parts are code. With no field it is the rest of the record, as in `{ id, ...rest }`. */
interface CellSource {
  record: string
  field?: string
}

const withEffects = /^(?:Call|New|Assignment|Update|Await|Yield|TaggedTemplate|Import)Expression$/

/** The variable that holds the whole first argument of a callback that takes it apart. */
export const argumentOf = (callback: AnyNode): string => `$argument${callback.start}`

/** The sources of values at one point in the chain's text. */
export class CellSources {
  constructor(
    private readonly code: string,
    /** The nodes around that point, from the outside in. */
    private readonly ancestors: readonly AnyNode[],
    /** The callbacks that have an `argumentOf`. */
    private readonly callbacks: ReadonlySet<AnyNode>,
  ) {}

  /** Code that gives the `Spelling` of the cell that the expression passes on, if it does pass one on. */
  spelling(node: AnyNode): string | undefined {
    if (node.type === 'ConditionalExpression')
      return this.#either(node.test, '', node.consequent, node.alternate)
    if (node.type === 'LogicalExpression') {
      const { left, right, operator } = node
      if (operator === '&&') return this.#either(left, '', right, left)
      return this.#either(left, operator === '??' ? ' != null' : '', left, right)
    }
    const source = this.#source(node)
    return source?.field && `${keepingOrigins.name}.spelling(${source.record}, ${source.field})`
  }

  /** Code for the same value, if it is a variable, a constant or a field of one. For a rest, it is the whole record. */
  path(node: AnyNode): string | undefined {
    if (node.type === 'Literal') return node.raw
    const source = this.#source(node)
    if (node.type === 'Identifier') return source && !source.field ? source.record : node.name
    return source && partOf(source)
  }

  /** Code for the name in `r.city`, `r[name]` or `{ city: … }`. */
  key(node: AnyNode): string | undefined {
    const name = nameIn(node)
    if (name !== undefined) return JSON.stringify(name)
    if (node.type === 'Property') return this.path(node.key)
    return node.type === 'MemberExpression' && node.computed ? this.path(node.property) : undefined
  }

  #either(test: AnyNode, comparison: string, ifTrue: AnyNode, ifFalse: AnyNode): string | undefined {
    let hasEffects = false
    full(test, (part) => {
      hasEffects ||=
        withEffects.test(part.type) || (part.type === 'UnaryExpression' && part.operator === 'delete')
    })
    const [first, second] = [this.spelling(ifTrue), this.spelling(ifFalse)]
    if (hasEffects || !(first || second)) return undefined
    return `((${this.code.slice(test.start, test.end)})${comparison} ? ${first} : ${second})`
  }

  #source(node: AnyNode): CellSource | undefined {
    if (node.type === 'ChainExpression') return this.#source(node.expression)
    if (node.type === 'Identifier') return this.#sourceOfVariable(node)
    if (node.type !== 'MemberExpression') return undefined
    const [record, field] = [this.path(node.object), this.key(node)]
    return record && field ? { record, field } : undefined
  }

  #sourceOfVariable({ name, start }: AnyNode & { name: string }): CellSource | undefined {
    for (const scope of this.ancestors.toReversed()) {
      if (start < scope.start || start > scope.end) continue
      if (isFunction(scope) || scope.type === 'FunctionDeclaration') {
        const parameter = scope.params.find((pattern) => binds(pattern, name))
        if (!parameter) continue
        const isKnown = parameter === scope.params[0] && this.callbacks.has(scope)
        return isKnown ? sourceIn(parameter, name, { record: argumentOf(scope) }) : undefined
      }
      for (const statement of declarationsIn(scope)) {
        const { id, init } = statement.declarations.find(({ id }) => binds(id, name)) ?? {}
        if (!id) continue
        if (statement.kind !== 'const' || !init || init.end > start) return undefined
        if (id.type === 'Identifier') return this.#source(init)
        const record = this.path(init)
        return record ? sourceIn(id, name, { record }) : undefined
      }
    }
    return undefined
  }
}

const partOf = ({ record, field }: CellSource): string => (field ? `(${record})?.[${field}]` : record)

function declarationsIn(scope: AnyNode) {
  const inHead = scope.type === 'ForStatement' ? scope.init : 'left' in scope ? scope.left : undefined
  const statements = scope.type === 'BlockStatement' ? scope.body : [inHead]
  return statements.filter((statement) => statement?.type === 'VariableDeclaration')
}

const binds = (pattern: Pattern, name: string): boolean =>
  sourceIn(pattern, name, { record: '' }) !== undefined

/** Where a pattern takes a variable from, given the source of the whole. */
function sourceIn(pattern: Pattern, name: string, whole: CellSource): CellSource | undefined {
  const record = partOf(whole)
  const inParts = (parts: [part: Pattern | null, field: string | undefined][]) =>
    parts
      .map(([part, field]) => part && sourceIn(part, name, { record, field: JSON.stringify(field ?? null) }))
      .find(Boolean) ?? undefined
  switch (pattern.type) {
    case 'Identifier':
      return pattern.name === name ? whole : undefined
    case 'AssignmentPattern':
      return sourceIn(pattern.left, name, whole)
    case 'RestElement':
      return sourceIn(pattern.argument, name, { record: whole.record })
    case 'ArrayPattern':
      return inParts(pattern.elements.map((part, index) => [part, String(index)]))
    case 'ObjectPattern':
      return inParts(
        pattern.properties.map((part) => [part.type === 'Property' ? part.value : part, nameIn(part)]),
      )
    default:
      return undefined
  }
}
