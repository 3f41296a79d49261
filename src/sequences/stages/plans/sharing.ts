// Lets the groups of one run share what a step has read from another source, such as the other side of a join.
//
// Every group makes the same stages in the same order, even where the plan is called again for each. So a shared value
// is known by its turn: the first that one group asks for is the first that the next group gets.
import { type Chain, PLAN } from '../../engine/chain.js'
import { isRecorder } from '../../engine/group.js'

/** What the run has shared so far, and how much of it has been taken by the group that is starting, if one is. */
let starting: { readonly values: unknown[]; taken: number } | undefined

/** Whether the stage that is being made, for a step on this chain, is for one of many groups. */
export function isOneOfMany(chain: Chain): boolean {
  return starting !== undefined && isRecorder(chain[PLAN].input)
}

/** What `make` gives, made once for all the groups of a run. Call it while a stage is made, and not from `push`. */
export function sharedByGroups<Shared>(chain: Chain, make: () => Shared): Shared {
  if (!starting || !isOneOfMany(chain)) return make()
  const { values } = starting
  const turn = starting.taken++
  values[turn] ??= make()
  return values[turn] as Shared
}

/**
 * Wraps the function that makes a group's stages, so that they share with those of the other groups. Call it once for
 * each run, while the stage that has the groups is made. The groups must all be closed together, when the run ends.
 */
export function sharingStart<Group>(chain: Chain, start: () => Group): () => Group {
  const values = sharedByGroups<unknown[]>(chain, () => [])
  return () => {
    const outer = starting
    starting = { values, taken: 0 }
    try {
      return start()
    } finally {
      starting = outer
    }
  }
}
