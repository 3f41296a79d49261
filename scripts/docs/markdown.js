export const code = (text) => `\`${text}\``
export const fence = (text) => `\`\`\`ts\n${text}\n\`\`\``

/** Blocks, nested at will, with a blank line between them. Empty ones are left out. */
export const blocks = (...parts) => parts.flat(Infinity).filter(Boolean).join('\n\n')

export const page = (...parts) =>
  `${blocks('<!-- Written by `npm run docs` from the source. Do not edit. -->', parts)}\n`

export function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n')
}
