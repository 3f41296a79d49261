import type { PartWatch, RecordWatch } from '../../node/threads/summaries/parts.js'
import { type Step, UNLISTED } from '../../sequences/engine/plan.js'
import { show } from '../../support/errors.js'
import { lacksSide } from '../../support/field-order.js'
import { isDate, isMissing } from '../../support/kinds.js'
import { asksFor, type ChainText, mayAssign } from '../chain/chain-text.js'
import { ELEMENT, type FieldUse, type RecordUse } from '../chain/record-use.js'
import { suggestion } from '../errors/suggestions.js'

/** What is known of one field so far. It is plain data. */
interface Finding {
  /** The names in a value that should have had the field, or `'line'` if that is a line of text. */
  lacking?: string[] | 'line' | undefined
  /** The types of the values that it has had. */
  types: string[]
}

/**
 * Watches records for the fields that no header tells of: whether any record has each, and whether any value is of the
 * type that the chain compares it with. That is known only at the end.
 */
export class FieldWatch implements RecordWatch<Finding[]> {
  /** Whether the source has a header, which tells of its own columns sooner and better. */
  hasColumns = false
  readonly #fields: FieldUse[]
  readonly #findings: Finding[]

  constructor(
    private readonly use: RecordUse,
    private readonly chain: ChainText,
    private readonly name: string,
  ) {
    const sureIn = (owner: FieldUse, isExposed: boolean): FieldUse[] =>
      [...owner.fields].flatMap(([name, field]) => {
        const isAssigned = field.isAssigned || (isExposed && mayAssign(chain, name))
        const isSure = !isAssigned && field.reads.some((owners) => owners.length === 1)
        return isSure ? [field, ...sureIn(field, isExposed || field.isWhole)] : []
      })
    this.#fields = sureIn(use, use.escapes)
    this.#findings = this.#fields.map(() => ({ types: [] }))
  }

  /** Whether the records so far would make the chain a mistake. */
  get hasDoubt(): boolean {
    return this.#fields.some((_, at) => this.#problemAt(at))
  }

  see(records: unknown[]): void {
    for (const [at, field] of this.#fields.entries()) {
      const finding = this.#findings[at] as Finding
      if (this.hasColumns && field.path.length === 1) continue
      const isOpen = () => finding.types.length === 0 || unmetIn(field, finding) !== undefined
      for (let index = 0, goesOn = isOpen(); goesOn && index < records.length; index++)
        if (note(finding, records[index], field.path)) goesOn = isOpen()
      // No later line will be otherwise.
      if (finding.lacking === 'line') this.end()
    }
  }

  forPart(): PartWatch<Finding[]> {
    return Object.assign(new FieldWatch(this.use, this.chain, this.name), { hasColumns: this.hasColumns })
  }

  findings(): Finding[] {
    return this.#findings
  }

  learn(findings: Finding[]): void {
    for (const [at, { lacking, types }] of findings.entries()) {
      const own = this.#findings[at] as Finding
      this.#findings[at] = { lacking: own.lacking ?? lacking, types: [...new Set([...own.types, ...types])] }
    }
  }

  end(): void {
    const problem = this.#fields.map((_, at) => this.#problemAt(at)).find(Boolean)
    if (problem) throw new Error(problem)
  }

  #problemAt(at: number): string | undefined {
    const [field, finding] = [this.#fields[at] as FieldUse, this.#findings[at] as Finding]
    const { lacking, types } = finding
    const name = field.path.at(-1) as string
    const path = show(field.path.join('.').replaceAll(`.${ELEMENT}`, ELEMENT))
    if (this.hasColumns && field.path.length === 1) return undefined
    const unmet = unmetIn(field, finding)
    const held = types.filter((type) => type !== 'missing').join(' or ')
    if (unmet && held)
      return `the field ${path} of ${this.name} holds only values of the type ${held}, which cannot be compared with a ${unmet}`
    if (!lacking || types.length > 0 || asksFor(this.chain, name)) return undefined
    if (lacking === 'line')
      return `no line has a field ${show(name)}. To read records, pass --from csv or --from jsonl`
    if (name.includes('.'))
      return `no record of ${this.name} has a field ${path}. For a nested one, write r => r.${name}`
    const listed = lacking.length > 0 ? ` The first has ${lacking.slice(0, 30).map(show).join(', ')}.` : ''
    return `no record of ${this.name} has a field ${path}.${suggestion(name, lacking) || listed} If it may be absent, ask with ${JSON.stringify(name)} in …`
  }
}

/** The same steps, with a watch on the records of `asRecords`. */
export function watchingFlatRecords(steps: Step[], chain: ChainText): Step[] {
  function recipe() {
    const watch = new FieldWatch(chain.uses.flat, chain, 'asRecords')
    return {
      push(record: unknown) {
        watch.see([record])
        return record
      },
      end() {
        watch.end()
        return []
      },
    }
  }
  const isWatched = ({ name }: Step) => name === 'asRecords' && chain.uses.flat.fields.size > 0
  return steps.flatMap((step) =>
    isWatched(step) ? [step, { ...step, name: UNLISTED, recipe, block: undefined }] : step,
  )
}

/** The type of a literal that no value so far could equal. */
function unmetIn({ comparisons }: FieldUse, { types }: Finding): string | undefined {
  const needsItsType = ({ type, manner }: FieldUse['comparisons'][number]) =>
    type === 'date'
      ? !types.includes('number')
      : manner === 'strict' && type !== 'null' && type !== 'undefined'
  return comparisons.find((comparison) => needsItsType(comparison) && !types.includes(comparison.type))?.type
}

const typeOf = (value: unknown) => (isDate(value) ? 'date' : typeof value)

/** Follows the path on from a value. It says whether that has shown a new type. */
function note(finding: Finding, owner: unknown, path: readonly string[], depth = 0): boolean {
  const name = path[depth]
  if (name === undefined) {
    const type = isMissing(owner) ? 'missing' : typeOf(owner)
    return !finding.types.includes(type) && finding.types.push(type) > 0
  }
  if (isMissing(owner)) return false
  if (name === ELEMENT) {
    if (!Array.isArray(owner)) return typeof owner === 'string' && note(finding, owner, path, depth + 1)
    return owner.filter((element) => note(finding, element, path, depth + 1)).length > 0
  }
  if (name in Object(owner)) return note(finding, Object(owner)[name], path, depth + 1)
  if (depth < path.length - 1 || lacksSide(Object(owner))) return false
  if (typeof owner === 'object') finding.lacking ??= Object.keys(owner)
  else finding.lacking ??= depth === 0 && typeof owner === 'string' ? 'line' : []
  return false
}
