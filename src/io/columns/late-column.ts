import { show } from '../../support/errors.js'
import { type Column, type ColumnContext, declaring, isNamed, type SampledCell } from './column.js'
import { guessType, sampledRows } from './inference.js'
import { columnFor } from './plan.js'
import { settled } from './settling.js'

const text: Column = { read: (cell) => cell, readEmpty: (cell) => cell }

/**
 * A column whose layout says `'empty'`. If it was not read ahead for, as in a stream, it takes its sample, and so its
 * type, from its first filled cell on.
 */
export class LateColumn implements Column {
  #typed: Column | undefined
  readonly #sample: SampledCell[] = []
  #sampledRows = 0
  #lastLine = 0
  #hasGivenEmptyText = false

  constructor(
    private readonly context: ColumnContext,
    private readonly name: string,
    /** Whether the rows above the first filled cell wait for it, so that their empty cells suit the column's type. */
    private holdsEmptyRows: boolean,
  ) {}

  get hasLearned(): boolean {
    return this.#sample.length > 0
  }

  observe(cell: string, line: number): void {
    if (this.#typed) this.#typed.observe?.(cell, line)
    else if (line > this.#lastLine) {
      this.#lastLine = line
      if (cell.trim() !== '') this.#sample.push({ cell: cell.trim(), line })
      if (this.#sample.length > 0 && ++this.#sampledRows === sampledRows) this.#decide()
    }
  }

  isAmbiguous(cell: string): boolean {
    if (this.#typed) return this.#typed.isAmbiguous?.(cell) ?? false
    return this.holdsEmptyRows || this.#sample.length > 0
  }

  isRoutine(cell: string): boolean {
    return this.#typed
      ? (this.#typed.isRoutine?.(cell) ?? true)
      : cell.trim() === '' && !this.isAmbiguous(cell)
  }

  read(cell: string, line: number): unknown {
    return this.#decide().read(cell, line)
  }

  readEmpty(cell: string, line: number): unknown {
    if (this.#sample.length > 0) return this.#decide().readEmpty?.(cell, line)
    const { numeric, keepsEmptyText } = this.context.hints
    this.holdsEmptyRows = false
    if (keepsEmptyText?.has(this.name)) return cell
    if (numeric?.has(this.name)) return undefined
    this.#hasGivenEmptyText = true
    return cell
  }

  #decide(): Column {
    if (this.#typed) return this.#typed
    const { context, name } = this
    const { input, hints } = context
    const { guessed, doubt } = guessType(context, name, this.#sample, () => context.usesDecimalCommas)
    if (doubt) input.warn(doubt.line, doubt.problem)
    if (this.#hasGivenEmptyText && guessed.type === 'number' && isNamed(hints, name)) {
      const problem = `column ${show(name)} turns out to hold numbers, but its empty cells so far were read as text`
      input.warn(this.#sample[0]?.line ?? 0, `${problem}. Pass ${declaring(input, name, 'number')}`)
    }
    this.#typed =
      columnFor(context, settled(context, { name, ...guessed, isLate: true }, this.#sample)) ?? text
    return this.#typed
  }
}
