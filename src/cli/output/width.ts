import stringWidth from 'string-width'

const segmenter = new Intl.Segmenter()
/** The time that the segmenter takes grows with the square of a text's length, so it gets a long one in pieces. */
const pieceLength = 256

/** What may be a part of a longer grapheme, or is not printed: marks, controls, surrogates and the parts of Hangul syllables. */
const irregular =
  /[\p{M}\p{C}\p{Zl}\p{Zp}\p{Grapheme_Extend}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u
const [UNKNOWN, IRREGULAR] = [-1, -2]
/** The width of each character that has been met. */
const widths = new Int8Array(0x10000).fill(UNKNOWN).fill(1, 0x20, 0x7f)

/** The width of text whose characters each stand alone, which spares most text the slow cutting into graphemes. */
export function regularWidthOf(text: string): number | undefined {
  let total = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (widths[code] === UNKNOWN) {
      const character = text.charAt(index)
      widths[code] = irregular.test(character) ? IRREGULAR : stringWidth(character)
    }
    const width = widths[code] as number
    if (width === IRREGULAR) return undefined
    total += width
  }
  return total
}

/** The number of terminal columns that the text takes. Past `limit`, it may give any number larger than that. */
export function widthOf(text: string, limit = Infinity): number {
  const regular = regularWidthOf(text)
  if (regular !== undefined) return regular
  let width = 0
  for (const piece of piecesOf(text)) {
    width += stringWidth(piece)
    if (width > limit) break
  }
  return width
}

/** Cuts between graphemes, unless one is longer than a piece. */
function* piecesOf(text: string): Generator<string> {
  let start = 0
  while (text.length - start > pieceLength) {
    // The window reaches past the cut, so that a surrogate pair there is seen whole.
    const window = text.slice(start, start + pieceLength + 2)
    const length = segmenter.segment(window).containing(pieceLength)?.index || pieceLength
    yield window.slice(0, length)
    start += length
  }
  yield text.slice(start)
}

/** Cuts text to a number of terminal columns, between whole characters, and marks the cut. */
export function shorten(text: string, width: number): string {
  if (widthOf(text, width) <= width) return text
  let kept = ''
  let used = 0
  for (const piece of piecesOf(text)) {
    for (const { segment } of segmenter.segment(piece)) {
      used += widthOf(segment)
      if (used >= width) return `${kept}…`
      kept += segment
    }
  }
  return kept
}
