// What the generated `facets-ts/core-ext` entries call. Importing this file changes no prototype.
import { type ImmediateBase, type ImmediateFacts, immediately } from './immediate.js'

export { collectingKeyed } from './keyed.js'

type BuiltIn = { prototype: object }

/** Adds the sequence operation of this name to each class. */
export function addMethod(
  classes: BuiltIn[],
  name: string,
  Base: ImmediateBase,
  facts: ImmediateFacts,
): void {
  addFunction(classes, name, immediately(name, Base, facts))
}

/** Adds a method that calls the function with `this` as its first argument, unless the class has that name already. */
export function addFunction(
  classes: BuiltIn[],
  name: string,
  call: (receiver: never, ...args: unknown[]) => unknown,
): void {
  // A computed key gives the method its name, for stack traces.
  const { [name]: value } = {
    [name](this: never, ...args: unknown[]) {
      return call(this, ...args)
    },
  }
  for (const { prototype } of classes) {
    if (!(name in prototype))
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true })
  }
}
