// Some templates do the work for each element in the loop, and leave the rest to a stage, whose fields they read. The
// compiler cannot check a template's text, so a recipe that has one of these templates declares its stage as below.
import type { Side } from '../../../values/compare.js'
import type { Stage } from '../stage.js'

/** For the templates `groupBy` and `tally`. */
export interface KeyedStage<Value> extends Stage {
  readonly index: { numberOf(key: unknown): number }
  /** What is kept for each key, at the key's number. */
  readonly values: Value[]
}

/** For the template `uniq`. */
export interface DistinctStage extends Stage {
  /** `add` says whether a key is new. */
  readonly seen: { add(key: unknown): boolean }
}

/** For the template `summarizeBy`. */
export interface GroupingStage extends Stage {
  /** The state of the key's group, which is started if the key is new. */
  groupOf(key: unknown): unknown
  accept(group: unknown, element: unknown): void
}

/** For the template `sort`. */
export interface SortingStage extends Stage {
  /** Which numbers come first. A sort that does not know has no template. */
  readonly side: Side | undefined
  /** Takes a value in. It gives `side` times the worst key that can still be among the first, or `NaN` if any can. */
  hold(value: unknown, key: unknown): number
}
