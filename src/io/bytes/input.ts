import { show } from '../../support/errors.js'
import { isRecord } from '../../support/options.js'
import { ignore } from '../../support/promises.js'
import type { Layout } from '../reading/layout.js'
import type { TextOptions } from '../reading/options.js'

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

/** Writes an option as the user would: in code by default, as a flag in the command. */
export type OptionWording = (option: string, value: unknown) => string

const inCode: OptionWording = (option, value) => `{ ${option}: ${literal(value)} }`

export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[ ${value.map(literal).join(', ')} ]`
  if (isRecord(value)) {
    const keyOf = (name: string) => (/^[a-z_$][\w$]*$/i.test(name) ? name : literal(name))
    return `{ ${Object.entries(value)
      .map(([name, part]) => `${keyOf(name)}: ${literal(part)}`)
      .join(', ')} }`
  }
  if (typeof value !== 'string') return String(value)
  return /['"]/.test(value) ? JSON.stringify(value) : `'${JSON.stringify(value).slice(1, -1)}'`
}

/** What is being read, and how to speak of it in an error. */
export class Input {
  readonly maxRecordBytes: number
  /** The text's encoding, once a label, a mark or a byte outside ASCII has shown it. */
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
    private readonly onWarning: (warning: string) => void = ignore,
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

  warn(line: number, problem: string): void {
    this.onWarning(this.error(line, problem).message)
  }

  /** The same input for a look at its records, whose faults the pass that reads them will report. */
  forLook(): Input {
    return new Input(this.name, { ...this.options, onReject: this.options.onReject && ignore }, this.spell)
  }

  /** What a layout says of the encoding, by the bytes that have been decoded. */
  get encodingLayout(): Pick<Layout, 'encoding' | 'isAscii'> {
    return this.encoding ? { encoding: this.encoding } : { encoding: 'utf-8', isAscii: true }
  }

  tooLong(line: number, what: string): ReadError {
    const larger = this.spell('maxRecordBytes', this.maxRecordBytes * 4)
    return this.error(
      line,
      `${what} is longer than ${this.maxRecordBytes} bytes. To allow more, pass ${larger}`,
    )
  }
}

/** What to say of a thrown value, which need not be an error. */
export function messageOf(error: unknown): string {
  if (typeof error === 'string') return error
  if (typeof error !== 'object' || error === null) return show(error)
  if ('message' in error && typeof error.message === 'string') return error.message
  try {
    return JSON.stringify(error)
  } catch {
    return show(error)
  }
}
