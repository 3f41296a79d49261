import type { Plan, Step } from '../../engine/plan.js'

/**
 * How one step runs on the parts of its input apart. Each part gives a `Saved`, which is plain data, and those are
 * merged in the order of the parts.
 */
export interface Merger<Saved = unknown, Merged = unknown> {
  /** Adds what a part runs in place of the step. It ends in an ending. */
  part(before: Plan): Plan
  /** The state to hand over, given the result of that ending. */
  save(result: never): Saved
  start(): Merged
  /** Adds the state of the next part. It may change `merged`. */
  merge(merged: Merged, saved: Saved): Merged
  /** Gives the step's result if it is an ending, and otherwise its outputs. But see `replayed`. */
  finish(merged: Merged): unknown
  readonly isEnding: boolean
  /** If this is here, `finish` gives values that stand for the whole input, and this step is still to be run on them. */
  readonly replayed?: Step
}

/** Why a chain cannot be split. */
export interface SplitRefusal {
  /** The name of the operation that is in the way. */
  readonly refused: string
  /** A clause, such as "its callback takes the index". */
  readonly reason: string
}

/** Gives back a key or an element of a step, or throws if it would not reach another thread as it is. */
export type CrossingCheck = <Value>(value: Value) => Value
