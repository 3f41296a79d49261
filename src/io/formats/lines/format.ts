import { readText } from '../../bytes/parts.js'
import { splitLines } from '../../bytes/text.js'
import type { FileFormat, ReaderKind } from '../../reading/format.js'
import { textRules } from '../../reading/options.js'

export const linesFormat: FileFormat = {
  name: 'lines',
  extensions: [],
  givesLines: true,
  // biome-ignore lint/correctness/useYield: there is nothing to look at
  *sniff() {
    return { format: 'lines', skipped: [], columns: [], warnings: [] }
  },
  open: (source, _layout, request) =>
    readText(source, request, () => ({ read: ({ text }, records) => splitLines(text, records as string[]) })),
}

export const onlyLines: ReaderKind = { formats: [linesFormat], rules: textRules }
