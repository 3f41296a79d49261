import type { Input } from './input.js'

/**
 * One step from bytes to records. Input is pushed in, so the plain and the async readers share every step. A step
 * passes on all that came before a fault, then throws.
 */
export interface Sink<T> {
  write(piece: T): void
  /** The input has paused or failed: pass on what is only being held as a sample. */
  flush(): void
  end(): void
  /** Whether a step that only looks at the input has seen enough. */
  readonly isDone?: boolean | undefined
  /** Whether it needs later lines to finish what it has, so that a part of a file cannot end here. */
  readonly isHolding?: boolean | undefined
  /** Whether the next line goes on with a record that has begun. */
  readonly isInsideRecord?: boolean | undefined
}

/** The first step, which takes the bytes. */
export interface DecodingSink extends Sink<Uint8Array> {
  /** The number of the line being read. */
  readonly line: number
  /** The next bytes are made from text, so they are UTF-8 whatever encoding the options name. */
  expectUtf8(): void
}

/** Makes the steps that turn one run's bytes into records. */
export type Decoder<T> = (input: Input, emit: (records: T[]) => void) => DecodingSink

/** Some whole lines of the input. */
export interface LineBlock {
  /** The lines as one text, with their line ends. */
  readonly text: string
  /** The lines one by one, without their line ends. */
  readonly lines: string[]
  /** The number of the first line. */
  readonly first: number
  /** The text's bytes, if it is all ASCII. They are overwritten once the block has been handled. */
  readonly ascii?: Uint8Array | undefined
  /** A step that walks the text without asking for `lines` sets this, which spares the decoder splitting it. */
  lineCount?: number | undefined
}

/** Makes the steps that turn one run's lines into records. */
export type LineFormat<T> = (input: Input, emit: (records: T[]) => void) => Sink<LineBlock>

/** A step that holds nothing back. */
export function passing<T>(write: (piece: T) => void): Sink<T> {
  return { write, flush() {}, end() {} }
}

/** A step that reworks each piece for the next one. */
export function before<T>(next: Sink<never>, write: (piece: T) => void): Sink<T> {
  return { write, flush: () => next.flush(), end: () => next.end() }
}

/** The most characters that any step holds while it makes up its mind. */
export const maxHeldCharacters = 2 ** 24

interface Sampling<T> {
  size: number
  /** Whether a sample that a pause cut short is enough to go on. */
  isEnough(sample: T[]): boolean
  /** Makes the next step, which then gets the sample and everything after it. */
  start(sample: T[]): Sink<T[]>
}

/** Holds back the first items, to choose the next step by them. The sample is the same however they arrive. */
export function sampling<T extends { text: string }>({ size, isEnough, start }: Sampling<T>): Sink<T[]> {
  let sample: T[] = []
  let characters = 0
  let next: Sink<T[]> | undefined

  function release(): Sink<T[]> {
    const held = sample
    sample = []
    next = start(held)
    next.write(held)
    return next
  }

  return {
    write(items) {
      if (next) return next.write(items)
      for (const [index, item] of items.entries()) {
        characters += item.text.length
        if (sample.push(item) === size || characters > maxHeldCharacters) {
          return release().write(items.slice(index + 1))
        }
      }
    },
    flush() {
      try {
        if (sample.length > 0 && isEnough(sample)) release()
      } finally {
        next?.flush()
      }
    },
    end: () => (next ?? release()).end(),
  }
}
