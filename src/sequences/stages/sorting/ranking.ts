import { compare, LEAST } from '../../../values/compare.js'
import * as templates from '../../engine/compiler/templates.js'
import { type Recipe, recipe } from '../../engine/stage.js'
import { refuseNaNKeys } from './comparators.js'
import { orderOf, sorter } from './sorter.js'

/** A sort that gives `[element, rank]`. No rank depends on a later element, so it can use a limit as any sort does. */
function ranks(isDense: boolean): Recipe {
  return recipe(
    { isLimitable: true, hidesIndex: true, holds: 'elements', template: templates.sort },
    (context) =>
      sorter(context, orderOf, compare, LEAST, (values, keyAt) => {
        refuseNaNKeys(context.name, keyAt(0))
        let [place, rank] = [0, 0]
        let rankedKey: unknown
        // Each pair is made when it is wanted, and by no generator, which would take longer than the sort.
        const next = (): IteratorResult<unknown> => {
          if (place === values.length) return { done: true, value: undefined }
          const key = keyAt(place)
          if (place === 0 || compare(rankedKey, key) !== 0) rank = isDense ? rank + 1 : place + 1
          rankedKey = key
          return { done: false, value: [values[place++], rank] }
        }
        return { [Symbol.iterator]: () => ({ next }) }
      }),
  )
}

export const ranking = /* @__PURE__ */ ranks(false)
export const denseRanking = /* @__PURE__ */ ranks(true)
