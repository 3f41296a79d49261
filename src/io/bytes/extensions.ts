const gzipEnding = /\.gz$/i

export const isCompressed = (name: string): boolean => gzipEnding.test(name)

/** The last extension of a file's name, in lower case. `.gz` does not count. */
export function extensionOf(name: string): string | undefined {
  return /\.(\w+)$/.exec(name.toLowerCase().replace(gzipEnding, ''))?.[1]
}
