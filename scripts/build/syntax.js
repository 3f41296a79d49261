// Reading and editing TypeScript, with the parser that comes with the bundler.
import { parseSync } from 'rolldown/utils'

export function parse(path, source) {
  const result = parseSync(path, source)
  if (result.errors.length > 0) throw new SyntaxError(`${path}: ${result.errors[0].message}`)
  return result
}

/** The nodes directly below a node. */
export function childrenOf(node) {
  return Object.values(node)
    .flat()
    .filter((child) => child?.type)
}

/** Applies edits that do not overlap, each `[start, end, text]`. */
export function edited(source, edits) {
  return edits
    .toSorted(([a], [b]) => b - a)
    .reduce((code, [start, end, text]) => code.slice(0, start) + text + code.slice(end), source)
}

/**
 * A bundler plugin that edits the source files which pass a filter. An edit must keep each line at its number,
 * because the source map is not adjusted.
 */
export function editingPlugin(name, filter, editsFor) {
  const handler = (source, path) => ({
    code: edited(source, editsFor(parse(path, source), source, path)),
    map: null,
  })
  return { name, transform: { filter, handler } }
}
