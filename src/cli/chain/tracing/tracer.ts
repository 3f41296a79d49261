// Follows records through a chain's syntax tree, to learn which of their fields it can read, and how.
import type * as Syntax from 'acorn'
import { recursive } from 'acorn-walk'
import { isFunction, nameIn } from '../nodes.js'
import { isReaderName, SourceUses } from '../source-uses.js'
import type { TracedArguments } from './arguments.js'
import { argumentsOf } from './arguments.js'
import { flowOf } from './flows.js'
import { noteComparison, traceOperator, traceOtherCall } from './operators.js'
import {
  arrayOf,
  constantOf,
  either,
  elementOf,
  type Literal,
  lose,
  merged,
  noteOfField,
  noteOfRecords,
  other,
  propertyOf,
  recordsOf,
  sequenceOf,
  type Trace,
  tupleOf,
} from './traced-values.js'

/** `inputAt` is the position of the `this` that the chain starts from. */
export function traceRecords(chain: Syntax.Expression, inputAt: number): SourceUses {
  const uses = new SourceUses()
  noteOfRecords(new Tracer(uses, inputAt, new Map()).traceOf(chain), { isPassedOn: true })
  uses.settleFlattened()
  return uses
}

type Define = (name: string, trace: Trace) => unknown

/** Traces the code of one function. In any syntax that it has no rule for, records are lost. */
class Tracer {
  readonly #returned: Trace[] = []

  constructor(
    private readonly uses: SourceUses,
    private readonly inputAt: number,
    /** The parameters and constants in scope. No other variable holds a record that has not been lost. */
    private readonly variables: Map<string, Trace>,
    /** The functions in scope that constants hold, each as what follows a call of it. */
    private readonly helpers = new Map<string, (given: Trace[]) => Trace>(),
    /** The names that have been read while they had no trace, as in a function above their declaration. */
    private readonly unknownNames = new Set<string>(),
  ) {}

  traceOf(node: Syntax.AnyNode): Trace {
    return noteOfField(this.#ownerOf(node), { isWhole: true })
  }

  #propertyOf(owner: Trace, name: string | undefined): Trace {
    return propertyOf(owner, name, (absent, literal) => this.uses.mistakes.push([absent, literal]))
  }

  /** The trace of a value of which only a property may be wanted, as of `r.net` in `r.net.bytes`. */
  #ownerOf(node: Syntax.AnyNode): Trace {
    if (isFunction(node)) return lose(this.#resultOf(node, []))
    switch (node.type) {
      case 'ThisExpression':
        return node.start === this.inputAt ? recordsOf(this.uses.input) : lose(recordsOf(this.uses.input))
      case 'Identifier':
        return this.#variable(node.name)
      case 'Literal':
        if (typeof node.value === 'string') return constantOf({ type: 'string', text: node.value })
        if ('regex' in node) return other
        return constantOf({
          type: node.value === null ? 'null' : (typeof node.value as 'number' | 'bigint' | 'boolean'),
        })
      case 'TemplateLiteral':
        return node.expressions.length > 0
          ? this.#walk(node)
          : constantOf({ type: 'string', text: node.quasis[0]?.value.cooked ?? '' })
      case 'ChainExpression':
        return this.#ownerOf(node.expression)
      case 'AwaitExpression':
        return this.traceOf(node.argument)
      case 'MemberExpression':
        return this.#propertyOf(this.#ownerOf(node.object), this.#nameOf(node))
      case 'CallExpression':
        return this.#call(node)
      case 'NewExpression':
        return this.#otherCall(node, this.traceOf(node.callee))
      case 'ArrayExpression':
        return this.#array(node)
      case 'ObjectExpression':
        return this.#object(node)
      case 'ConditionalExpression':
        this.traceOf(node.test)
        return either([this.traceOf(node.consequent), this.traceOf(node.alternate)])
      case 'LogicalExpression':
        return either(
          [this.traceOf(node.left), this.traceOf(node.right)].slice(node.operator === '&&' ? 1 : 0),
        )
      case 'UnaryExpression':
        return traceOperator(node, [this.traceOf(node.argument)])
      case 'BinaryExpression':
        return traceOperator(node, [this.traceOf(node.left), this.traceOf(node.right)])
      case 'AssignmentExpression':
        return this.#assignment(node)
      default:
        return this.#walk(node)
    }
  }

