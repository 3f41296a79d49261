// The fast path of `pipeBy`, in which a key's state is one small object, as in a summary.
import { compiledFolder } from '../../engine/compiler/cache.js'
import { keepsPace, type Plan, step, UNLISTED } from '../../engine/plan.js'
import { type Recipe, recipe, SKIP } from '../../engine/stage.js'
import { visiting } from '../basic/endings.js'
import { KeyIndex } from '../keys/key-index.js'

/** The recipe that runs this plan for each key, if the plan can be compiled to a folder. */
export function foldingPipe(plan: Plan, checkFields: () => void): Recipe | undefined {
  let output: unknown = SKIP
  const keep = (value: unknown): void => {
    output = value
  }
  const folder = keepsPace(plan) && compiledFolder([step(plan, UNLISTED, visiting, keep)])
  if (!folder) return undefined
  const { start, accept } = folder
  return recipe({ holds: 'keys' }, () => {
    const index = new KeyIndex()
    const groups: unknown[] = []
    return {
      push(element, key) {
        accept(groups[index.numberOf(key)] ?? groups[groups.push(start()) - 1], element)
        const given = output
        output = SKIP
        return given
      },
      end() {
        checkFields()
        return []
      },
    }
  })
}
