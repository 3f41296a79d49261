import { show } from '../../../../support/errors.js'
import type { Block, BlockReader } from '../../../bytes/blocks.js'
import type { Input } from '../../../bytes/input.js'
import { endsLine } from '../../../bytes/text.js'
import { InexactNumber, parseExactly } from '../numbers.js'
import type { JsonReading } from '../request.js'
import { JsonScanner } from '../scanner/json-scanner.js'
import { pick } from '../selection.js'
import { GrammarFault, JsonGrammar } from './grammar.js'
import { HeldElement, longestText } from './held-element.js'
import { errorAt, PlaceFinder, placeAfter, type TextPlace } from './place.js'
import { ArrayRoute } from './route.js'

const COMMA = 0x2c
/** In place of a position: the value is left to the grammar. */
const WALK = -1

/**
 * JSON values, one after another. Each gives the elements of its array, or else itself.
 *
 * The grammar walks the outline of a document. The scanner takes each value that lies whole in a block, and the
 * grammar goes through the others, which are bad, unusual or cut by the block's end.
 */
export class DocumentReader implements BlockReader {
  /** A document may be one line, so a block may also end after a comma or a space. */
  readonly mayCutAfter = (code: number): boolean => code === COMMA || code === 0x20 || endsLine(code)
  readonly longestRun = longestText
  readonly #grammar = new JsonGrammar()
  readonly #scanner: JsonScanner
  readonly #places = new PlaceFinder()
  /** How many characters an element may have without being measured in bytes. */
  readonly #safeLength: number
  #text = ''
  #ready: unknown[] = []
  #route: ArrayRoute | undefined
  /** The depth of the elements, while their array is open. */
  #elementDepth: number | undefined
  #held: HeldElement | undefined
  #hasBegun = false
  #isWholeWanted: boolean

  constructor(
    private readonly input: Input,
    private readonly reading: JsonReading,
  ) {
    this.#scanner = new JsonScanner(reading, true)
    this.#safeLength = (input.options.maxRecordBytes ?? Infinity) / 3
    this.#isWholeWanted = reading.isFirstWhole === true
  }

  read({ text, bytes, first }: Block, records: unknown[]): number {
    this.#text = text
    this.#ready = records
    this.#places.load(text)
    this.#scanner.load(text, bytes)
    try {
      for (let at = this.#nextToken(0); at < text.length; ) at = this.#nextToken(this.#advance(at))
      this.#held?.add(text, text.length)
    } catch (fault) {
      throw fault instanceof GrammarFault ? this.#badJson(this.#places.at(fault.at), fault.problem) : fault
    }
    return this.#places.next.line - first
  }

  end(): void {
    if (this.#hasBegun && this.#grammar.hasEndedValueAt(0)) return
    throw this.#badJson(this.#places.last, `expected ${this.#grammar.expectation}, but the text ends`)
  }

  #nextToken(from: number): number {
    return this.#grammar.isInString ? from : this.#scanner.tokens.skipSpace(from)
  }

  #advance(at: number): number {
    const grammar = this.#grammar
    let end = grammar.wantsValue && this.#text[at] !== ']' ? this.#takeValue(at) : WALK
    if (end < 0) end = grammar.step(this.#text, at)
    else grammar.passValue()
    if (this.#held && grammar.hasEndedValueAt(this.#held.depth)) this.#release(this.#held, end)
    if (grammar.path.length < (this.#elementDepth ?? 0)) this.#elementDepth = undefined
    const problem = grammar.hasEndedValueAt(0) && this.#route?.problem()
    if (problem) throw errorAt(this.input, this.#places.at(end - 1), problem)
    return end
  }

  /** Gives the end of what it took, or `WALK`. */
  #takeValue(start: number): number {
    const { path } = this.#grammar
    const { at } = this.reading
    const initial = this.#text.charAt(start)
    if (this.#held) return this.#skip(start)
    if (path.length === this.#elementDepth) return this.#takeElements(start)
    if (path.length === 0) {
      this.#hasBegun = true
      if (at !== undefined) this.#route = new ArrayRoute(at)
      else if (initial !== '[') return this.#takeElements(start)
    }
    const action = this.#route?.meet(path, initial) ?? 'stream'
    if (action === 'repeated') {
      const place = this.#places.at(start)
      const problem = `${show(path.join('.'))} is given again at column ${place.column}, so it is unclear which array to read`
      throw errorAt(this.input, place, problem)
    }
    if (action === 'stream') this.#elementDepth = path.length + 1
    return action === 'skip' ? this.#skip(start) : WALK
  }

  #skip(start: number): number {
    const end = this.#scanner.skip(start)
    return end >= 0 && this.#isWhole(start, end) ? end : WALK
  }

  /** Takes as many as the scanner reads in a row. If that is none, it begins to hold the first. */
  #takeElements(first: number): number {
    const scanner = this.#scanner
    const { tokens } = scanner
    const depth = this.#grammar.path.length
    let taken = WALK
    for (let start = first; !this.#isWholeWanted; start = tokens.skipSpace(start + 1)) {
      const end = scanner.read(start)
      if (end < 0 || end - start > this.#safeLength || !this.#isWhole(start, end)) break
      this.#ready.push(scanner.value)
      if (depth === 0) this.reading.onDocument?.(scanner.value)
      taken = end
      start = tokens.skipSpace(end)
      if (depth === 0 || tokens.codes[start] !== COMMA) break
    }
    if (taken === WALK)
      this.#held = new HeldElement(this.input, this.reading, depth, this.#places.at(first), first)
    return taken
  }

  /** The scanner stops after the `0` of `01`, and after the `true` of `truer`. */
  #isWhole(start: number, end: number): boolean {
    const text = this.#text
    return (
      this.#scanner.tokens.codes[end] === COMMA ||
      /["[{]/.test(text.charAt(start)) ||
      /[ \t\r\n\]}]/.test(text.charAt(end))
    )
  }

  #release(held: HeldElement, end: number): void {
    const { input, reading } = this
    this.#held = undefined
    held.add(this.#text, end)
    const { text } = held
    // A number that the end of the file has cut off may lack digits.
    if (held.depth > 0 && end === this.#text.length && /\d/.test(text.slice(-1))) return
    const value = parseExactly(text, reading.bigIntegers)
    if (value instanceof InexactNumber) {
      const place = placeAfter(text.slice(0, value.at), held.place)
      const error = errorAt(input, place, value.problem(input, ` (column ${place.column})`))
      input.reject(held.place.line, text, error)
    } else {
      this.#ready.push(this.#isWholeWanted ? value : pick(value, reading.selection))
      if (held.depth === 0) reading.onDocument?.(this.#ready.at(-1))
      this.#isWholeWanted = false
    }
  }

  #badJson(place: TextPlace, problem: string): Error {
    return errorAt(this.input, place, `bad JSON at column ${place.column}: ${problem}`)
  }
}
