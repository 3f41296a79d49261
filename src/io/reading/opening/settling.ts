// Gives each column of the files that are read together one type, whatever the order of the files.
import { show } from '../../../support/errors.js'
import type { Input } from '../../bytes/input.js'
import {
  type ColumnLayout,
  type ColumnType,
  declarationOf,
  declaredType,
  declaring,
  isNumericType,
} from '../../columns/column.js'
import type { FileEvidence, Guess } from '../../columns/evidence.js'
import { guessNotation, guessType } from '../../columns/guessing.js'
import { Survey } from '../../columns/survey.js'
import type { Layout } from '../layout.js'
import type { ReadOptions } from '../options.js'

export interface SurveyedFile {
  input: Input
  layout: Layout
  evidence: Map<string, FileEvidence>
  /** Whether it gets the columns that only other files have. */
  hasColumns: boolean
}

/** A column in one of the files. With no evidence, its type is the one that the file stores, or it stays text. */
interface Instance {
  file: SurveyedFile
  column: ColumnLayout
  evidence: FileEvidence | undefined
}

const isStored = ({ column, evidence }: Instance) =>
  !evidence && column.position === undefined && column.inFolder === undefined

/** The columns come in the order in which they are first seen. One that a file lacks is marked `isAbsent` there. */
export function settledLayouts(files: SurveyedFile[], options: ReadOptions): Layout[] {
  const instances = new Map<string, Instance[]>()
  for (const file of files) {
    for (const column of file.layout.columns) {
      if (!instances.has(column.name)) instances.set(column.name, [])
      instances.get(column.name)?.push({ file, column, evidence: file.evidence.get(column.name) })
    }
  }
  const settled = Array.from(instances, ([name, all]) => settledColumn(name, all, options))
  const separators = new Set(files.flatMap(({ layout }) => (layout.rows ? [layout.separator] : [])))
  const isMixed = separators.size > 1 || settled.some(({ notations }) => notations.size > 1)
  return files.map((file) => ({
    ...file.layout,
    columns: settled.flatMap(({ byFile, absent }) => byFile.get(file) ?? (file.hasColumns ? absent : [])),
    ...(isMixed && { isMixed }),
  }))
}

function settledColumn(name: string, instances: Instance[], options: ReadOptions) {
  const declaration = declarationOf(options, name)
  const found = declaration ? { type: declaredType(declaration) } : typeAmong(instances)
  const guesses = guessesOf(instances, found.type, options)
  const doubt = found.doubt ?? guesses.find((guess) => guess.doubt)?.doubt
  // A declared column keeps its type, since its ambiguous cells are errors when they are met.
  const staysText = doubt && !declaration
  const common: ColumnLayout = {
    name,
    type: staysText ? 'text' : found.type,
    ...(declaration && { isGiven: true }),
    ...(doubt && { doubt }),
  }
  const byFile = new Map<SurveyedFile, ColumnLayout>()
  const notations = new Set<string | undefined>()
  for (const [at, instance] of instances.entries()) {
    const { awaits: _, ...guess } = staysText ? {} : (guesses[at] as Guess)
    const column = { ...instance.column, ...common, ...guess }
    const isConverted = isStored(instance) && (declaration || differs(instance.column, column))
    byFile.set(instance.file, isConverted ? { ...common, ...guess, isConverted: true } : column)
    // A file that has no value in the column is written as any other is.
    if (instance.evidence?.own.values !== 0) notations.add(column.notation)
  }
  return { byFile, notations, absent: { ...common, isAbsent: true } satisfies ColumnLayout }
}

const differs = (stored: ColumnLayout, wanted: ColumnLayout) =>
  (wanted.type === 'text' && stored.type !== 'text' && stored.type !== 'empty') ||
  wanted.timeForm !== stored.timeForm ||
  wanted.fractionDigits !== stored.fractionDigits

/** The one type of a column that some files may store, and that others have as text. */
function typeAmong(instances: Instance[]): Pick<ColumnLayout, 'type' | 'doubt'> {
  const surveys = instances.flatMap(({ evidence }) => evidence?.own ?? [])
  if (surveys.length === 0 && !instances.some(isStored)) return { type: 'text' }
  const guessed = guessType(Survey.pooled(surveys))
  const typed = instances.filter((instance) => isStored(instance) && instance.column.type !== 'empty')
  const [first] = typed
  if (!first) return { type: guessed }
  const { name, type } = first.column
  const clash = (instance: Instance, other: ColumnType) => {
    const { input, layout } = instance.file
    const advice = `Pass ${declaring(input, name, 'text')} to keep it as text, or declare another type`
    const problem = `column ${show(name)} is ${other} here, but ${type} in ${first.file.input.name}. ${advice}`
    return { type: 'text', doubt: { file: input.name, line: layout.header ?? 1, problem } } as const
  }
  const odd = typed.find(({ column }) => !areAlike(column.type, type))
  if (odd) return clash(odd, odd.column.type)
  if (guessed !== 'empty' && type !== 'text' && !areAlike(guessed, type))
    return clash(instances.find(({ evidence }) => evidence) as Instance, guessed)
  if (typed.some(({ column }) => column.type === 'bigint')) return { type: 'bigint' }
  return { type: isNumericType(type) && isNumericType(guessed) ? guessed : type }
}

/** Whether an amount in one file and a figure in another can stand in one column. */
const areAlike = (one: ColumnType, other: ColumnType): boolean =>
  one === other || [one, other].every((type) => isNumericType(type) || type === 'bigint')

/** How each file writes the column. */
function guessesOf(instances: Instance[], type: ColumnType, options: ReadOptions): Guess[] {
  const evidence = instances.map((instance) => instance.evidence ?? evidenceOfTimes(instance, options))
  const poolOf = (isIn: (layout: Layout) => boolean) =>
    Survey.pooled(instances.flatMap(({ file }, at) => (isIn(file.layout) && evidence[at]?.own) || []))
  const all = poolOf(() => true)
  const separators = new Set(instances.map(({ file }) => file.layout.separator))
  const kin = new Map(
    Array.from(separators, (own) => [
      own,
      separators.size > 1 ? poolOf(({ separator }) => separator === own) : all,
    ]),
  )
  return instances.map(({ file }, at) => {
    const own = evidence[at]
    return own ? guessNotation({ ...own, all, kin: kin.get(file.layout.separator) as Survey }, type) : {}
  })
}

/** Times that a file stores count as one cell of their form would. */
function evidenceOfTimes({ file, column }: Instance, options: ReadOptions): FileEvidence | undefined {
  const { name, timeForm, fractionDigits = 3 } = column
  if (!timeForm || declarationOf(options, name)) return undefined
  const utc = `-01T00:00:00.${'1'.padStart(fractionDigits, '0')}Z`
  const own = new Survey(file.input.name, {})
  own.add(`2000-01${{ month: '', day: '-01', local: '-01T00:00:00', utc }[timeForm]}`, 1)
  return { name, input: file.input, options, isGiven: false, own, marksAround: new Set() }
}
