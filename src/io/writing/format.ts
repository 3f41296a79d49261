// What a format must do to be written, and what it is given.

import type { SourceTable } from '../../support/origin.js'
import type { CsvWriteOptions, RowOptions } from './options.js'
import type { OutputBuffer } from './output-buffer.js'

/** One run of one output format. It writes to the buffer that it was made with. */
export interface Formatter {
  add(element: unknown): void
  /** Is told that the elements have paused, while someone may be watching. */
  pause?(): void
  /** Writes the rows that are still held back, since the run has failed. */
  releaseSample?(): void
  /** Writes all that is still held back, and whatever closes the format. `tables` tell the columns of an empty result. */
  end?(tables?: readonly SourceTable[]): void
  /** Gives the blocks that follow `end`, for a format that can write only when it has seen every element. */
  finish?(): Iterable<Uint8Array>
  /** How a draft must be rewritten, if at all, as when a column came after the header. */
  revision?(): Revision | undefined
  /** Releases what it holds, however the run ends. */
  close?(): void
}

/** Takes all that was written, in order and cut anywhere, and gives what is to stand in its place. */
export type Revision = (block: Uint8Array) => Uint8Array

/** It is called for each file. `isDraft` tells that no one sees the output before its end, so that it can still be revised. */
export type OutputFormat = (output: OutputBuffer, isDraft?: boolean) => Formatter

/** What every output format is given. Each takes the options that concern it. */
export interface FormatOptions extends CsvWriteOptions, RowOptions {
  /** Opens a store on disk, for a format that must see every row before it writes one. By default it is in memory. */
  openSpool?(): Spool
  /** The width of the terminal, for a format that fits its output to that. */
  room?: number | undefined
}

/** It is called once for each run, so what it makes is shared by all the files of a split output. */
export type FormatWriter = (options: FormatOptions) => OutputFormat | Promise<OutputFormat>

/** Keeps lists of plain data out of memory, to be read back once in the same order. */
export interface Spool {
  add(lists: unknown[][]): void
  lists(): IterableIterator<unknown[]>
  close(): void
}

export function spoolInMemory(): Spool {
  const held: unknown[][] = []
  return { add: (lists) => held.push(...lists), lists: () => held.values(), close() {} }
}
