import ts from 'typescript-5.4'
import { nodesOf, parse } from './syntax.js'

const CLAIM = /\/\/ (=>|throws) /g
// After its statement, on that line or the next. A long value goes on in comments that are indented further.
const CLAIM_AFTER_STATEMENT = /^;?\s*\/\/ (=>|throws) (.*(?:\n *\/\/(?: {2}| ?[\]}]).*)*)/

/**
 * Turns each `expr // => value` and `expr // throws Class` into a call of `claims`. It also counts the claims, the
 * misplaced ones too, so that the test can tell when one was never checked.
 */
export function instrument(code) {
  const insertions = nodesOf(parse(code)).flatMap((node) => insertionsFor(node, code))
  let checked = code
  for (const [position, text] of insertions.sort(([a], [b]) => b - a)) {
    checked = checked.slice(0, position) + text + checked.slice(position)
  }
  return { code: checked, claimCount: code.match(CLAIM)?.length ?? 0 }
}

function insertionsFor(node, code) {
  if (!ts.isExpressionStatement(node) && !ts.isVariableStatement(node)) return []
  const { end } = node.expression ?? node.declarationList
  const [, kind, stated] = CLAIM_AFTER_STATEMENT.exec(code.slice(end)) ?? []
  if (!kind) return []
  const [before, after] = (kind === '=>' ? resultCheck : errorCheck)(node, stated.replace(/\n *\/\//g, ''))
  return [
    [node.getStart(), before],
    [end, after],
  ]
}

function resultCheck(statement, value) {
  if (ts.isExpressionStatement(statement)) return [`;claims.gives(${statement.end}, `, `, ${value});`]
  const { name } = statement.declarationList.declarations[0]
  return ['', `;claims.gives(${statement.end}, ${name.getText()}, ${value});`]
}

function errorCheck(statement, stated) {
  const [Class, ...message] = stated.split(': ')
  return [
    'try { ',
    ` } catch (error) { claims.throws(${statement.end}, error, ${Class}, ${JSON.stringify(message.join(': '))}) }`,
  ]
}
