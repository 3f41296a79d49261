export const LF = 0x0a
export const CR = 0x0d

export const endsLine = (code: number): boolean => code === LF || code === CR

const lineEnds = /\r\n?|\n/g

/**
 * A slice of a string keeps the whole string in memory. So lines and cells are not cut from a decoded chunk, but from
 * copies of pieces of about this length, and one that a program keeps holds no more than its piece.
 */
export const pieceLength = 1024

/** V8 copies a slice of up to this length, and makes a longer one a view of its parent. */
export const longestCopiedSlice = 12

/** The same characters, in a string that shares no memory with the one that they were sliced from. */
export function copyOf(text: string): string {
  return ` ${text}`.slice(1)
}

const nextLineEnd = new RegExp(lineEnds)

/** Where the line that goes through a position ends, and where the next one starts. */
export function lineBoundary(text: string, position: number): [end: number, next: number] {
  nextLineEnd.lastIndex = position
  const match = nextLineEnd.exec(text)
  return match ? [match.index, nextLineEnd.lastIndex] : [text.length, text.length]
}

export function countLineEnds(text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === LF || (code === CR && text[at + 1] !== '\n')) count++
  }
  return count
}

/** Adds the lines to an empty list, and gives their number. */
export function splitLines(text: string, lines: string[]): number {
  const split = text.includes('\r') ? splitAtAnyEnd : (piece: string) => piece.split('\n')
  for (let start = 0; start < text.length; ) {
    const [, next] = lineBoundary(text, start + pieceLength)
    const parts = split(copyOf(text.slice(start, next)))
    if (parts.at(-1) === '') parts.pop()
    lines.push(...parts)
    start = next
  }
  return lines.length
}

/** Splitting at one fixed line end is much quicker than at a pattern, and most files with a CR have only CRLFs. */
function splitAtAnyEnd(text: string): string[] {
  const lines = text.split('\r\n')
  return lines.some((line) => line.includes('\r') || line.includes('\n')) ? text.split(lineEnds) : lines
}

/** How many bytes the text takes in UTF-8. */
export function utf8Length(text: string): number {
  let length = text.length
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const isSurrogate = code >= 0xd800 && code <= 0xdfff
    if (code >= 0x80) length += code < 0x800 || isSurrogate ? 1 : 2
  }
  return length
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