  /** The name in `r.city`, `r['city']` or `r[name]`, if the text shows it. */
  #nameOf(node: Syntax.MemberExpression): string | undefined {
    const key = node.computed ? this.traceOf(node.property) : other
    lose(key)
    return key.kind === 'constant' && 'text' in key.constant ? key.constant.text : nameIn(node)
  }

  #assignment(node: Syntax.AssignmentExpression): Trace {
    const { left, right } = node
    if (left.type !== 'MemberExpression') {
      this.#walk(node)
      // What a variable held is no longer known, and `r ??= {}` gives it.
      for (const name of left.type === 'Identifier' ? [left.name] : this.variables.keys()) this.#forget(name)
      return other
    }
    const owner = this.traceOf(left.object)
    const name = this.#nameOf(left)
    if ('parts' in owner) lose(owner)
    else noteOfField(propertyOf(owner, name), { isAssigned: true, isWhole: true })
    return this.#consume(right)
  }

  #forget(name: string): void {
    lose(this.variables.get(name) ?? other)
    this.variables.set(name, other)
    this.helpers.delete(name)
  }

  #variable(name: string): Trace {
    if (name === 'undefined') return constantOf({ type: 'undefined' })
    if (name !== 'arguments' && name !== 'eval') {
      if (isReaderName(name) && !this.variables.has(name)) this.uses.hasHiddenCalls = true
      if (!this.variables.has(name)) this.unknownNames.add(name)
      return this.variables.get(name) ?? other
    }
    this.uses.hasHiddenCalls = true
    return lose(recordsOf(this.uses.input))
  }

  /** For a value that goes where it cannot be followed. */
  #consume(node: Syntax.AnyNode): Trace {
    return lose(this.traceOf(node))
  }

  #walk(node: Syntax.AnyNode): Trace {
    recursive(node, undefined, {
      Expression: (child) => this.#consume(child),
      Function: (child) => lose(this.#resultOf(child, [])),
      ReturnStatement: ({ argument }) => this.#returned.push(argument ? this.traceOf(argument) : other),
      VariableDeclaration: (declaration) => this.#declare(declaration),
      CatchClause: ({ param, body }) => {
        if (param) this.#bind(param, other, (name) => this.#forget(name))
        this.#walk(body)
      },
      SwitchStatement: ({ discriminant, cases }) => {
        const value = this.traceOf(discriminant)
        for (const { test, consequent } of cases) {
          if (test) noteComparison(value, this.traceOf(test), 'strict')
          for (const statement of consequent) this.#walk(statement)
        }
        lose(value)
      },
    })
    return other
  }

  #declare({ kind, declarations }: Syntax.VariableDeclaration): void {
    for (const { id, init } of declarations) {
      this.#bind(id, init ? this.traceOf(init) : other, (name, trace) => {
        // Blocks are not told apart, so a name that is taken could mean either.
        const isClear = kind === 'const' && !this.variables.has(name) && !this.unknownNames.has(name)
        this.#forget(name)
        if (!isClear) return lose(trace)
        this.variables.set(name, trace)
        if (!isFunction(init ?? undefined) || id.type !== 'Identifier') return
        const scope = this.#inner()
        this.helpers.set(name, (given) => scope.#resultOf(init as Syntax.Function, given))
      })
    }
  }

  #inner(): Tracer {
    return new Tracer(
      this.uses,
      this.inputAt,
      new Map(this.variables),
      new Map(this.helpers),
      this.unknownNames,
    )
  }

  #resultOf({ params, body }: Syntax.Function, given: Trace[]): Trace {
    const inner = this.#inner()
    for (const [position, parameter] of params.entries()) {
      const trace =
        parameter.type === 'RestElement' ? tupleOf(...given.slice(position)) : (given[position] ?? other)
      inner.#bind(
        parameter,
        trace,
        (name, part) => inner.variables.set(name, part) && inner.helpers.delete(name),
      )
    }
    if (body.type !== 'BlockStatement') return inner.traceOf(body)
    inner.#walk(body)
    return either(inner.#returned)
  }

  #bind(pattern: Syntax.Pattern, trace: Trace, define: Define): void {
    if (pattern.type === 'Identifier') define(pattern.name, trace)
    else if (pattern.type === 'AssignmentPattern')
      this.#bind(pattern.left, either([trace, this.traceOf(pattern.right)]), define)
    else if (pattern.type === 'RestElement')
      this.#bind(pattern.argument, trace.kind === 'record' ? trace : lose(trace), define)
    else if (pattern.type === 'ArrayPattern')
      this.#bindItems(pattern, trace.kind === 'record' ? lose(trace) : trace, define)
    else if (pattern.type === 'ObjectPattern')
      for (const part of pattern.properties) this.#bindProperty(part, trace, define)
  }

  #bindItems({ elements }: Syntax.ArrayPattern, owner: Trace, define: Define): void {
    for (const [index, part] of elements.entries()) {
      if (part?.type === 'RestElement') this.#bind(part, owner, define)
      else if (part) this.#bind(part, this.#propertyOf(owner, String(index)), define)
    }
  }

  #bindProperty(part: Syntax.AssignmentProperty | Syntax.RestElement, owner: Trace, define: Define): void {
    if (part.type === 'RestElement') return void this.#bind(part, owner, define)
    if (part.computed) this.#consume(part.key)
    // A default shows that a literal may lack the part.
    const hasDefault = part.value.type === 'AssignmentPattern' && owner.kind === 'object'
    const value = hasDefault ? propertyOf(owner, nameIn(part)) : this.#propertyOf(owner, nameIn(part))
    this.#bind(part.value, value, define)
  }

  #array(node: Syntax.ArrayExpression): Trace {
    if (node.elements.some((element) => element?.type === 'SpreadElement')) return this.#walk(node)
    return tupleOf(...node.elements.map((element) => (element ? this.traceOf(element) : other)))
  }

  #object(node: Syntax.ObjectExpression): Trace {
    const pieces = node.properties.map((part): Trace => {
      if (part.type === 'SpreadElement') return this.traceOf(part.argument)
      const name = nameIn(part)
      if (part.computed) this.#consume(part.key)
      if (name === undefined || name === '__proto__') return this.#consume(part.value)
      return { kind: 'object', parts: new Map([[name, this.traceOf(part.value)]]) } satisfies Literal
    })
    // A method reads the other parts through `this`.
    const hasMethod = node.properties.some(
      (part) => 'value' in part && part.value.type === 'FunctionExpression',
    )
    return hasMethod ? lose(merged(pieces)) : merged(pieces)
  }

  #call(node: Syntax.CallExpression): Trace {
    const { callee, arguments: given } = node
    const isSpread = given.some(({ type }) => type === 'SpreadElement')
    if (callee.type === 'MemberExpression') {
      const [receiver, method] = [this.traceOf(callee.object), this.#nameOf(callee)]
      return (method && !isSpread && this.#method(receiver, method, given)) || this.#otherCall(node, receiver)
    }
    const helper = callee.type === 'Identifier' && !isSpread && this.helpers.get(callee.name)
    if (helper) return helper(given.map((part) => this.traceOf(part)))
    const name =
      callee.type === 'Identifier' && !this.variables.has(callee.name) && !isSpread ? callee.name : ''
    if (isReaderName(name)) {
      this.#otherCall(node, other)
      return recordsOf(this.uses.inText(name, given[0]))
    }
    if (/^from(Async)?$/.test(name) && given[0] && given.length === 1) {
      return sequenceOf(elementOf(this.traceOf(given[0])))
    }
    return this.#otherCall(node, this.#consume(callee))
  }

  #otherCall(node: Syntax.CallExpression | Syntax.NewExpression, receiver: Trace): Trace {
    const given = node.arguments.map((part) =>
      part.type === 'SpreadElement' ? this.#consume(part.argument) : this.traceOf(part),
    )
    return traceOtherCall(node, receiver, given)
  }

  /** Follows a method that there is a rule for. */
  #method(receiver: Trace, method: string, nodes: Syntax.AnyNode[]): Trace | undefined {
    if (receiver.kind === 'field' && flowOf('array', method))
      return this.#method(arrayOf(elementOf(receiver)), method, nodes)
    const given = argumentsOf(nodes, {
      traceOf: (node) => this.traceOf(node),
      resultOf: (node, traces) => this.#resultOf(node, traces),
      propertyOf: (owner, name) => this.#propertyOf(owner, name),
      declares: (name) => this.variables.has(name),
    })
    const result = this.#resultOfMethod(receiver, method, given)
    for (const node of result ? given.unfollowed : []) {
      if (isFunction(node)) lose(receiver)
      this.#consume(node)
    }
    return result
  }

  #resultOfMethod(receiver: Trace, method: string, given: TracedArguments): Trace | undefined {
    // A promise has the trace of what it gives, and so has a placeholder in a summary's plan.
    if (method === 'then') return given.callback(0, receiver)
    if (method === 'or') return either([receiver, given.argument(0)])
    if (method === 'asRecords' && receiver.kind === 'sequence') return this.uses.flatten(receiver)
    if (!('element' in receiver)) return undefined
    const { kind, element } = receiver
    const flow = flowOf(kind, method)
    return flow?.({
      ...given,
      element,
      onEach: (position = 0) => given.callback(position, element, other, kind === 'array' ? receiver : other),
      many: (element) => ({ kind, element }),
    })
  }
}
