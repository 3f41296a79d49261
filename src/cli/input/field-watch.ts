import type { PartWatch, RecordWatch } from '../../node/threads/summaries/parts.js'
import { show } from '../../support/errors.js'
import { ignore } from '../../support/promises.js'
import type { ChainText } from '../chain/chain-text.js'
import type { FieldUse, RecordUse } from '../chain/record-use.js'
import { suggestion } from '../nearest.js'

/** What is known of one field so far. It is plain data. */
interface Finding {
  /** The names in a value that should have had the field, or `'line'` if that is a line of text. */
  lacking?: string[] | 'line' | undefined
  isPresent?: boolean | undefined
  /** The first value of the field that is not missing or empty. */
  value?: unknown
}

/**
 * Watches a source's records for the fields that the chain reads of them: whether any record has each, and whether its
 * values are of the type that the chain takes them for. With no header to tell, a field is absent only at the end.
 */
export class FieldWatch implements RecordWatch<Finding[]> {
  readonly #fields: FieldUse[]
  readonly #findings: Finding[]
  /** Whether the source has a header, which tells of its own columns sooner and better. */
  hasColumns = false

  constructor(
    private readonly use: RecordUse,
    private readonly chain: ChainText,
    private readonly warn: (warning: string) => void,
    /** The source's name, unless it is the command's input. */
    private readonly name?: string,
  ) {
    const isKept = (field: FieldUse): boolean => !field.isAssigned
    const keptIn = (owner: FieldUse): FieldUse[] =>
      [...owner.fields.values()].filter(isKept).flatMap((field) => [field, ...keptIn(field)])
    this.#fields = keptIn(use)
    this.#findings = this.#fields.map(() => ({}))
  }

  see(records: unknown[]): void {
    for (const [at, field] of this.#fields.entries()) {
      const finding = this.#findings[at] as Finding
      const needsValue = field.isTerm || field.comparisons.length > 0
      const isSettled = () =>
        needsValue ? finding.value !== undefined : finding.isPresent || !field.isExpected
      // Every record of a table has the same fields, and a copy's own fields are never there.
      const looked =
        finding.lacking && ((this.hasColumns && field.path.length === 1) || !field.isExpected) ? [] : records
      for (let index = 0; index < looked.length && !isSettled(); index++)
        this.#note(at, findingIn(looked[index], field, finding))
    }
  }

  forPart(): PartWatch<Finding[]> {
    const watch = new FieldWatch(this.use, this.chain, ignore)
    watch.hasColumns = this.hasColumns
    return watch
  }

  findings(): Finding[] {
    return this.#findings.map(({ value, ...rest }) => ({
      ...rest,
      value: typeof value === 'object' ? {} : value,
    }))
  }

  learn(findings: Finding[]): void {
    for (const [at, finding] of findings.entries()) this.#note(at, finding)
  }

  end(): void {
    const of = this.name ? ` of ${this.name}` : ''
    for (const [at, { path, isExpected }] of this.#fields.entries()) {
      const { lacking, isPresent } = this.#findings[at] as Finding
      const name = path.at(-1) as string
      if (!lacking || isPresent || !isExpected || this.chain.testedNames.includes(name)) continue
      if (lacking === 'line')
        this.warn(`no line has a field ${show(name)}. To read records, pass --from csv or --from jsonl`)
      else if (!this.hasColumns || path.length > 1) {
        this.warn(`no record${of} has a field ${show(path.join('.'))}.${suggestion(name, lacking)}`)
      }
    }
  }

  #note(at: number, { lacking, isPresent, value }: Finding): void {
    const [field, finding] = [this.#fields[at] as FieldUse, this.#findings[at] as Finding]
    finding.lacking ??= lacking
    finding.isPresent ||= isPresent
    if (value === undefined || finding.value !== undefined) return
    finding.value = value
    const problem =
      !this.use.redefined.has(field.path[0] as string) && mismatchOf(field, value, this.hasColumns)
    const what = `${this.hasColumns ? 'column' : 'field'} ${show(field.path.join('.'))}`
    if (problem) this.warn(`${what}${this.name ? ` of ${this.name}` : ''} ${problem}`)
  }
}

function findingIn(record: unknown, { path }: FieldUse, known: Finding): Finding {
  let owner = record
  for (let depth = 0; depth < path.length - 1; depth++) owner = Object(owner)[path[depth] as string]
  if (owner === null || owner === undefined) return {}
  const name = path.at(-1) as string
  // A hidden property stands for a column that is absent, and must not be read.
  const isPresent = name in Object(owner) && !Object.getOwnPropertyDescriptor(owner, name)?.get
  if (isPresent) {
    const value = Object(owner)[name]
    return { isPresent, value: value === '' || value === null ? undefined : value }
  }
  if (known.lacking) return {}
  if (typeof owner === 'object') return { lacking: Object.keys(owner) }
  return { lacking: typeof record === 'string' ? 'line' : [] }
}

/** What is wrong with the way that the chain compares a field, or calculates with it, if it has such values. */
function mismatchOf(
  { path, comparisons, isTerm }: FieldUse,
  value: unknown,
  isConverted: boolean,
): string | undefined {
  const text = comparisons.flatMap((constant) => ('text' in constant && constant.text ? [constant] : []))
  if (typeof value === 'string') {
    const isDate = /^\d{4}-\d\d-\d\d/.test(value)
    const remedy = `Compare it with text such as '2025-01-31', or convert it with new Date(…)`
    if (comparisons.some(({ type }) => type === 'date'))
      return `holds text, which cannot be compared with a Date. ${remedy}`
    if (!isDate) return undefined
    if (isTerm || comparisons.some(({ type }) => type === 'number')) {
      return `holds dates as text, which is not a number. ${remedy}. To sort the newest first, use descending(…)`
    }
    const foreign = isConverted && text.find(({ text }) => /^\d{1,2}[-./ ]\w/.test(text))
    return foreign
      ? `holds dates such as ${show(value)}, so write ${show(foreign.text)} in that form`
      : undefined
  }
  // Loosely, a number does equal its numeral.
  const unequal = text.find(({ isStrict }) => isStrict || typeof value === 'boolean')
  if (!isConverted || !unequal || typeof value === 'object') return undefined
  return `is read as ${typeof value}s, which never equal the text ${show(unequal.text)}. Leave out the quotes, or declare ${show(path[0])} as text`
}
