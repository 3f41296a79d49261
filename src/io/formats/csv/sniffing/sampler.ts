// Takes the first rows of a file: it leaves out the lines that do not count, finds the separator, and cuts the cells.
import type { Block, BlockReader } from '../../../bytes/blocks.js'
import { type Input, ReadError } from '../../../bytes/input.js'
import { sampledRows } from '../../../columns/survey.js'
import type { ReadOptions } from '../../../reading/options.js'
import { isFilled } from '../dialect.js'
import { isFence } from '../reading/non-records.js'
import { eachLine, type LineTaker, type Row, RowParser } from '../reading/rows.js'
import { declaredSeparator, type Line, separatorOf } from './separator.js'

const linesForSeparator = 200
/** The rows that decide the columns' types, and room for a title above them. */
const mostRows = sampledRows + 100
const mostCharacters = 2 ** 24

export class RowSampler implements BlockReader {
  readonly #rows: Row[] = []
  readonly #lines: Line[] = []
  readonly #skipped: Set<number>
  #separator: string | undefined
  #parser: RowParser | undefined
  #characters = 0
  #isFenced = false
  #hasEnded = false
  #hasFailed = false

  constructor(
    private readonly input: Input,
    private readonly options: ReadOptions,
    /** The separator that the file's name suggests. */
    private readonly usual: string,
  ) {
    this.#skipped = new Set(options.skip)
    this.#separator = options.separator ?? (options.format === 'tsv' ? '\t' : undefined)
  }

  get isDone(): boolean {
    const { length } = this.#rows
    return this.#hasFailed || length >= mostRows || (this.#characters > mostCharacters && length > 1)
  }

  read({ text, first }: Block): number {
    const inside = () => (this.#skipped.size === 0 ? this.#parser?.takeIfInsideCell(text, first) : undefined)
    return this.#untilFault(() => inside() ?? eachLine(text, first, this.#take, () => this.isDone)) ?? 0
  }

  end(): void {
    this.#untilFault(() => this.#startParser().end())
    this.#hasEnded = true
  }

  sample() {
    this.#untilFault(() => this.#startParser())
    const isFenced = this.#isFenced
    return {
      rows: isFenced ? this.#rows.filter(({ text }) => !isFence(text)) : this.#rows,
      separator: this.#separator as string,
      skipped: this.#skipped,
      isFenced,
      /** Whether the rows are all that the file has. */
      isAll: this.#hasEnded && !this.isDone,
    }
  }

  /** A bad row below a record ends the sample. The pass that reads the records reports it, after those above it. */
  #untilFault<Result>(take: () => Result): Result | undefined {
    try {
      return take()
    } catch (error) {
      if (!(error instanceof ReadError) || this.#rows.length < 2) throw error
      this.#hasFailed = true
      return undefined
    }
  }

  #startParser(): RowParser {
    if (this.#parser) return this.#parser
    const { input, options } = this
    this.#separator ??= separatorOf(input, options, this.#lines, this.usual)
    this.#parser = new RowParser(
      input,
      options,
      this.#separator,
      (row) => this.isDone || this.#rows.push(row),
    )
    for (const line of this.#lines) this.#parser.take(...line)
    return this.#parser
  }

  /** Comments at the top are dropped here, so that any number of them leaves room in the sample for rows. */
  readonly #take: LineTaker = (text, end, line) => {
    const { header, comment } = this.options
    const declared = line === 1 ? declaredSeparator(text) : undefined
    this.#separator ??= declared
    // A fence may also open below a line of prose, which is then a title.
    const opensFence =
      !this.#isFenced &&
      isFence(text) &&
      this.#lines.length < 10 &&
      !this.#lines.some(([above]) => /\S[,;|\t]\S/.test(above))
    this.#isFenced ||= opensFence
    if (declared || opensFence) this.#skipped.add(line)
    if (this.#skipped.has(line) || (typeof header === 'number' && line < header)) return
    if (this.#lines.length === 0 && (!isFilled(text) || (comment && text.startsWith(comment)))) return
    this.#characters += text.length
    if (this.#parser) this.#parser.take(text, end, line)
    else if (this.#lines.push([text, end, line]) >= linesForSeparator || this.#characters > mostCharacters)
      this.#startParser()
  }
}
