import stringWidth from 'string-width'

export { stringWidth as widthOf }

const graphemes = new Intl.Segmenter()

/** Cuts text to a number of terminal columns, between whole characters, and marks the cut. */
export function shorten(text: string, width: number): string {
  if (stringWidth(text) <= width) return text
  let kept = ''
  let used = 0
  for (const { segment } of graphemes.segment(text)) {
    used += stringWidth(segment)
    if (used >= width) break
    kept += segment
  }
  return `${kept}…`
}

export function pad(text: string, width: number, side: 'left' | 'right'): string {
  const spaces = ' '.repeat(Math.max(0, width - stringWidth(text)))
  return side === 'left' ? spaces + text : text + spaces
}
