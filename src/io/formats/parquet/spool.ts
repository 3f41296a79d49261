/** Keeps rows of plain data out of memory, to be read back once in the same order. */
export interface Spool {
  add(row: unknown[]): void
  /** Each row comes with the number of bytes that it took. */
  rows(): Iterable<[row: unknown[], bytes: number]>
  close(): void
}
