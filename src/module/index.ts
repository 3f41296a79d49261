export { defineModule, type Hooks } from './composition/define-module.js'
export { instanceFunctions, instantiate, methodSpace, moduleFunctions } from './composition/functions.js'
export { extend, include, prepend } from './composition/in-place.js'
export { mix } from './composition/mix.js'
export { combine, conflicts, rename, revise, subtract } from './composition/traits.js'
export { clone } from './core/clone.js'
export { basename, dirname, joinName, methodize, pathize, splitName } from './core/names.js'
export { meta } from './core/targets.js'
export type {
  AnyArguments,
  AnyModule,
  Constructor,
  InstanceOf,
  Key,
  Meta,
  Module,
  Target,
} from './core/types.js'
export { aliasAccessor, aliasMethod, aliasMethodChain, redirectMethod } from './methods/aliasing.js'
export { type Decorator, memoized, validated, wrapped } from './methods/decorators.js'
export {
  abstractMethod,
  defineMethod,
  redefineMethod,
  removeMethod,
  renameMethod,
  undefMethod,
} from './methods/defining.js'
export { depend } from './methods/depend.js'
export { forget, memoize } from './methods/memoize.js'
export { wrapMethod } from './methods/wrapping.js'
export { type Namespace, namespace } from './namespace.js'
export { as, populate, returning, setWith } from './objects.js'
export {
  type AttrOptions,
  attr,
  classAttr,
  type Fluent,
  fluentAttr,
  initializer,
} from './ready-made/attributes.js'
export {
  Comparable,
  type ComparableByFields,
  type Comparisons,
  comparableBy,
  equatableBy,
  type Ordered,
} from './ready-made/comparable.js'
export { classFlag, classGuard, type Flag, flag, type Guard, guard } from './ready-made/flags.js'
export { ancestors, compareModules, includedModules, isAncestor } from './reflection/ancestry.js'
export { instanceMethod, instanceMethods, methodDefined, ownerOf } from './reflection/reflection.js'
