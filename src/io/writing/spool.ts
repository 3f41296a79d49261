/** Keeps lists of plain data out of memory, to be read back once in the same order. */
export interface Spool {
  add(lists: unknown[][]): void
  lists(): IterableIterator<unknown[]>
  close(): void
}
