import { needs, needsAt, show } from '../../../support/errors.js'
import { fieldsOf, isIndex, setFieldOrder } from '../../../support/field-order.js'
import { hasField, setField } from '../../../support/fields.js'
import { isIterable } from '../../../support/kinds.js'
import { type Chain, through } from '../../engine/chain.js'
import { recipe } from '../../engine/stage.js'
import { sharedByGroups } from '../plans/sharing.js'

type Fields = Record<string, unknown>

export function unpivoted<Next>(chain: Chain, given: readonly (string | number)[]): Next {
  const isName = (column: unknown): boolean => typeof column === 'string' || typeof column === 'number'
  if (!Array.isArray(given) || given.length === 0 || !given.every(isName))
    throw needs('unpivot', 'an array of one or more column names', given)
  const columns: (string | number)[] = [...given]
  const names = new Set(columns.map(String))

  const unpivoting = recipe({ opens: true }, () => {
    /** The columns that no record has had so far. */
    const unseen = sharedByGroups(chain, () => new Set(names))
    let fields: readonly string[] | undefined
    let kept: string[] = []
    /** It is needed only where an object would list the fields in another order. */
    let order: string[] | undefined

    /** The records of a table nearly always have the fields of the one before. */
    const learnFields = (record: object): void => {
      const own = fieldsOf(record)
      if (fields?.length === own.length && fields.every((field, at) => field === own[at])) return
      fields = own
      kept = own.filter((field) => !names.has(field))
      order = kept.some(isIndex) ? [...kept, 'name', 'value'] : undefined
      for (const name of unseen) if (hasField(record as Fields, name)) unseen.delete(name)
      const lost = kept.find((field) => field === 'name' || field === 'value')
      if (lost)
        throw new TypeError(`unpivot would overwrite the field ${show(lost)}: rename it first, with map`)
    }

    return {
      push(record, _, index) {
        if (typeof record !== 'object' || !record || isIterable(record))
          throw needsAt('unpivot', 'records', record, index)
        learnFields(record)
        return columns.map((column) => {
          const row: Fields = {}
          for (const field of kept) setField(row, field, (record as Fields)[field])
          row.name = column
          row.value = hasField(record as Fields, column) ? (record as Fields)[column] : undefined
          if (order) setFieldOrder(row, order)
          return row
        })
      },
      end() {
        if (!fields || unseen.size === 0) return []
        throw new TypeError(
          `unpivot found ${Array.from(unseen, show).join(', ')} in no record: the fields are ${fields.join(', ')}`,
        )
      },
    }
  })
  return through(chain, 'unpivot', unpivoting)
}
