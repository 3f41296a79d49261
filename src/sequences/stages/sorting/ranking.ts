import { compare } from '../../../values/compare.js'
import { type Recipe, recipe } from '../../engine/stage.js'
import { ascending } from './sorter.js'

/** A sort that gives `[element, rank]`. No rank depends on a later element, so it can use a limit as any sort does. */
function ranks(isDense: boolean): Recipe {
  return recipe({ isLimitable: true, hidesIndex: true, holds: 'elements' }, (context) => {
    const sorter = ascending(context)
    return {
      push: (value, key, index) => sorter.push([value, key], key, index),
      *end() {
        let [place, rank] = [0, 0]
        let rankedKey: unknown
        for (const [value, key] of (sorter.end?.() ?? []) as Iterable<[unknown, unknown]>) {
          if (++place === 1 || compare(rankedKey, key) !== 0) rank = isDense ? rank + 1 : place
          rankedKey = key
          yield [value, rank]
        }
      },
    }
  })
}

export const ranking = /* @__PURE__ */ ranks(false)
export const denseRanking = /* @__PURE__ */ ranks(true)
