// `summarize` and `summarizeBy` call the user's function with a sequence that stands for any group. The chains on it
// are recorded, and are run later for each real group.
import type { Closable } from './closing.js'
import type { NamedFields } from './field-keys.js'
import type { Plan } from './plan.js'

/**
 * Runs the chains of a summary side by side. It folds the elements of a group, one at a time, into a `State`, so the
 * group itself is never held.
 */
export interface Folder<State = unknown> {
  start(): State
  accept(group: State, element: unknown): void
  wantsMore(group: State): boolean
  /** Ends the group's input, and gives the result of each chain. */
  results(group: State): unknown[]
  closables(group: State): Closable[]
}

/** A recorded chain that has an ending, and the functions that `andThen` has queued for that ending's result. */
export interface RecordedEnding {
  readonly plan: Plan
  readonly conversions: ((result: never) => unknown)[]
}

const IS_RECORDER: unique symbol = Symbol('recorder')

/** Unlike `instanceof`, this lets a bundle that has no summary leave the class out. */
export function isRecorder(input: object): input is Recorder {
  return (input as Partial<Recorder>)[IS_RECORDER] === true
}

/** The input of a chain on a group. */
export class Recorder implements Iterable<never> {
  readonly [IS_RECORDER] = true
  /** The endings so far, by their placeholders. One that `or` made has the plan of the one that it was made from. */
  readonly endings = new Map<unknown, RecordedEnding>()
  isClosed = false
  /** Whether `or` was given an object, which the plan may have meant to make anew for each group. */
  hasObjectDefault = false

  constructor(
    readonly operation: string,
    /** The fields that the plan names as keys. All of its calls share them. */
    readonly namedFields?: Map<string, NamedFields>,
    /** If there are many groups, the changeable objects that the chains started from when the plan was first called. */
    readonly initials?: Set<object>,
    /** Whether the plan is being called again, for one group. */
    readonly isRepeat = false,
  ) {}

  /** Gives the placeholder for the ending's result. */
  record(plan: Plan): object {
    if (this.isClosed) this.refuse('run a chain on the group from a callback, or after its plan has returned')
    return this.#placeholderFor({ plan, conversions: [] })
  }

  #placeholderFor(ending: RecordedEnding): object {
    const or = (fallback: unknown): object => {
      if (this.endings.has(fallback))
        this.refuse('take a placeholder for a default: choose between them in finish')
      this.hasObjectDefault ||= typeof fallback === 'object' && fallback !== null
      const conversions = [...ending.conversions, (result: unknown) => result ?? fallback]
      return this.#placeholderFor({ plan: ending.plan, conversions })
    }
    const get = (_: object, name: PropertyKey): unknown =>
      name === 'or'
        ? or
        : this.refuse("compute with an ending's placeholder: return it, and compute with the summary")
    const placeholder = new Proxy({}, { get })
    this.endings.set(placeholder, ending)
    return placeholder
  }

  [Symbol.iterator](): never {
    this.refuse('iterate over a group, which is not held: use groupBy')
  }

  refuse(what: string): never {
    throw new TypeError(`${this.operation} cannot ${what}`)
  }
}
