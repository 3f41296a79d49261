/**
 * The key of a static method by which a class, such as `Enumerable`, offers to serve as a module too. The method gives
 * the module's body. This way the class does not have to import the module system, nor the module system the class.
 */
export const AS_MODULE: unique symbol = /* @__PURE__ */ Symbol.for('facets-ts.module')

/**
 * A generic type that can be passed around. `members` is written in terms of the other two, so intersecting it with
 * `{ base: B; element: T }` gives the module's members on top of a `B`, for elements of type `T`.
 */
export interface MembersByElement {
  readonly base: unknown
  readonly element: unknown
  readonly members: unknown
}

/** A class that can be given wherever a module is added. In its type, the key holds the type of its members. */
export interface ClassModule {
  readonly [AS_MODULE]: MembersByElement
}
