import type { Abort } from './abort.js'

/** What `push` returns when it has no value for the next stage. */
export const SKIP: unique symbol = Symbol('skip')

/**
 * The state of one step during one run. A driver pushes values in, and hands what comes out to the next stage.
 *
 * The user's callback is called in `ask`, apart from `push`, so that a driver can wait for a promise between the two.
 * That is how one stage serves both `Seq` and `AsyncSeq`.
 */
export interface Stage<T = unknown> {
  /**
   * Calls the user's callback. Its result, the "answer", goes to `push`. Without `ask` the driver calls the step's
   * block, and if there is no block either, the answer is the value itself.
   */
  ask?(value: T, index: number): unknown
  /** Returns the value for the next stage, or `SKIP`. An ending has no next stage, so what it returns is ignored. */
  push(value: T, answer: unknown, index: number): unknown
  /**
   * `ask` and `push` in one call, which `Pipeline` uses for an ending whose answers need no check for a promise. The
   * second argument is the value again. It only saves a call.
   */
  askAndPush?(value: T, same: unknown, index: number): unknown
  /** How many of its first values the stage only drops. A driver need not read those from an array. */
  readonly skips?: number
  /** Gives the values to hand on once the input has ended. */
  end?(): Iterable<unknown> | AsyncIterable<unknown>
  /** Hands an abort on to the other sources that the stage is reading. `close` follows. */
  abort?(abort: Abort): void
  /** Releases what the stage opened, however the run ends. */
  close?(): void | Promise<void>
  /** Gives the result of the whole chain. A stage that has this method is an ending. */
  result?(): unknown
}

/** The user's callback for a step. The word is Ruby's. */
export type Block<T = never, Answer = unknown> = (value: T, index: number) => Answer

/** What a stage knows of its step and of its run. */
export interface Context {
  readonly name: string
  readonly block: Block | undefined
  /** The step's argument other than its callback, such as the count of `take`. */
  readonly operand: unknown
  readonly isAsync: boolean
  /** The size of the source, or `Infinity` if it is not known. It is only a hint at how many values will come. */
  readonly size: number
  /** Asks for no more input. What the current call of `push` returns still goes to the next stage. */
  stop(): void
}

/** A stage as source text for the loop compiler. `compiler/templates.ts` holds them all. */
export interface Template {
  /** Declares the constants of a run. */
  readonly setup?: string
  /** Gives each variable its first value. */
  readonly start?: string
  /**
   * Runs at the start of each turn of the loop, for an ending. When V8 optimizes a loop that is already running, it
   * keeps a variable in a register only if it sees on every path that the variable holds a number.
   */
  readonly enter?: string
  /** How many of its first values the step only drops. An array's are then not read. */
  readonly skips?: string
  /** How to call the block, where that is not `$block(value, index)`. */
  readonly ask?: string
  readonly push: string
  /** The values to hand on once the input has ended, as an array. */
  readonly end?: string
  /** `push` hands nothing on, and the stage gives all its values at its `end`. */
  readonly holdsAll?: true
  /** The stage has to be closed. */
  readonly closes?: true
  readonly result?: string
}

/** What the drivers and the compiler need to know of a recipe before it has made a stage. */
export interface RecipeOptions {
  /**
   * Says that an `AsyncSeq` awaits a promise from the callback, and what the callback's result is used as. A `Seq`
   * cannot wait: it passes on a promise that is a `'value'`, and throws for a `'test'`, which would always be truthy,
   * and for an `'effect'`, which would not have happened yet. Without this option, both kinds of sequence throw.
   */
  readonly promises?: 'value' | 'test' | 'effect'
  /** The block gets only the value. */
  readonly hidesIndex?: boolean
  /** `push` returns an iterable, as for `flatMap`, and the driver gives its items to the next stage one at a time. */
  readonly opens?: boolean
  /**
   * The stage can do less work if only its first values are wanted. A `take` after it puts its count in the operand.
   */
  readonly isLimitable?: boolean
  /** The stage puts its values in a stable order, so the first few of a whole are among the first few of its parts. */
  readonly isSort?: boolean
  /**
   * What the stage gives for a value depends only on that value and its answer, and it is not there for its effects. So
   * it can run on the parts of an input apart.
   */
  readonly isElementwise?: boolean
  /** The step can end a run whose source is endless. */
  readonly canEnd?: boolean
  /** `push` only gives back its value, so a driver may pass over the stage. */
  readonly isTransparent?: boolean
  /**
   * What the stage keeps, if its memory grows with the input: all the `'elements'`, or something for each of the
   * distinct `'keys'`. A stage that has been given a limit holds only that many.
   */
  readonly holds?: 'elements' | 'keys' | undefined
  readonly template?: Template
}

/** Makes a stage, with fresh state, for each run. A plain function will do. */
export interface Recipe<T = unknown> extends RecipeOptions {
  (context: Context): Stage<T>
  /**
   * Identifies the recipe's text in the compiler's cache. Each recipe with a template has a number of its own. The
   * others share 0, or 1 if they set `opens`.
   */
  readonly shape?: number
}

let lastShape = 1

/** Every recipe has every option, in one order, so that V8 reads them quickly. */
const NO_OPTIONS: Record<keyof RecipeOptions, undefined> = {
  promises: undefined,
  hidesIndex: undefined,
  opens: undefined,
  isLimitable: undefined,
  isSort: undefined,
  isElementwise: undefined,
  canEnd: undefined,
  isTransparent: undefined,
  holds: undefined,
  template: undefined,
}

/** A recipe with options. Make one that has a template only once, as a constant, or its loops are never reused. */
export function recipe<T = unknown>(
  options: RecipeOptions,
  start: (context: Context) => Stage<T>,
): Recipe<T> {
  const shape = options.template ? ++lastShape : Number(options.opens === true)
  return Object.assign((context: Context) => start(context), { ...NO_OPTIONS, ...options, shape })
}
