import { keyFor } from '../arguments/keys.js'
import { Chain, type Mode, type Result, through } from '../engine/chain.js'
import type { Group } from '../seq.js'
import { describing } from '../stages/describing/describing.js'
import type { GroupPlan } from '../stages/plans/calling.js'
import type { Finisher } from '../stages/plans/summarizer.js'
import { summarized, summarizedBy } from '../stages/plans/summary-stages.js'
import { pivoted } from '../stages/reports/pivoting.js'
import type {
  FieldHolding,
  KeyOf,
  KeyValue,
  MaybeNames,
  MaybeNothing,
  Unsuspected,
} from '../types/callbacks.js'
import type { ColumnIn, FieldDescription, PivotColumn, Pivoted } from '../types/reports.js'
import type { Next, Outcome, Summaries } from '../types/signatures.js'

/**
 * Several results from one pass, without holding the elements.
 *
 * You describe the results in a _plan_: a function that gets a `Group`, and returns a call such as `group.count()`, or
 * objects and arrays of such calls. The plan runs before any element is read. So those calls give placeholders that you
 * cannot compute with, and their callbacks cannot be async. Give a placeholder a default with `or`, as in
 * `group.mean().or(0)`, and compute with the results in a `finish` function.
 */
export abstract class Summarizing<T, M extends Mode> extends Chain<T, M> {
  /**
   * Gives `[key, summary]` for each distinct key, in the order first seen. Keys compare by value.
   *
   * Each result in a summary is what the same chain would give on the elements that have that key. Each group has
   * its own copy of a variable that the plan declares, and of an initial object, as in `reduce(add, [])`. `finish` gets
   * each summary and its key, and what it returns takes the summary's place.
   *
   * @example
   * const words = from(['fig', 'plum', 'pear', 'peach'])
   * words
   *   .summarizeBy((word) => word[0], (group) => ({ count: group.count(), longest: group.maxBy((word) => word.length) }))
   *   .toObject() // => { f: { count: 1, longest: 'fig' }, p: { count: 3, longest: 'peach' } }
   * words
   *   .summarizeBy((word) => word[0], (group) => [group.count(/m/), group.count()], ([some, all]) => some / all)
   *   .toObject() // => { f: 0, p: 1 / 3 }
   * @cost Holds each key, and what its results need: only a few numbers for `count`, `sum` or `mean`.
   */
  summarizeBy<
    K extends [] | NonNullable<unknown> | null | undefined = never,
    const S extends Summaries = never,
    Bad extends MaybeNothing = MaybeNothing,
    const Names extends MaybeNames<T> = MaybeNames<T>,
  >(
    key: KeyOf<T, K, Bad> | Names,
    plan: (group: Group<T>) => S,
  ): Next<[key: KeyValue<T, K, Names>, summary: Outcome<S>], M>
  summarizeBy<
    K extends [] | NonNullable<unknown> | null | undefined = never,
    const S extends Summaries = never,
    U = never,
    Bad extends MaybeNothing = MaybeNothing,
    const Names extends MaybeNames<T> = MaybeNames<T>,
  >(
    key: KeyOf<T, K, Bad> | Names,
    plan: (group: Group<T>) => S,
    finish: (summary: Outcome<S>, key: KeyValue<T, K, Names>) => U,
  ): Next<[key: KeyValue<T, K, Names>, summary: U], M>
  summarizeBy(key: unknown, plan: GroupPlan, finish?: Finisher): unknown {
    return summarizedBy(this, keyFor(this, 'summarizeBy', key, 'record'), plan, finish)
  }

  /**
   * Gives one summary of the whole sequence. It reads the source once, and stops as soon as every result is known.
   *
   * `finish` gets the summary, and what it returns is the result.
   *
   * @example
   * from([3, 1, 8]).summarize((all) => ({ total: all.sum(), range: all.minmax() })) // => { total: 12, range: [1, 8] }
   * range(1).summarize((all) => [all.first(), all.find((n) => n > 9)]) // => [1, 10]
   * from([3, 1, 8]).summarize((all) => all.minmax(), ([least = 0, most = 0]) => most - least) // => 7
   * from([3, 1, 8]).summarize((all) => all.select((n) => n > 9).mean().or(0)) // => 0
   * @cost Holds what the operations in the plan hold.
   */
  summarize<const S extends Summaries>(plan: (group: Group<T>) => S): Result<Outcome<S>, M>
  summarize<const S extends Summaries, U>(
    plan: (group: Group<T>) => S,
    finish: (summary: Outcome<S>) => U,
  ): Result<U, M>
  summarize(plan: GroupPlan, finish?: Finisher): unknown {
    return summarized(this, plan, finish)
  }

  /**
   * Makes a table of summaries, with one record for each row key. A record has the fields of its key if that is a list of
   * names or a plain object, and otherwise the field `key`. Then it has a field for every column key, which holds the plan's summary of
   * the elements that have both keys, or `undefined` if there are none.
   *
   * Rows and columns come in the order first seen. The writers keep that order even for names such as `2024`, which an
   * object lists first. A column is named by its key as text, in ISO form for a date. Two keys that give one name, as
   * `1` and `'1'` do, are a `TypeError`, and so is a column that has the name of one of the row key's fields.
   *
   * @example
   * const sales = [{ city: 'Oslo', month: 'may' }, { city: 'Lima', month: 'june' }, { city: 'Oslo', month: 'june' }]
   * from(sales).pivot(['city'], 'month', (cell) => cell.count()).toArray() // => [{ city: 'Oslo', may: 1, june: 1 }, { city: 'Lima', may: undefined, june: 1 }]
   * @cost Holds what the plan's results need for each cell that has elements.
   */
  pivot<
    Row extends [] | NonNullable<unknown> | null | undefined = never,
    Column extends PivotColumn = never,
    const S extends Summaries = never,
    const Names extends MaybeNames<T> = MaybeNames<T>,
    Name extends FieldHolding<T, PivotColumn> | Unsuspected = Unsuspected,
  >(
    rowKey: KeyOf<T, Row> | Names,
    columnKey: ((value: T, index: number) => Column) | Name,
    plan: (group: Group<T>) => S,
  ): Next<
    Pivoted<
      KeyValue<T, Row, Names>,
      Unsuspected[] extends Name[] ? Column : ColumnIn<T[Name & keyof T]>,
      Outcome<S>
    >,
    M
  > {
    return pivoted(
      this,
      keyFor(this, 'pivot', rowKey, 'record'),
      keyFor(this, 'pivot', columnKey, 'value'),
      plan,
    )
  }

  /**
   * A first look at a table. It gives one record for each field, with its `field` name, its `type`, the `count` of its
   * values, how many are `missing`, how many are `distinct`, and their `min`, `max` and `mean`.
   *
   * A nested field has a dotted name. ISO 8601 text has the type `'date'`, and is ordered by time. An empty string is
   * missing, as an empty cell is. Mixed types never throw: `type` lists them, and `min`, `max` and `mean` are those of
   * the commonest. Elements that are not records are described as the field `value`.
   *
   * @example
   * from([{ age: 30 }, { age: 40 }, {}]).describe().toArray() // => [{ field: 'age', type: 'number', count: 2, missing: 1, distinct: 2, min: 30, max: 40, mean: 35 }]
   * @cost Holds at most 10,000 values of each field. Above that, `distinct` is an estimate.
   */
  describe(): Next<FieldDescription, M> {
    return through(this, 'describe', describing)
  }
}
