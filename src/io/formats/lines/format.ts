import { readText } from '../../bytes/parts.js'
import { splitLines } from '../../bytes/text.js'
import type { FileFormat } from '../../reading/format.js'

export const linesFormat: FileFormat = {
  name: 'lines',
  extensions: [],
  // biome-ignore lint/correctness/useYield: there is nothing to look at
  *sniff() {
    return { format: 'lines', skipped: [], columns: [], warnings: [] }
  },
  open: (source, _layout, request) =>
    readText(source, request, () => ({ read: ({ text }, records) => splitLines(text, records as string[]) })),
}
