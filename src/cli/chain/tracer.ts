// Follows records through a chain's syntax tree, to learn which of their fields it can read, and how.
import type * as Syntax from 'acorn'
import { recursive } from 'acorn-walk'
import { flowOf } from './flows.js'
import { isFunction, nameIn } from './nodes.js'
import { convertsText, traceDefault, traceOperator, traceOtherCall } from './operators.js'
import { isReaderName, SourceUses } from './sources.js'
import {
  constantOf,
  copyOf,
  either,
  elementOf,
  holdsRecords,
  lose,
  noteOfField,
  noteOfRecords,
  noteTest,
  other,
  propertyOf,
  recordsOf,
  sequenceOf,
  sourcesIn,
  type Trace,
  tupleOf,
} from './traces.js'

/** `inputAt` is the position of the `this` that the chain starts from. */
export function traceRecords(chain: Syntax.Expression, inputAt: number): SourceUses {
  const uses = new SourceUses()
  noteOfRecords(new Tracer(uses, inputAt, new Map()).traceOf(chain), { reachesOutput: true })
  return uses
}

/** Traces the code of one function. In any syntax that it has no rule for, records are lost. */
class Tracer {
  readonly #returned: Trace[] = []

  constructor(
    private readonly uses: SourceUses,
    private readonly inputAt: number,
    /** The parameters and constants in scope. No other variable holds a record that has not been lost. */
    private readonly variables: Map<string, Trace>,
    /** How many functions this one lies in, itself included. */
    private readonly depth = 0,
  ) {}

  traceOf(node: Syntax.AnyNode): Trace {
    const trace = noteOfField(this.#ownerOf(node), { isWhole: true })
    if (trace.kind === 'field') for (const use of trace.uses) use.reads++
    return trace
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
        if (typeof node.value === 'number') return constantOf({ type: 'number' })
        return node.raw === 'null' ? constantOf({ type: 'null' }) : other
      case 'TemplateLiteral':
        for (const part of node.expressions) lose(noteOfField(this.traceOf(part), { isText: true }))
        return other
      case 'ChainExpression':
        return this.#ownerOf(node.expression)
      case 'AwaitExpression':
        return this.traceOf(node.argument)
      case 'MemberExpression':
        if (node.computed) this.#consume(node.property)
        return propertyOf(this.#ownerOf(node.object), nameIn(node))
      case 'CallExpression':
        return this.#call(node)
      case 'NewExpression':
        return this.#otherCall(node, this.traceOf(node.callee))
      case 'ArrayExpression':
        return this.#array(node)
      case 'ObjectExpression':
        return this.#object(node)
      case 'ConditionalExpression':
        noteTest(this.traceOf(node.test))
        return either([this.traceOf(node.consequent), this.traceOf(node.alternate)])
      case 'LogicalExpression':
        return traceDefault(this.traceOf(node.left), this.traceOf(node.right))
      case 'UnaryExpression':
        return traceOperator(node, [this.traceOf(node.argument)], this.depth > 1)
      case 'BinaryExpression':
        return traceOperator(node, [this.traceOf(node.left), this.traceOf(node.right)], this.depth > 1)
      case 'AssignmentExpression':
        // `r ??= {}` gives the value that `r` had.
        if (node.left.type === 'Identifier') this.#consume(node.left)
        if (node.left.type !== 'MemberExpression') return this.#walk(node)
        noteOfField(this.traceOf(node.left), { isAssigned: true })
        return this.#consume(node.right)
      default:
        return this.#walk(node)
    }
  }

  #variable(name: string): Trace {
    if (name !== 'arguments' && name !== 'eval') {
      if (isReaderName(name) && !this.variables.has(name)) this.uses.hasHiddenCalls = true
      return this.variables.get(name) ?? other
    }
    this.uses.hasHiddenCalls = true
    return lose(recordsOf(this.uses.input))
  }

