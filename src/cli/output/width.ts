import stringWidth from 'string-width'

const segmenter = new Intl.Segmenter()
/** The time that the segmenter takes grows with the square of a text's length, so it gets a long one in pieces. */
const pieceLength = 256

/** The number of terminal columns that the text takes. Past `limit`, it may give any number larger than that. */
export function widthOf(text: string, limit = Infinity): number {
  if (text.length <= pieceLength) return widthOfPiece(text)
  let width = 0
  for (const piece of piecesOf(text)) {
    width += widthOfPiece(piece)
    if (width > limit) break
  }
  return width
}

/** Latin letters take a column each, which spares most text the slow cutting into graphemes. */
const isLatin = (text: string) => /^[ -~\xa0-\xac\xae-\u024f]*$/.test(text)
const widthOfPiece = (text: string) => (isLatin(text) ? text.length : stringWidth(text))

/** Cuts between graphemes, unless one is longer than a piece. */
function* piecesOf(text: string): Generator<string> {
  let start = 0
  while (text.length - start > pieceLength) {
    // The window reaches past the cut, so that a surrogate pair there is seen whole.
    const window = text.slice(start, start + pieceLength + 2)
    const length =
      (!isLatin(window) && segmenter.segment(window).containing(pieceLength)?.index) || pieceLength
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
