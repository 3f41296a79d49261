import { needsAt, requireCount, requireFunction } from '../../support/errors.js'
import { isIterable, isThenable } from '../../support/kinds.js'
import { check, oneOf } from '../../support/options.js'
import { refusePromise } from '../../support/promises.js'
import { Chain, type Mode, type Settled, through } from '../engine/chain.js'
import { isIndexed } from '../engine/cursor.js'
import { type Block, SKIP } from '../engine/stage.js'
import { holding } from '../stages/basic/holding.js'
import { flatMapping } from '../stages/basic/passing.js'
import { flattened } from '../stages/nesting/flattening.js'
import { type Head, headAndRest, type Rest } from '../stages/nesting/hashify.js'
import { reshape } from '../stages/nesting/leaves.js'
import { unpivoted } from '../stages/reports/unpivoting.js'
import { flatteningRows } from '../stages/rows/flat-records.js'
import type { AsRecord } from '../types/records.js'
import type { Unpivoted } from '../types/reports.js'
import type { Expanded, Flat, ItemOf, Next, Reshaped } from '../types/signatures.js'

/** Working on iterables and records within the sequence. A string counts as one value, and not as an iterable. */
export abstract class Nesting<T, M extends Mode> extends Chain<T, M> {
  /**
   * Replaces each nested iterable with its items, down to `depth` levels, or at every level by default. An iterable
   * that contains itself is a `TypeError`.
   *
   * If `depth` is not a literal number, the result is typed as if it were `Infinity`.
   *
   * @example
   * from([1, [2, [3]], 'ab']).flatten().toArray() // => [1, 2, 3, 'ab']
   * from([1, [2, [3]]]).flatten(1).toArray() // => [1, 2, [3]]
   * @ruby `flatten`
   */
  flatten<Depth extends number = number>(
    depth: Depth = Infinity as Depth,
  ): Next<Settled<Flat<T, Depth>, M>, M> {
    requireCount('flatten', depth)
    return flattened(this, 'flatten', depth)
  }

  /**
   * Maps the innermost values of nested iterables, and gives the results in arrays that are nested in the same way. The
   * index that the block gets counts those values across all levels.
   *
   * @example
   * from([1, [2, [3]]]).visit((n) => n * 10).toArray() // => [10, [20, [30]]]
   * @ruby `visit`, `recursively.map`
   */
  visit<U>(block: (leaf: Flat<T>, index: number) => U): Next<Reshaped<T, U>, M> {
    requireFunction('visit', block)
    return reshaped(this, 'visit', block, (_, mapped) => mapped)
  }

  /**
   * Turns each nested iterable into an array.
   *
   * @example
   * from([0, upto(1, 2), [new Set([3])]]).expand().toArray() // => [0, [1, 2], [[3]]]
   * @ruby `expand`
   */
  expand(): Next<Expanded<T>, M> {
    return through(this, 'expand', () => ({ push: (value) => reshape('expand', value, (leaf) => leaf) }))
  }

  /**
   * Applies `select` or `reject` to the innermost values of nested iterables, and keeps the nesting, as arrays.
   *
   * @example
   * from([1, [2, [3]], 4]).recursively('select', (n) => n % 2 === 0).toArray() // => [[2, []], 4]
   * @ruby `recursively`
   */
  recursively(
    how: 'select' | 'reject',
    test: (leaf: Flat<T>, index: number) => unknown,
  ): Next<Expanded<T>, M> {
    check('recursively', how, oneOf('select', 'reject'))
    requireFunction('recursively', test)
    return reshaped(this, 'recursively', test, (leaf, passed) =>
      !passed === (how === 'reject') ? leaf : SKIP,
    )
  }

  /**
   * Gives the first item of each array, and then an array of its other items.
   *
   * @example
   * from([['a', 1, 2], ['b']]).unassociate().toArray() // => ['a', [1, 2], 'b', []]
   * @ruby `unassociate`
   */
  unassociate(): Next<Head<T> | Rest<T>[], M> {
    return through(this, 'unassociate', flatMapping, headAndRest)
  }

  /**
   * Turns rows into columns. Rows of different lengths are a `RangeError`.
   *
   * @example
   * from([[1, 2], [3, 4]]).transpose().toArray() // => [[1, 3], [2, 4]]
   * @ruby `transpose`
   * @cost Holds the whole input.
   */
  transpose<Row extends Iterable<unknown>>(this: Chain<Row, M>): Next<ItemOf<Row>[], M> {
    return through(this, 'transpose', holding(columnsOf))
  }

  /**
   * Turns a wide table into a long one. For each record and each of the `columns`, it gives the record's other fields,
   * with the column's `name` and its `value`, even if that is missing.
   *
   * If one of the other fields is called `name` or `value`, or if no record has one of the columns, the run ends in a
   * `TypeError`.
   *
   * @example
   * from([{ city: 'Oslo', may: 3, june: 5 }]).unpivot(['may', 'june']).toArray() // => [{ city: 'Oslo', name: 'may', value: 3 }, { city: 'Oslo', name: 'june', value: 5 }]
   */
  unpivot<Row extends object, Column extends keyof Row & (string | number)>(
    this: Chain<Row, M>,
    columns: readonly Column[],
  ): Next<Unpivoted<Row, Column>, M> {
    return unpivoted(this, columns)
  }

  /**
   * Turns entries, a join's pairs and other arrays into flat records, with the columns that a writer would give them.
   *
   * A record among an array's parts gives its fields. The other parts of a pair are `key` and `value`, those of a
   * composite key are `key_1`, `key_2` and so on, and those of a longer array `column_1`, `column_2` and so on. A name
   * that is taken gets a number, as in `id_2`. A side of a join that is missing gives no values.
   *
   * @example
   * from('banana').tally().asRecords().first() // => { key: 'b', value: 1 }
   * from([{ id: 1 }]).innerJoin([{ id: 1, n: 5 }], (row) => row.id).asRecords().first() // => { id: 1, id_2: 1, n: 5 }
   * @cost Holds up to 50,000 elements while a side that has the first pick of the names has only been missing.
   */
  asRecords(): Next<AsRecord<T>, M> {
    return through(this, 'asRecords', flatteningRows)
  }
}

function reshaped<Next>(
  chain: Chain,
  name: string,
  block: Block,
  convert: (leaf: unknown, answer: unknown) => unknown,
): Next {
  return through(chain, name, () => {
    let count = 0
    const visit = (leaf: unknown): unknown => {
      const answer = block(leaf as never, count++)
      return isThenable(answer) ? refusePromise(name, answer) : convert(leaf, answer)
    }
    return { push: (value) => reshape(name, value, visit) }
  })
}

function columnsOf(rows: unknown[]): unknown[][] {
  let columns: unknown[][] | undefined
  rows.forEach((row, index) => {
    if (!isIterable(row)) throw needsAt('transpose', 'rows', row, index)
    const cells = Array.isArray(row) && isIndexed(row) ? row : [...row]
    columns ??= Array.from(cells, () => new Array(rows.length))
    if (cells.length !== columns.length)
      throw needsAt('transpose', `rows of ${columns.length}`, cells, index, RangeError)
    for (let at = 0; at < cells.length; at++) (columns[at] as unknown[])[index] = cells[at]
  })
  return columns ?? []
}
