import { ignore } from '../../support/promises.js'
import type { OptionWording } from './wording.js'
import { inCode } from './wording.js'

/** A row or a line that could not be read. */
export interface Rejection {
  file: string
  /** The number of its first line. */
  line: number
  /** The row as it is written, without its line end. */
  text: string
  error: Error
}

/** The options of every reader. */
export interface TextOptions {
  /**
   * Any label that `TextDecoder` knows, such as `'windows-1252'` or `'shift_jis'`. By default text is UTF-8. A byte order
   * mark overrules the label.
   */
  encoding?: string | undefined
  /** The size past which a line or a record is refused. 64 MiB by default. */
  maxRecordBytes?: number | undefined
  /**
   * Gets each bad row or line, which is then left out, and the run goes on. By default it is an error. A fault of the
   * whole file, such as a doubtful header or an ambiguous column, is an error either way.
   */
  onReject?: ((rejection: Rejection) => void) | undefined
}

/** Bytes that give no text. Whoever counts the lines makes a `ReadError` of it. */
export class TextFault extends Error {}

/** Input that is broken or ambiguous. */
export class ReadError extends Error {
  override name = 'ReadError'

  constructor(
    readonly file: string,
    readonly line: number,
    problem: string,
    options?: ErrorOptions,
    unit = 'line',
  ) {
    super(`${file}, ${unit} ${line}: ${problem}`, options)
  }
}

/** What is being read, and how to speak of it in an error. */
export class Input {
  readonly maxRecordBytes: number
  /** The standard name of the text's encoding, once its first bytes have been seen. */
  encoding: string | undefined
  /** Whether this is a part of a file other than its first. */
  isPastStart = false
  firstLine = 1
  /** What places a fault. Records that have been parsed have no lines, so there it is their number. */
  unit: 'line' | 'record' = 'line'

  constructor(
    readonly name: string,
    readonly options: TextOptions,
    readonly spell: OptionWording = inCode,
  ) {
    this.maxRecordBytes = options.maxRecordBytes ?? 64 * 2 ** 20
  }

  error(line: number, problem: string, options?: ErrorOptions): ReadError {
    return new ReadError(this.name, line, problem, options, this.unit)
  }

  /** Gives a bad record to `onReject`, or throws its error if there is none. */
  reject(line: number, text: string, error: Error): void {
    const { onReject } = this.options
    if (!onReject) throw error
    onReject({ file: this.name, line, text, error })
  }

  /** The same input for a look at its records, whose faults the pass that reads them will report. */
  forLook(): Input {
    return new Input(this.name, { ...this.options, onReject: this.options.onReject && ignore }, this.spell)
  }

  tooLong(line: number, what: string): ReadError {
    const larger = this.spell('maxRecordBytes', this.maxRecordBytes * 4)
    return this.error(
      line,
      `${what} is longer than ${this.maxRecordBytes} bytes. To allow more, pass ${larger}`,
    )
  }
}
