import type { Columns } from '../columns/column.js'

interface Values {
  text: string
  number: number
  money: number
  percent: number
  date: Date
  time: string
  boolean: boolean
}

type Converted<Type, NoText> = Type extends 'text'
  ? string | NoText
  : Type extends (cell: string) => infer Value
    ? Value | undefined
    : Type extends `${infer Filled extends keyof Values}!`
      ? Values[Filled]
      : Values[Type & keyof Values] | undefined

/**
 * A CSV record. The columns that `C` converts are `undefined` where the cell is empty, unless their type ends in `!`.
 * All other columns are text, or are left out if `Only` is `true`.
 */
export type CsvRecord<C extends Columns = Record<never, never>, Only extends boolean = false> = [
  Only,
] extends [true]
  ? { -readonly [Name in keyof C]: Converted<C[Name], never> }
  : [keyof C] extends [never]
    ? Record<string, string>
    : { -readonly [Name in keyof C]: Converted<C[Name], never> } & Record<string, string>

type TopName<Path> = Path extends `${infer Top}.${string}` ? Top | Path : Path

/**
 * A record of `read`. The columns in `C` have their declared types, and the others are `unknown`, or are left out by
 * `Only`. If `Sources` is a list or a pattern, a column of text may be `undefined`, since one of the files may lack it.
 */
export type ReadRecord<C extends Columns, Only = false, Sources = never, File extends string = never> = [
  File,
] extends [never]
  ? ReadFields<C, Only, Sources>
  : ReadFields<C, Only, Sources> & Record<File, string>

type ReadFields<C extends Columns, Only, Sources> = [Only] extends [true]
  ? { -readonly [Name in keyof C]: Converted<C[Name], AbsentFrom<Sources>> }
  : [Only] extends [readonly (infer Kept extends string)[]]
    ? { [Name in TopName<Kept>]: Name extends keyof C ? Converted<C[Name], AbsentFrom<Sources>> : unknown }
    : { -readonly [Name in keyof C]: Converted<C[Name], AbsentFrom<Sources>> } & Record<string, unknown>

type AbsentFrom<Sources> = Sources extends readonly unknown[] | `${string}${'*' | '?' | '{'}${string}`
  ? undefined
  : never
