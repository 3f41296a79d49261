import { isRecord } from '../../../support/options.js'

/** The fields to keep of an object. Each is kept whole (`undefined`), or has a selection of its own. */
export type Selection = ReadonlyMap<string, Selection | undefined>

/** `req.ms` selects the field `ms` of `req`, and also a field whose own name is `req.ms`, as logs often have. */
export function selectionOf(paths: Iterable<string>): Selection {
  const restsByName = new Map<string, string[] | undefined>()
  for (const path of paths) {
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      const name = path.slice(0, dot)
      if (!restsByName.has(name)) restsByName.set(name, [])
      restsByName.get(name)?.push(path.slice(dot + 1))
    }
    restsByName.set(path, undefined)
  }
  return new Map(Array.from(restsByName, ([name, rests]) => [name, rests && selectionOf(rests)]))
}

/** The selected fields that an object has, in the order of the selection. Any other value is kept whole. */
export function pick(value: unknown, selection: Selection | undefined): unknown {
  if (!selection || !isRecord(value)) return value
  const entries: [string, unknown][] = []
  for (const [name, inner] of selection) {
    if (Object.hasOwn(value, name)) entries.push([name, pick(Reflect.get(value, name), inner)])
  }
  return Object.fromEntries(entries)
}
