/** The names that `only` takes for a type: its fields, and nested ones by dotted name. Any text, for `unknown`. */
export type JsonPath<T, Depth extends unknown[] = []> = unknown extends T
  ? string
  : T extends readonly unknown[]
    ? never
    : T extends object
      ? Depth['length'] extends 5
        ? string
        : { [K in FieldName<T>]: `${K}` | `${K}.${JsonPath<T[K], [...Depth, 0]>}` }[FieldName<T>]
      : never

type FieldName<T> = keyof T & (string | number)

/**
 * What is left of `T` when `only` lists the paths `P`. If the list is not known to the compiler, as when `T` is given
 * without `P`, every field may be absent.
 */
export type JsonRecord<T, P extends string> = [P] extends [never]
  ? AnyFields<T>
  : string extends P
    ? AnyFields<T>
    : NamedFields<T, P>

type PathsBelow<P, K extends string | number> = P extends `${K}.${infer Rest}` ? Rest : never
type FirstName<P> = P extends `${infer Name}.${string}` ? Name : P

type UntypedFields<P extends string> = {
  [K in FirstName<P>]?: K extends P ? unknown : UntypedFields<PathsBelow<P, K>>
}

type AnyFields<T> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? T
    : { [K in keyof T]?: AnyFields<T[K]> }

type NamedFields<T, P extends string> = unknown extends T
  ? UntypedFields<P>
  : T extends readonly unknown[]
    ? T
    : T extends object
      ? string extends keyof T
        ? { [K in FirstName<P>]?: NamedField<T[keyof T], K, P> }
        : { [K in keyof T as IfNamed<K, P>]: NamedField<T[K], K & (string | number), P> }
      : T

type NamedField<V, K extends string | number, P> = `${K}` extends P ? V : NamedFields<V, PathsBelow<P, K>>

type IfNamed<K, P> = K extends string | number ? (P extends `${K}` | `${K}.${string}` ? K : never) : never

/** The option `only` of the readers of JSON. */
export interface JsonOnly<T, P extends string> {
  /**
   * The fields to keep, in this order, and nested ones by dotted name. The others are checked but not built, which is
   * several times quicker. A field that a record lacks stays absent, and a value that is not an object is kept whole.
   */
  only: readonly ([P] extends [never] ? NoInfer<JsonPath<T>> : P)[]
}
