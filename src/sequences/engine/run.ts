import { isThenable } from '../../support/kinds.js'
import type { Closable } from './closing.js'
import { type Cursor, cursorOver, DONE as done, IndexCursor } from './cursor.js'
import { type Plan, type SourceItems, stepsOf } from './plan.js'
import { isPushed, PUSH, type Pushed } from './pushed.js'
import { refuseAnswer, Slot } from './slot.js'
import { SKIP as skip } from './stage.js'

// These are copied into local constants because V8 compares a value with one of those directly, but needs a call to
// compare it with an import.
const DONE = done
const SKIP = skip

/** An open iterable whose values go to the slot at index `target`. */
export interface Feed {
  readonly cursor: Cursor
  readonly target: number
}

/**
 * One run of a plan, which can pause after any output.
 *
 * The source, each iterable that `flatMap` opens, and the values that a stage gives at its end are all feeds. They are
 * kept on one stack, and the run reads from the top one. Nothing recurses, so a chain may be of any length, and an
 * endless inner sequence stays lazy.
 */
export class Run {
  readonly #input: SourceItems
  readonly slots: Slot[]
  readonly #isEnding: boolean
  readonly feeds: Feed[] = []
  isReleased = false
  /** The index of the last slot that wants no more input, or -1. Feeds for that slot or an earlier one are closed. */
  #stoppedAt: number
  /** The slot whose `end` is called when no feed is left. It is -1 until the source has been opened. */
  #nextToEnd = -1
  /** The slot that the latest such values went to: the first after them that is not transparent. */
  #entry = 0

  constructor(plan: Plan) {
    this.#input = plan.input
    this.slots = stepsOf(plan).map((step) => new Slot(step))
    this.#isEnding = this.slots.at(-1)?.stage.result !== undefined
    this.#stoppedAt = this.slots.findLastIndex((slot) => slot.isStopped)
  }

  /** Runs until a value leaves the last stage, and gives it, or `DONE`. */
  advance(): unknown {
    for (;;) {
      const output = this.feeds.length > 0 ? this.#pull() : this.#openNextFeed()
      if (output !== SKIP) return output
    }
  }

  result(): unknown {
    return this.slots.at(-1)?.stage.result?.()
  }

  /** Ends the run, and gives all that it leaves open, innermost first. */
  release(): Closable[] {
    this.isReleased = true
    const cursors = this.feeds.splice(0).map(({ cursor }) => cursor)
    return [...cursors.reverse(), ...this.slots]
  }

  #pull(): unknown {
    const feed = this.feeds[this.feeds.length - 1] as Feed
    return feed.target > this.#stoppedAt ? this.read(feed) : this.retire()
  }

  /** Reads from the top feed until there is an output, a feed is opened or closed, or this one is no longer wanted. */
  protected read(feed: Feed): unknown {
    const { feeds } = this
    const depth = feeds.length
    for (;;) {
      const output = this.receive(feed.cursor.next(), feed)
      if (output !== SKIP || feeds.length !== depth || feed.target <= this.#stoppedAt) return output
    }
  }

  protected receive(value: unknown, feed: Feed): unknown {
    return value === DONE ? this.retire() : this.flow(value, feed.target)
  }

  /** Closes the top feed and takes it off the stack. */
  protected retire(): unknown {
    this.feeds.pop()?.cursor.close()
    return SKIP
  }

  /** Takes one value down the chain from the slot at `position`, as far as it goes. */
  protected flow(input: unknown, position: number): unknown {
    const slots = this.slots
    let value = input
    for (let at = position; at < slots.length; at++) {
      const slot = slots[at] as Slot
      const { ask } = slot
      const answer = ask ? ask(value, slot.count) : value
      if (slot.mindsPromises && isThenable(answer)) return this.suspend(slot, at, value, answer)
      value = this.push(slot, at, value, answer)
      if (value === SKIP) return SKIP
    }
    return this.#isEnding ? SKIP : value
  }

  protected push(slot: Slot, at: number, value: unknown, answer: unknown): unknown {
    const output = slot.push(value, answer, slot.count++)
    if (slot.isStopped) this.#stoppedAt = at
    return slot.opens ? this.open(output as Iterable<unknown>, at + 1) : output
  }

  /** Deals with a promise from a callback. This class refuses it, and `AsyncRun` overrides that to wait for it. */
  protected suspend(slot: Slot, _at: number, _value: unknown, answer: PromiseLike<unknown>): unknown {
    return refuseAnswer(slot.step, answer)
  }

  protected open(items: SourceItems, target: number): unknown {
    const cursor = cursorOver(items as Iterable<unknown>)
    const slot = this.slots[target]
    if (slot && cursor instanceof IndexCursor) {
      cursor.position = slot.skipsOf(cursor.items, slot.count)
      slot.count += cursor.position
    }
    this.feeds.push({ cursor, target })
    return SKIP
  }

  /** With no feed left, opens the source, or else the values that the next stage gives at its end. */
  #openNextFeed(): unknown {
    const position = Math.max(this.#nextToEnd, this.#stoppedAt)
    if (this.isReleased || position >= this.slots.length) return DONE
    this.#nextToEnd = position + 1
    const items = position < 0 ? this.#input : this.slots[position]?.end()
    if (items === undefined) return SKIP
    if (isPushed(items)) return this.#readPushSource(items)
    // Or else each of a thousand appended sources would go through the steps of all the later ones.
    while (this.#entry <= position || this.slots[this.#entry]?.isTransparent) this.#entry++
    return this.open(items, this.#entry)
  }

  /**
   * A push source cannot pause, so it is read in one go. The outputs are collected in an array, which becomes a feed
   * that skips all the slots.
   */
  #readPushSource(pushed: Pushed): unknown {
    const outputs: unknown[] = []
    const rest = pushed[PUSH]((value) => {
      for (let output = this.flow(value, 0); ; output = this.#pull()) {
        if (output !== SKIP) outputs.push(output)
        if (this.feeds.length === 0) return this.#stoppedAt < 0
      }
    })
    this.open(rest, 0)
    return this.open(outputs, this.slots.length)
  }
}
