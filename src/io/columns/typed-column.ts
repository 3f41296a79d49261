import type { Input } from '../bytes/input.js'
import type { ColumnLayout } from '../reading/layout.js'
import type { CellType, Notation } from './cell-types.js'
import { AmbiguityError, adviceIfMissing, type Column, cellIn, declaring, type Shortcut } from './column.js'

/** A column of one type. Its cells may be in one of several notations, and each rules out those that it does not fit. */
export class TypedColumn implements Column {
  readEmpty: Column['readEmpty']
  #notations: Notation[]

  constructor(
    private readonly input: Input,
    private readonly layout: ColumnLayout,
    private readonly type: CellType,
  ) {
    const known = type.notations.filter(({ setting }) => type.option && setting === layout[type.option])
    this.#notations = known.length > 0 ? known : type.notations
  }

  get shortcut(): Shortcut | undefined {
    return this.type.shortcut
  }

  get decimalMark(): string | undefined {
    return this.type.option === 'decimal' ? this.#setting : undefined
  }

  /** The layout, with what the cells so far have settled. */
  get learned(): ColumnLayout {
    const { option, learned } = this.type
    return { ...this.layout, ...(option && this.#setting && { [option]: this.#setting }), ...learned?.() }
  }

  /** A presumed decimal point does not count: a part of the file that finds a comma has learned that. */
  get hasLearned(): boolean {
    const { layout, learned } = this
    const hasOtherMark =
      learned.decimal !== layout.decimal && !(this.type.presumed && learned.decimal === '.')
    return hasOtherMark || learned.dateOrder !== layout.dateOrder || learned.currency !== layout.currency
  }

  isRoutine(cell: string): boolean {
    return !this.#isTelling(cell)
  }

  observe(cell: string): void {
    if (!this.#isTelling(cell)) return
    const fitting = this.#notations.filter(({ read }) => read(cell.trim()) !== undefined)
    if (fitting.length > 0 && !this.type.isSuspect?.(cell.trim())) this.#notations = fitting
  }

  isAmbiguous(cell: string): boolean {
    if (!this.#isTelling(cell)) return false
    const values = new Set(this.#notations.map(({ read }) => read(cell.trim())))
    if (values.size === 1 || values.has(undefined)) return false
    if (!this.type.presumed?.test(cell)) return true
    this.#notations = this.#notations.slice(0, 1)
    return false
  }

  /** The cell's value, or `undefined` if it is ambiguous or not of the type. */
  tryToRead(cell: string, line: number): unknown {
    const value = this.isAmbiguous(cell) ? undefined : this.#notations[0]?.read(cell.trim())
    return value !== undefined && this.type.finish ? this.type.finish(value, cell, line) : value
  }

  read(cell: string, line: number): unknown {
    const value = this.tryToRead(cell, line)
    if (value === undefined) throw this.faultOf(cell, line)
    return value
  }

  faultOf(written: string, line: number): Error {
    const { input, type } = this
    const [cell, where] = [written.trim(), cellIn(written, this.layout.name)]
    const spelt = ({ setting }: Notation) => input.spell(type.option ?? '', setting)
    if (this.isAmbiguous(cell)) {
      const choices = this.#notations.map((notation) => `${spelt(notation)} for ${notation.read(cell)}`)
      const problem = `is ambiguous, and the rest of the column does not settle it. Pass ${choices.join(', or ')}`
      return new AmbiguityError(input.name, line, `${where} ${problem}`, undefined, input.unit)
    }
    const other = type.notations.find(({ read }) => read(cell) !== undefined)
    const conflict = `but other cells need ${this.#notations.map(spelt).join()}`
    const reason = other ? `it needs ${spelt(other)}, ${conflict}` : type.hint?.(cell)
    const ifMissing = reason ? '' : adviceIfMissing(input, cell)
    const problem = `is not ${type.noun}${reason ? ` (${reason})` : ''}. ${this.#remedy(line)}${ifMissing}`
    return input.error(line, `${where} ${problem}`)
  }

  get #setting(): string | undefined {
    return this.#notations.length === 1 ? this.#notations[0]?.setting : undefined
  }

  #isTelling(cell: string): boolean {
    return this.#notations.length > 1 && this.type.telling?.test(cell.trim()) === true
  }

  #remedy(line: number): string {
    const { input, layout } = this
    const asText = declaring(input, layout.name, 'text')
    const orSkip = input.unit === 'line' ? `${input.spell('skip', [line])} to leave the line out, or ` : ''
    if (layout.isGiven) return `Pass ${orSkip}${asText} to convert the cells yourself`
    return `Earlier rows set the column's type: pass ${asText} to keep it as text, or ${input.spell('infer', false)} to keep every column so`
  }
}
