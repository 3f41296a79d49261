import { messageOf } from '../../../support/errors.js'
import { kindOf } from '../../../support/kinds.js'
import type { Block, BlockReader } from '../../bytes/blocks.js'
import type { Input } from '../../bytes/input.js'
import { copyOf } from '../../bytes/text.js'
import { InexactNumber, parseExactly } from './numbers.js'
import type { JsonReading } from './request.js'
import { JsonScanner } from './scanner/json-scanner.js'
import { pick } from './selection.js'

// These are not imported, since V8 reads an imported constant anew each time.
const LF = 0x0a
const CR = 0x0d

const isRecords = (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.every((item) => kindOf(item) === 'record')

/** One value for each line that is not blank. Only LF ends a line, since a lone CR is white space in JSON. */
export class JsonLinesReader implements BlockReader {
  readonly #scanner: JsonScanner | undefined
  #isWholeWanted: boolean
  /** A first line that is an array of records, while it may be the only one. */
  readonly #held: unknown[] = []
  #mayBeDocument: boolean

  /** `isPresumed` is whether only its name says that it is JSON Lines. One array is then more likely a document. */
  constructor(
    private readonly input: Input,
    private readonly reading: JsonReading,
    isPresumed: boolean,
  ) {
    this.#scanner = reading.selection && new JsonScanner(reading, false)
    this.#isWholeWanted = reading.isFirstWhole === true
    this.#mayBeDocument = isPresumed && !input.isPastStart
  }

  readonly mayCutAfter = (code: number): boolean => code === LF

  get isHolding(): boolean {
    return this.#held.length > 0
  }

  read({ text, bytes, first }: Block, records: unknown[]): number {
    const scanner = this.#scanner
    scanner?.load(text, bytes)
    records.push(...this.#held.splice(0))
    let line = first
    for (let start = 0; start < text.length; line++) {
      const next = scanner && !this.#isWholeWanted ? scanned(scanner, start) : -1
      if (next >= 0) {
        // V8 stops inlining `push` once it has changed an array's kind of elements.
        records[records.length] = scanner?.value
        start = next
      } else {
        const found = text.indexOf('\n', start)
        const end = found < 0 ? text.length : found
        this.#parse(text.slice(start, text.charCodeAt(end - 1) === CR ? end - 1 : end), line, records)
        start = end + 1
      }
    }
    if (this.#mayBeDocument && records.length === 1 && isRecords(records[0])) this.#held.push(records.pop())
    this.#mayBeDocument &&= records.length === 0
    return line - first
  }

  end(): void {
    if (this.#held.length === 0) return
    const { spell } = this.input
    const choices = `${spell('format', 'json')} for its elements, or ${spell('format', 'jsonl')} for it whole`
    throw this.input.error(1, `the file is one JSON array, not a record to a line. Pass ${choices}`)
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

/** Gives the start of the next line, or -1 if the line is not one ordinary value. */
function scanned(scanner: JsonScanner, start: number): number {
  const { tokens } = scanner
  const { codes } = tokens
  const end = scanner.read(tokens.skipSpace(start))
  if (end < 0) return -1
  const last = codes[end] === LF ? end : tokens.skipSpace(end)
  if (codes[last] === LF) return last + 1
  return codes[last] === CR && codes[last + 1] === LF ? last + 2 : -1
}
