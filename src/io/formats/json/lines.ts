import { kindOf } from '../../../support/kinds.js'
import { type Input, messageOf } from '../../bytes/input.js'
import { type LineBlock, type LineFormat, passing } from '../../bytes/sink.js'
import { copyOf, lineBoundary } from '../../bytes/text/lines.js'
import type { ReadOptions } from '../../reading/options.js'
import { InexactNumber, parseExactly } from './numbers.js'
import { type JsonReading, jsonReadingOf } from './reading.js'
import { JsonScanner } from './scanner/json-scanner.js'
import { pick } from './selection.js'

// These are not imported, since V8 reads an imported constant anew each time.
const LF = 0x0a
const CR = 0x0d

/** One value for each line that is not blank. */
export function jsonRecords<T>(options: ReadOptions, fields?: readonly string[]): LineFormat<T> {
  return (input, emit) => {
    const reader = new JsonLinesReader(input, jsonReadingOf(options, fields))
    return passing((block) => {
      const records: unknown[] = []
      try {
        reader.read(block, records)
      } finally {
        emit(records as T[])
      }
    })
  }
}

class JsonLinesReader {
  readonly #scanner: JsonScanner | undefined
  #isWholeWanted: boolean

  constructor(
    private readonly input: Input,
    private readonly reading: JsonReading,
  ) {
    this.#scanner = reading.selection && new JsonScanner(reading, false)
    this.#isWholeWanted = reading.isFirstWhole === true
  }

  read(block: LineBlock, records: unknown[]): void {
    if (this.#scanner) this.#scan(block, this.#scanner, records)
    else for (const [index, text] of block.lines.entries()) this.#parse(text, block.first + index, records)
  }

  #scan(block: LineBlock, scanner: JsonScanner, records: unknown[]): void {
    const { text } = block
    const { tokens } = scanner
    scanner.load(text, block.ascii)
    const { codes } = tokens
    let line = block.first
    for (let start = 0; start < text.length; line++) {
      const end = this.#isWholeWanted ? -1 : scanner.read(tokens.skipSpace(start))
      const last = end < 0 || codes[end] === LF ? end : tokens.skipSpace(end)
      if (end >= 0 && (codes[last] === LF || codes[last] === CR)) {
        // V8 stops inlining `push` once it has changed an array's kind of elements.
        records[records.length] = scanner.value
        start = codes[last] === CR && codes[last + 1] === LF ? last + 2 : last + 1
      } else {
        const [lineEnd, next] = lineBoundary(text, start)
        this.#parse(text.slice(start, lineEnd), line, records)
        start = next
      }
    }
    block.lineCount = line - block.first
  }

  #parse(text: string, line: number, records: unknown[]): void {
    const { input, reading } = this
    if (text.trim() === '') return
    let value: unknown
    let error: Error | undefined
    try {
      value = parseExactly(text, reading.bigIntegers)
      if (value instanceof InexactNumber) error = input.error(line, value.problem(input))
    } catch (cause) {
      const problem = `bad JSON (${messageOf(cause)}). Each line must hold one whole JSON value`
      // Some lines of a document are values by themselves, so rejecting the others would give nonsense.
      if (line === 1 && !input.isPastStart && /^\s*[[{]\s*$/.test(text)) {
        const advice = 'For one document over many lines, use json() or facets --from json'
        throw input.error(line, `${problem}. ${advice}`, { cause })
      }
      error = input.error(line, problem, { cause })
    }
    if (error) input.reject(line, copyOf(text), error)
    else records.push(this.#isWholeWanted ? value : pick(value, reading.selection))
    this.#isWholeWanted &&= records.length === 0
  }
}

/** JSON Lines by its extension alone. One line that is an array of records is more likely a misnamed document. */
export function presumedJsonLines(options: ReadOptions, fields?: readonly string[]): LineFormat<unknown> {
  return (input, emit) => {
    let isFirst = !input.isPastStart
    let held: unknown[] = []
    const isRecords = (value: unknown) =>
      Array.isArray(value) && value.length > 0 && value.every((item) => kindOf(item) === 'record')
    const lines = jsonRecords(options, fields)(input, (records) => {
      if (records.length === 0) return
      if (isFirst && records.length === 1 && isRecords(records[0])) held = records
      else emit(held.length > 0 ? [...held.splice(0), ...records] : records)
      isFirst = false
    })
    return {
      ...lines,
      get isHolding() {
        return held.length > 0
      },
      end() {
        if (held.length === 0) return
        const choices = `${input.spell('format', 'json')} for its elements, or ${input.spell('format', 'jsonl')} for it whole`
        throw input.error(1, `the file is one JSON array, not a record to a line. Pass ${choices}`)
      },
    }
  }
}
