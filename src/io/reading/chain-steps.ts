// What a reader may learn from the steps of its chain. It never changes a value.
import { type Step, UNLISTED } from '../../sequences/engine/plan.js'
import { factsOf } from '../../sequences/facts.js'

/** The name of a writer's own step, if nobody sees its output before the end. */
export const AWAITED = 'write'

/** Whether a step only leaves out or reorders its elements. */
export const keepsElements = ({ name }: Step): boolean =>
  name === UNLISTED || /^(?:grepV?|squeeze)$/.test(name) || factsOf(name)?.gives === 'same'

/** Whether the elements go out as they come, or the first few do, and no step makes one answer of them. */
export function isStreamedOut(steps: readonly Step[]): boolean {
  return steps.every(({ name }, at) => {
    const { readsAll, gives, per } = factsOf(name) ?? {}
    if (name === 'toArray')
      return steps.slice(0, at).some(({ recipe }) => recipe.canEnd && !recipe.isTransparent)
    const isAnswer = readsAll || name === 'summarize' || (gives === 'other' && per !== 'nothing')
    return !isAnswer && name !== AWAITED
  })
}
