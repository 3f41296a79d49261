// What tells the public readers apart. Each is a constant of its own, so that a bundle has only the formats that it reads.

import type { ReaderKind } from '../reading/format.js'
import { csvRules, jsonDocumentRules, jsonRules, readRules, textRules } from '../reading/options.js'
import { csvFormat } from './csv/format.js'
import { jsonFormat, jsonLinesFormat } from './json/format.js'
import { linesFormat } from './lines/format.js'
import { formats } from './table.js'

export const anyFormat: ReaderKind = { formats, rules: readRules }
export const textTable: ReaderKind = { formats: [csvFormat], rules: csvRules, implies: { infer: false } }
export const textLines: ReaderKind = { formats: [linesFormat], rules: textRules }
export const jsonValues: ReaderKind = {
  formats: [jsonLinesFormat],
  rules: jsonRules,
  implies: { format: 'jsonl' },
}
export const jsonElements: ReaderKind = {
  formats: [jsonFormat],
  rules: jsonDocumentRules,
  implies: { format: 'json' },
}
