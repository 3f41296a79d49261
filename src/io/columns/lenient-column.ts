import type { ColumnLayout } from '../reading/layout.js'
import {
  type Column,
  type ColumnContext,
  cellIn,
  declaring,
  isNamed,
  isUsed,
  type Shortcut,
} from './column.js'
import type { TypedColumn } from './typed-column.js'

/**
 * A column that must never stop the run, since it only passes through, or since its type rests on late cells. A cell
 * that cannot be converted stays text. If the layout's sample has an ambiguous cell that nothing settles, all do.
 */
export class LenientColumn implements Column {
  #isText: boolean | undefined
  #hasStoppedWaiting = false
  #warns: boolean

  constructor(
    private readonly context: ColumnContext,
    private readonly layout: ColumnLayout,
    private readonly typed: TypedColumn,
  ) {
    this.#warns = isUsed(context.hints, layout.name) && isNamed(context.hints, layout.name)
  }

  get shortcut(): Shortcut | undefined {
    return this.#staysText ? undefined : this.typed.shortcut
  }

  get decimalMark(): string | undefined {
    return this.typed.decimalMark
  }

  get hasLearned(): boolean {
    return this.typed.hasLearned || this.#hasStoppedWaiting
  }

  observe(cell: string): void {
    this.typed.observe(cell)
  }

  /** Even a clear cell waits for an ambiguous one in the sample, since that decides whether the column is converted. */
  isAmbiguous(cell: string): boolean {
    if (this.#hasStoppedWaiting) return false
    return this.typed.isAmbiguous(this.layout.unclearCell ?? '') || this.typed.isAmbiguous(cell)
  }

  isRoutine(cell: string): boolean {
    return this.#isText === true || this.typed.isRoutine(cell)
  }

  read(cell: string, line: number): unknown {
    const value = this.#decide() ? undefined : this.typed.tryToRead(cell, line)
    if (value !== undefined) return value
    this.#hasStoppedWaiting ||= this.isAmbiguous(cell)
    const { input } = this.context
    const { name, type } = this.layout
    if (this.#warns && this.typed.isAmbiguous(cell)) throw this.typed.faultOf(cell, line)
    if (this.#warns) {
      const advice = `Pass ${declaring(input, name, 'text')} to keep them all as text`
      input.warn(line, `${cellIn(cell, name)} stays text, though other cells are read as ${type}s. ${advice}`)
    }
    this.#warns = false
    return cell
  }

  readEmpty(cell: string, line: number): unknown {
    return this.#decide() ? cell : this.typed.readEmpty?.(cell, line)
  }

  get #staysText(): boolean {
    const { unclearCell } = this.layout
    return this.#isText ?? (unclearCell !== undefined && this.typed.tryToRead(unclearCell, 0) === undefined)
  }

  #decide(): boolean {
    this.#isText = this.#staysText
    this.#hasStoppedWaiting ||= this.#isText
    return this.#isText
  }
}
