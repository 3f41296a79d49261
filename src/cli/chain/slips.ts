// Finds two slips that JavaScript would run, and give a wrong answer to.
import { existsSync } from 'node:fs'
import type { AnyNode } from 'acorn'
import { extensionOf } from '../../io/bytes/extensions.js'
import { factsOf } from '../../sequences/facts.js'
import { isFunction, nameIn, textIn } from './nodes.js'

/** What is wrong with a node, if anything. */
export const slipIn = (node: AnyNode): string | undefined => nameAsKeyIn(node) ?? pathAsSourceIn(node)

function nameAsKeyIn(node: AnyNode): string | undefined {
  if (!isFunction(node)) return undefined
  const parts = node.body.type === 'ArrayExpression' ? node.body.elements : [node.body]
  const isDescending = (callee: AnyNode) => callee.type === 'Identifier' && callee.name === 'descending'
  const name = parts
    .map((part) => part?.type === 'CallExpression' && isDescending(part.callee) && textIn(part.arguments[0]))
    .find(Boolean)
  return name
    ? `inside a function, descending(${JSON.stringify(name)}) is the same for every record. Leave out the function, or give it the field's value`
    : undefined
}

/** A text is a sequence of letters. */
function pathAsSourceIn(node: AnyNode): string | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  const name = nameIn(node.callee) ?? ''
  const { uses, gives, needs } = factsOf(name) ?? {}
  const takesSource =
    (uses === 'sides' && !needs) || gives === 'all' || gives === 'rows' || name.endsWith('Join')
  const path = textIn(node.arguments[0])
  return takesSource && path && extensionOf(path) && existsSync(path)
    ? `${name} needs the file's records, not its name. Write read(${JSON.stringify(path)})`
    : undefined
}
