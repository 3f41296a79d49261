import stringWidth from 'string-width'

export function widthOf(text: string): number {
  // Latin letters take a column each, which spares most text the slow cutting into graphemes.
  return /^[ -~\xa0-\xac\xae-\u024f]*$/.test(text) ? text.length : stringWidth(text)
}

const graphemes = new Intl.Segmenter()

/** Cuts text to a number of terminal columns, between whole characters, and marks the cut. */
export function shorten(text: string, width: number): string {
  if (widthOf(text) <= width) return text
  let kept = ''
  let used = 0
  for (const { segment } of graphemes.segment(text)) {
    used += widthOf(segment)
    if (used >= width) break
    kept += segment
  }
  return `${kept}…`
}

export function pad(text: string, width: number, side: 'left' | 'right'): string {
  const spaces = ' '.repeat(Math.max(0, width - widthOf(text)))
  return side === 'left' ? spaces + text : text + spaces
}
