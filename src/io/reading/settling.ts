// Gives each column of the files that are read together one type, whatever the order of the files.
import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import {
  type ColumnLayout,
  type ColumnType,
  declarationOf,
  declaredType,
  declaring,
  isNumeric,
} from '../columns/column.js'
import { areAlike, type Evidence, type Guess, guessBooleans, guessType } from '../columns/guess.js'
import { guessNumbers } from '../columns/guess-numbers.js'
import { guessClocks, guessDates } from '../columns/guess-times.js'
import { Survey } from '../columns/survey.js'
import type { Layout } from './layout.js'
import type { ReadOptions } from './options.js'
import type { OwnEvidence } from './surveying.js'

export interface SurveyedFile {
  input: Input
  layout: Layout
  evidence: Map<string, OwnEvidence>
  /** Whether it gets the columns that only other files have. */
  hasColumns: boolean
}

/** A column in one of the files. With no evidence, its type is the one that the file stores, or it stays text. */
interface Instance {
  file: SurveyedFile
  column: ColumnLayout
  evidence: OwnEvidence | undefined
}

/** The columns come in the order in which they are first seen. One that a file lacks is marked `isAbsent` there. */
export function settledLayouts(files: SurveyedFile[], options: ReadOptions): Layout[] {
  const instances = new Map<string, Instance[]>()
  for (const file of files) {
    for (const column of file.layout.columns) {
      if (!instances.has(column.name)) instances.set(column.name, [])
      instances.get(column.name)?.push({ file, column, evidence: file.evidence.get(column.name) })
    }
  }
  const settled = Array.from(instances.values(), (all) => settledColumns(all, options))
  const separators = new Set(files.flatMap(({ layout }) => (layout.rows ? [layout.separator] : [])))
  const isMixed = separators.size > 1 || settled.some(({ notations }) => notations > 1)
  return files.map((file) => {
    const columns = settled.flatMap(
      ({ byFile, absent }) => byFile.get(file) ?? (file.hasColumns ? absent : []),
    )
    const doubts = columns.flatMap(({ doubt }) =>
      doubt ? `${doubt.file}, line ${doubt.line}: ${doubt.problem}` : [],
    )
    return {
      ...file.layout,
      columns,
      ...(isMixed && { isMixed }),
      warnings: [...file.layout.warnings, ...doubts],
    }
  })
}

function settledColumns(instances: Instance[], options: ReadOptions) {
  const { name } = (instances[0] as Instance).column
  const declaration = declarationOf(options, name)
  const stored = instances.filter(
    ({ column, evidence }) => !evidence && column.position === undefined && column.inFolder === undefined,
  )
  const surveys = instances.flatMap(({ evidence }) => evidence?.own ?? [])
  const all = Survey.pooled([...surveys, ...stored.flatMap(surveyOfTimes)])
  const guessed =
    surveys.length > 0 ? guessType(Survey.pooled(surveys)) : stored.length > 0 ? 'empty' : 'text'
  const { type, doubt: clash } = declaration
    ? { type: declaredType(declaration) }
    : typeAmong(stored, guessed, instances)

  const guesses = instances.map((instance): Guess => {
    const { column, evidence, file } = instance
    if (evidence) return guessOf({ ...evidence, all }, type)
    if (declaration || type !== 'date') return {}
    const own = surveyOfTimes(instance)[0] ?? Survey.pooled([])
    return guessDates({
      name: column.name,
      input: file.input,
      options,
      isGiven: false,
      own,
      all,
      marksAround: () => new Set(),
    })
  })
  const doubt = clash ?? guesses.find((guess) => guess.doubt)?.doubt
  // A declared column keeps its type, since its ambiguous cells are errors when they are met.
  const isText = doubt !== undefined && !declaration
  const common: ColumnLayout = {
    name,
    type: isText ? 'text' : type,
    ...(declaration && { isGiven: true }),
    ...(doubt && { doubt }),
  }

  const columns = instances.map((instance, at): ColumnLayout => {
    const { position, inFolder, type: own, timeForm, fractionDigits } = instance.column
    const { awaits: _, ...guess } = isText ? {} : (guesses[at] as Guess)
    const column = {
      ...common,
      ...(position !== undefined && { position }),
      ...(inFolder !== undefined && { inFolder }),
      ...guess,
    }
    if (!stored.includes(instance) || declaration) return column
    const isConverted =
      (column.type === 'text' && own !== 'text' && own !== 'empty') ||
      column.timeForm !== timeForm ||
      column.fractionDigits !== fractionDigits
    return isConverted ? { ...column, isConverted } : { ...instance.column, ...column }
  })
  // A file that has no value in the column is written as any other is.
  const filled = columns.filter((_, at) => instances[at]?.evidence?.own.values !== 0)
  return {
    byFile: new Map(instances.map(({ file }, at) => [file, columns[at] as ColumnLayout])),
    absent: { ...common, isAbsent: true } as ColumnLayout,
    notations: new Set(filled.map(({ notation }) => notation)).size,
  }
}

function guessOf(evidence: Evidence, type: ColumnType): Guess {
  if (isNumeric(type)) return guessNumbers(evidence, type)
  if (type === 'date') return guessDates(evidence)
  if (type === 'time') return guessClocks(evidence)
  return type === 'boolean' ? guessBooleans(evidence) : {}
}

/** The one type of a column that some files store, and that others have as text of the `guessed` type. */
function typeAmong(
  stored: Instance[],
  guessed: ColumnType,
  all: Instance[],
): Pick<ColumnLayout, 'type' | 'doubt'> {
  const typed = stored.filter(({ column }) => column.type !== 'empty')
  const [first] = typed
  if (!first) return { type: guessed }
  const { name, type } = first.column
  const odd = typed.find(({ column }) => !areAlike(column.type, type))
  const fits = guessed === 'empty' || type === 'text' || areAlike(guessed, type)
  if (!odd && fits)
    return {
      type: typed.some(({ column }) => column.type === 'bigint')
        ? 'bigint'
        : isNumeric(guessed) && type !== 'text'
          ? guessed
          : type,
    }
  const { input, layout } = (odd ?? all.find((instance) => !stored.includes(instance)) ?? first).file
  const types = `${odd?.column.type ?? guessed} here, but ${type} in ${first.file.input.name}`
  const problem = `column ${show(name)} is ${types}. Pass ${declaring(input, name, 'text')} to keep it as text, or declare another type`
  return { type: 'text', doubt: { file: input.name, line: layout.header ?? 1, problem } }
}

/** Times that a file stores count as one cell of their form would. */
function surveyOfTimes({ file, column: { timeForm, fractionDigits } }: Instance): Survey[] {
  if (!timeForm) return []
  const survey = new Survey(file.input.name, {})
  const cells = {
    month: '',
    day: '-01',
    local: '-01T00:00:00',
    utc: `-01T00:00:00.${'1'.padStart(fractionDigits ?? 3, '0')}Z`,
  }
  survey.add(`2000-01${cells[timeForm]}`, 1)
  return [survey]
}
