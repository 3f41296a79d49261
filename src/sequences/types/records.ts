// The type of the records that `asRecords` gives. It follows the rule in stages/rows/, part by part.
import type { Tuple } from '../../values/tuple/tuple.js'

/** The flat record that `asRecords` makes of a `T`. The fields of a side that may be missing are optional. */
export type AsRecord<T> = 0 extends 1 & T
  ? Record<string, T>
  : T extends null | undefined
    ? Record<never, never>
    : [PartsOf<T>] extends [never]
      ? T extends OneCell
        ? { value: T }
        : T
      : Joined<SidesOf<PartsOf<T>, 'column'>>

type Missing = null | undefined
type OneCell = string | number | bigint | boolean | symbol | Iterable<unknown> | { toJSON(): unknown } | Error
type RecordIn<T> = unknown extends T ? never : Exclude<T, OneCell | Missing | ((...args: never) => unknown)>

type PartsOf<T> = T extends string | ArrayBufferView
  ? never
  : T extends Tuple<infer Elements>
    ? Elements
    : T extends readonly unknown[]
      ? T
      : T extends Iterable<infer Item>
        ? Item[]
        : never

type HoldsRecord<Parts> = Parts extends readonly [infer First, infer Second]
  ? [RecordIn<First | Second>] extends [never]
    ? HoldsRecord<PartsOf<First>>
    : true
  : never

/** The fields that each part would have by itself, from left to right. */
type SidesOf<Parts, Name extends string> = Parts extends readonly unknown[]
  ? number extends Parts['length']
    ? [Record<string, CellIn<Parts[number]> | undefined>]
    : Parts extends readonly [infer First, infer Second]
      ? true extends (Name extends 'column' ? true : HoldsRecord<Parts>)
        ? [...FirstSides<First, 'key'>, Side<Second, 'value'>]
        : [...FirstSides<First, `${Name}_1`>, Side<Second, `${Name}_2`>]
      : [Parts, Name] extends [readonly [infer Only], 'column']
        ? [Side<Only, 'value'>]
        : Numbered<Parts, Name>
  : never

type CellIn<Part> = Part extends RecordIn<Part> ? Part[keyof Part] : Part

type Numbered<Parts, Name extends string, Done extends unknown[] = []> = Parts extends readonly [
  infer Part,
  ...infer Rest,
]
  ? Numbered<Rest, Name, [...Done, Side<Part, `${Name}_${[...Done, 0]['length'] & number}`>]>
  : Done

/** The first of a pair gives its own parts. */
type FirstSides<First, Name extends string> = 0 extends 1 & First
  ? [Side<First, Name>]
  : [PartsOf<First>] extends [never]
    ? [Side<First, Name>]
    : SidesOf<PartsOf<First>, Name> extends infer Sides extends unknown[]
      ? [First & Missing] extends [never]
        ? Sides
        : { [At in keyof Sides]: Optional<Sides[At]> }
      : never

type Side<Part, Name extends string> = 0 extends 1 & Part
  ? Record<string, Part>
  : [RecordIn<Part>] extends [never]
    ? [Part & Missing] extends [never]
      ? { [Key in Name]: Part }
      : { [Key in Name]?: Part | undefined }
    : [Part] extends [RecordIn<Part>]
      ? Fields<Part>
      : Optional<Fields<RecordIn<Part>>> & Optional<Cell<Exclude<Part, RecordIn<Part> | Missing>, Name>>

type Cell<Value, Name extends string> = [Value] extends [never] ? unknown : { [Key in Name]: Value }
type Optional<Side> = { [Key in keyof Side]?: Side[Key] | undefined }

/** A method of a class is no field. */
type Fields<Part> = {
  -readonly [Key in keyof Part as Key extends symbol
    ? never
    : 0 extends 1 & Part[Key]
      ? Key
      : Part[Key] extends (...args: never) => unknown
        ? never
        : Key]: Part[Key]
}

type Joined<Sides, Done = unknown> = Sides extends [infer Side, ...infer Rest]
  ? Joined<Rest, Beside<Done, Side>>
  : { [Key in keyof Done]: Done[Key] }

/** Where the names of a side are not known, any name may be that of either side. */
type Beside<Left, Right> = Left extends unknown
  ? Right extends unknown
    ? string extends keyof Left | keyof Right
      ? Known<Left> & Record<string, Left[keyof Left] | Right[keyof Right]>
      : Contested<Left, Right> & Renamed<Right, Left>
    : never
  : never

/** The right side gets a name if it is the first to have it, as when the left side never comes. */
type Contested<Left, Right> = {
  [Key in keyof Left]:
    | Left[Key]
    | (Record<never, never> extends Pick<Left, Key> ? Right[Key & keyof Right] : never)
}

type Renamed<Right, Left> = {
  [Key in keyof Right as Key extends keyof Left ? Free<Key, keyof Left | keyof Right> : Key]: Right[Key]
}

type Known<Side> = { [Key in keyof Side as string extends Key ? never : Key]: Side[Key] }

type Free<
  Name,
  Taken,
  Count extends unknown[] = [0, 0],
> = `${Name & (string | number)}_${Count['length']}` extends Taken
  ? Free<Name, Taken, [...Count, 0]>
  : `${Name & (string | number)}_${Count['length']}`