  #consume(node: Syntax.AnyNode): Trace {
    return lose(this.traceOf(node))
  }

  #walk(node: Syntax.AnyNode): Trace {
    recursive(node, undefined, {
      Expression: (child) => this.#consume(child),
      Function: (child) => lose(this.#resultOf(child, [])),
      ReturnStatement: ({ argument }) => this.#returned.push(argument ? this.traceOf(argument) : other),
      VariableDeclaration: (declaration) => this.#declare(declaration),
    })
    return other
  }

  #declare({ kind, declarations }: Syntax.VariableDeclaration): void {
    for (const { id, init } of declarations) {
      this.#bind(id, init ? this.traceOf(init) : other, (name, trace) => {
        lose(trace)
        // Blocks are not told apart, so a name that is taken keeps its trace.
        if (kind === 'const' && !holdsRecords(trace) && !this.variables.has(name))
          this.variables.set(name, trace)
      })
    }
  }

  #resultOf({ params, body }: Syntax.Function, given: Trace[]): Trace {
    const inner = new Tracer(this.uses, this.inputAt, new Map(this.variables), this.depth + 1)
    for (const [position, parameter] of params.entries()) {
      const trace =
        parameter.type === 'RestElement' ? tupleOf(...given.slice(position)) : (given[position] ?? other)
      inner.#bind(parameter, trace, (name, part) => inner.variables.set(name, part))
    }
    if (body.type !== 'BlockStatement') return inner.traceOf(body)
    inner.#walk(body)
    return either(inner.#returned)
  }

  #bind(pattern: Syntax.Pattern, trace: Trace, define: (name: string, trace: Trace) => unknown): void {
    if (pattern.type === 'Identifier') define(pattern.name, trace)
    else if (pattern.type === 'AssignmentPattern') {
      this.#consume(pattern.right)
      this.#bind(pattern.left, trace, define)
    } else if (pattern.type === 'RestElement') {
      this.#bind(pattern.argument, trace.kind === 'record' ? copyOf(trace) : lose(trace), define)
    } else if (pattern.type === 'ArrayPattern') {
      const owner = trace.kind === 'record' ? lose(trace) : trace
      for (const [index, part] of pattern.elements.entries()) {
        if (part)
          this.#bind(part, part.type === 'RestElement' ? owner : propertyOf(owner, String(index)), define)
      }
    } else if (pattern.type === 'ObjectPattern') {
      for (const part of pattern.properties) {
        if (part.type === 'RestElement') this.#bind(part, trace, define)
        else {
          if (part.computed) this.#consume(part.key)
          this.#bind(part.value, propertyOf(trace, nameIn(part)), define)
        }
      }
    }
  }

  #array(node: Syntax.ArrayExpression): Trace {
    if (node.elements.some((element) => element?.type === 'SpreadElement')) return this.#walk(node)
    return tupleOf(...node.elements.map((element) => (element ? this.traceOf(element) : other)))
  }

  #object(node: Syntax.ObjectExpression): Trace {
    const parts = new Map<string, Trace>()
    const copied: Trace[] = []
    for (const part of node.properties) {
      if (part.type === 'SpreadElement') {
        const trace = this.traceOf(part.argument)
        if (trace.kind === 'record') copied.push(trace)
        else lose(trace)
        continue
      }
      const name = nameIn(part)
      if (part.computed) this.#consume(part.key)
      if (name === undefined || name === '__proto__') this.#consume(part.value)
      else parts.set(name, this.traceOf(part.value))
    }
    if (copied.length === 0) return { kind: 'object', parts }
    lose({ kind: 'object', parts })
    const copy = copyOf(tupleOf(...copied))
    for (const use of sourcesIn(copy)) for (const name of parts.keys()) use.redefined.add(name)
    return copy
  }

  #call(node: Syntax.CallExpression): Trace {
    const { callee, arguments: given } = node
    const isSpread = given.some(({ type }) => type === 'SpreadElement')
    if (callee.type === 'MemberExpression') {
      const [receiver, method] = [this.traceOf(callee.object), nameIn(callee)]
      if (callee.computed) this.#consume(callee.property)
      return (method && !isSpread && this.#method(receiver, method, given)) || this.#otherCall(node, receiver)
    }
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
      this.traceOf(part.type === 'SpreadElement' ? part.argument : part),
    )
    return traceOtherCall(node, receiver, given)
  }

  /** Follows a method that there is a rule for. */
  #method(receiver: Trace, method: string, given: Syntax.AnyNode[]): Trace | undefined {
    const unfollowed = new Set(given)
    const argument = (position: number): Trace => {
      const node = given[position]
      return node && unfollowed.delete(node) ? this.traceOf(node) : other
    }
    const callback = (position: number, ...traces: Trace[]): Trace => {
      const node = given[position]
      if (!node) return traces[0] ?? other
      if (node.type === 'Identifier' && convertsText(node.name))
        noteOfField(traces[0] ?? other, { isText: true })
      if (!isFunction(node)) return lose(tupleOf(...traces))
      unfollowed.delete(node)
      return this.#resultOf(node, traces)
    }
    let result: Trace | undefined
    // A promise has the trace of what it gives, and so has a placeholder in a summary's plan.
    if (method === 'then') result = callback(0, receiver)
    else if (method === 'or') result = either([receiver, argument(0)])
    else if ('element' in receiver) {
      const { kind, element } = receiver
      result = flowOf(
        kind,
        method,
      )?.({
        element,
        positions: [...given.keys()],
        argument,
        callback,
        onEach: (position = 0) => callback(position, element, other, kind === 'array' ? receiver : other),
        many: (element) => ({ kind, element }),
      })
    }
    for (const node of result ? unfollowed : []) {
      if (isFunction(node)) lose(receiver)
      this.#consume(node)
    }
    return result
  }
}
