// The types of the records that `describe`, `pivot` and `unpivot` give.

/** What `describe` tells of one field. */
export interface FieldDescription {
  /** Its name. That of a nested field is dotted, as in `'address.city'`. */
  field: string
  /**
   * `'number'`, `'bigint'`, `'text'`, `'date'`, `'boolean'`, `'array'` or `'object'`, or `'empty'` if it has no values.
   * Mixed types are listed with the commonest first, as in `'number or text'`. Where a field holds nested records
   * among other values, they come last, as `'object'`, and only `count` and `missing` take them in.
   */
  type: string
  /** How many records have a value in it. */
  count: number
  /** How many records lack it, or have `null`, `undefined` or an empty string in it. */
  missing: number
  /** How many different values it has. Above 10,000 this is an estimate, nearly always within 1%. */
  distinct: number
  /** The least value of the commonest type. Arrays and objects have none. */
  min: number | bigint | string | boolean | Date | undefined
  /** The greatest value of the commonest type. */
  max: number | bigint | string | boolean | Date | undefined
  /** The mean of its numbers, if they are the commonest type. */
  mean: number | undefined
  /** Why `read` left its cells as text, and the option that settles it. It is absent if there was no doubt. */
  doubt?: string
}

/** What can name a column of `pivot`. */
export type PivotColumn = string | number | bigint | boolean | { toJSON(): string | null } | null | undefined

/** The column keys that a field gives. One of which nothing is known may give any. */
export type ColumnIn<Value> = Value extends PivotColumn ? Value : string

/**
 * The type of the records that `pivot` gives. If the column keys are literal types, each column is optional, as that
 * key may not occur.
 */
export type Pivoted<Row, Column extends PivotColumn, Cell> = PivotHead<Row> &
  (Record<never, never> extends Record<ColumnName<Column>, 0>
    ? Record<string, Cell | undefined>
    : { [Name in ColumnName<Column>]?: Cell | undefined })

type ColumnName<Column extends PivotColumn> = Column extends object ? string : `${Exclude<Column, object>}`

/** A key that has methods is taken for an instance, which is not spread. */
type PivotHead<Row> = [RecordsIn<Row>] extends [never]
  ? { key: Row }
  : RecordsIn<Row> | ([Row] extends [RecordsIn<Row>] ? never : { key: Exclude<Row, RecordsIn<Row>> })

type RecordsIn<Row> =
  Row extends Iterable<unknown>
    ? never
    : Row extends object
      ? true extends { [Name in keyof Row]: IsMethod<Row[Name]> }[keyof Row]
        ? never
        : Row
      : never

export type IsMethod<Member> = 0 extends 1 & Member
  ? false
  : Member extends (...args: never) => unknown
    ? true
    : false

/** The type of the records that `unpivot` makes of a `T`. */
export type Unpivoted<T, Column extends keyof T> = T extends unknown
  ? OneObject<
      {
        [Name in keyof T as Name extends Column ? (string extends Column ? Name : never) : Name]: T[Name]
      } & { name: Column; value: T[Column] }
    >
  : never

type OneObject<Parts> = string extends keyof Parts ? Parts : { [Name in keyof Parts]: Parts[Name] }
