// The keys of what one copy of the package may ask of a value that another copy made. They are registered symbols,
// so that every copy has the same ones.

/** A method that gives the value's copy for `clone`, or the value itself if it is immutable or interned. */
export const CLONE: unique symbol = /* @__PURE__ */ Symbol.for('facets-ts.clone')

/** The method by which a `Range` tells `matches` whether it covers a value. */
export const COVERS: unique symbol = /* @__PURE__ */ Symbol.for('facets-ts.covers')

/** A property that is true of the sort keys that `descending` makes. */
export const DESCENDING: unique symbol = /* @__PURE__ */ Symbol.for('facets-ts.descending')

/** A property that is true of tuples. On `globalThis`, it is the table that interns them. */
export const TUPLE: unique symbol = /* @__PURE__ */ Symbol.for('facets-ts.tuple')

/** A property that is true of a `Seq` and an `AsyncSeq`. */
export const SEQUENCE: unique symbol = /* @__PURE__ */ Symbol.for('facets-ts.sequence')

/** A property that is true of a `ValueSet`. With it, a bundle can ask that and leave the class out. */
export const BY_VALUE: unique symbol = /* @__PURE__ */ Symbol.for('facets-ts.by-value')
