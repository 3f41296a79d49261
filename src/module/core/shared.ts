/**
 * A registry that every copy of this package in a program shares, so that each copy understands the modules and the
 * classes of the others. Raise the number in the key when the shape of what a registry holds changes.
 */
export function shared<T extends object>(name: string, registry: T): T {
  const key = Symbol.for(`facets-ts.modules.2.${name}`)
  if (key in globalThis) return Reflect.get(globalThis, key)
  // Where `globalThis` is frozen this does nothing, and each copy keeps its own registry.
  Reflect.defineProperty(globalThis, key, { value: registry })
  return registry
}
