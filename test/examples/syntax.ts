import ts from 'typescript-5.4'

export function parse(code) {
  return ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true)
}

/** A node and all that are below it. */
export function nodesOf(node) {
  const nodes = [node]
  ts.forEachChild(node, (child) => void nodes.push(...nodesOf(child)))
  return nodes
}
