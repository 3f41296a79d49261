const gzipEnding = /\.gz$/i

export const isCompressed = (name: string): boolean => gzipEnding.test(name)

/** The last extension of a file's name, in lower case. `.gz` does not count. */
export function extensionOf(name: string): string | undefined {
  return /\.(\w+)$/.exec(name.toLowerCase().replace(gzipEnding, ''))?.[1]
}

/** Those of the format table's row for TSV. `csv` needs them too, and must not load every format for that. */
export const tsvExtensions: readonly string[] = ['tsv', 'tab']
