import { show } from '../../../../support/errors.js'
import { toCell } from '../../../writing/cell-text.js'
import type { CsvWriteOptions } from '../../../writing/options.js'
import { type OutputBuffer, QUOTE, specialCharacters } from '../../../writing/output-buffer.js'
import { quoted } from '../dialect.js'
import { couldRun, guardedInside, isBareFormula, isFormula, spreadsheetSeparators } from './formulas.js'

/** A reader would cut the text at these, or trim it. */
const needsQuotes = /["\r\n\ufeff]|^\s|\s$/
/** A reader that is not told the separator tries these. */
export const usualSeparators = /[,;|\t]/
const misleadsDetection = (text: string) => usualSeparators.test(text) || text.startsWith('#')

/** Any text that starts with one of these may need a guard or quotes. */
const specialStart = specialCharacters('=+-@# ')

/** Text that was read, and starts with none of these, can be copied unseen. So can any other before the full-width signs. */
const carefulStart = specialCharacters('=+-@" ')

/** Whether a value that was read from CSV is text that needs a guard, or starts with a quote that it never closes. */
export function needsRecoding(value: unknown, { formulaGuard }: CsvWriteOptions): boolean {
  if (typeof value !== 'string' || value === '') return false
  const first = value.charCodeAt(0)
  if (first < 0x80 ? carefulStart[first] === 0 : first < 0xff00) return false
  return (formulaGuard !== false && couldRun(value)) || (first === QUOTE && value.split('"').length % 2 === 0)
}

/** Writes one cell of CSV or TSV, in quotes and behind a formula guard where it needs them. */
export class CsvCells {
  readonly #special: Uint8Array
  readonly #specialInQuotes: Uint8Array
  readonly #splitsNumbers: boolean

  constructor(
    private readonly output: OutputBuffer,
    private readonly separator: string,
    private readonly guardsFormulas: boolean,
    /** Whether the cells are among those from which a reader tells the separator. */
    private readonly showsLayout: boolean,
    private readonly quotes = true,
  ) {
    const others = (guardsFormulas ? spreadsheetSeparators : '') + (showsLayout ? ',;|' : '')
    this.#special = specialCharacters(`"${separator}${others}`)
    // Text with none of these, and that is not plain, has the separator, and needs only quotes.
    this.#specialInQuotes = specialCharacters(
      `"${others.replaceAll(separator, '')}${quotes ? '' : separator}`,
    )
    this.#splitsNumbers = /[\w.+-]/.test(separator)
  }

  write(value: unknown): void {
    if (typeof value === 'string') this.#text(value)
    else if (typeof value === 'number') this.#number(value)
    else if (typeof value === 'boolean') this.#text(value ? 'true' : 'false')
    else if (value !== undefined) this.#text(toCell(value))
  }

  /** The cell as it is written. `write` is a quicker way to the same result. */
  encode(text: string, { alwaysQuotes = false, wasRead = false } = {}): string {
    const guards = this.guardsFormulas && (!wasRead || couldRun(text))
    if (!this.quotes) return this.#bare(text, guards)
    if (guards) {
      const guarded = guardedInside(text, this.separator, true)
      if (wasRead || isFormula(text)) return quoted(`'${guarded ?? text}`)
      if (guarded !== undefined) return quoted(guarded)
    }
    const isUnsafe = alwaysQuotes || text.includes(this.separator) || needsQuotes.test(text)
    return isUnsafe || (this.showsLayout && misleadsDetection(text)) ? quoted(text) : text
  }

  /** The same for text that was read from CSV. If that needs no quotes, it keeps the spaces that it was `written` with. */
  recode(text: string, written = text): string {
    const cell = this.encode(text, { wasRead: true })
    return cell === written.trim() && cell === text && this.separator !== ' ' && !/[^ \S]/.test(written)
      ? written
      : cell
  }

  /** Writes a cell that was read if `recode` would plainly leave it as it is, and tells whether it did. */
  copy(written: string): boolean {
    return written !== '' && this.output.plainCell(written, this.#special, specialStart)
  }

  #bare(text: string, guards: boolean): string {
    if (text.includes(this.separator) || /[\r\n]/.test(text)) {
      const part = text.includes(this.separator) ? 'the separator' : 'a line break'
      throw new Error(`the cell ${show(text)} has ${part} in it, so it cannot be written without quotes`)
    }
    if (!guards) return text
    return (
      (isBareFormula(text) || couldRun(text) ? "'" : '') +
      (guardedInside(text, this.separator, false) ?? text)
    )
  }

  #number(value: number): void {
    if (this.#splitsNumbers) this.output.text(this.encode(String(value), { alwaysQuotes: true }))
    else this.output.number(value)
  }

  #text(text: string): void {
    const { output } = this
    if (text.length === 0 || output.plainCell(text, this.#special, specialStart)) return
    if (!output.plainCell(text, this.#specialInQuotes, specialStart, QUOTE)) output.text(this.encode(text))
  }
}
