// Gives the layouts of several tables the same columns, with types that do not depend on the order of the files.
import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import { declaring, isNamed } from '../columns/column.js'
import { clashOf, hasTime } from '../columns/date-text.js'
import { oneCurrency } from '../columns/money.js'
import type { ColumnLayout, Layout } from './layout.js'
import type { ReadOptions } from './options.js'
import type { ColumnHints } from './request.js'

export interface SniffedFile {
  input: Input
  layout: Layout
}

/** A column in one of the files. */
interface Sighting {
  file: SniffedFile
  column: ColumnLayout
}

interface Agreement {
  /** The column as it is in a file that lacks it. */
  absent: ColumnLayout
  adapt(own: ColumnLayout): ColumnLayout
  doubt?: { file: SniffedFile; problem: string } | undefined
}

/** The columns come in the order in which they are first seen. One that a file lacks is marked `isAbsent` there. */
export function mergeLayouts(files: SniffedFile[], hints: ColumnHints): Layout[] {
  if (files.length === 1) return files.map(({ layout }) => layout)
  const sightings = new Map<string, Sighting[]>()
  for (const file of files) {
    for (const column of file.layout.columns) {
      if (!sightings.has(column.name)) sightings.set(column.name, [])
      sightings.get(column.name)?.push({ file, column })
    }
  }
  const agreements = Array.from(sightings.values(), agree)
  const doubts = agreements.flatMap(({ absent: { name }, doubt }) =>
    doubt && isNamed(hints, name) && !hints.textual?.has(name)
      ? `${doubt.file.input.name}: ${doubt.problem}`
      : [],
  )
  return files.map(({ layout }, index) => {
    const own = new Map(layout.columns.map((column) => [column.name, column]))
    const columns = agreements.map(({ absent, adapt }) => {
      const column = own.get(absent.name)
      return column ? adapt(column) : absent
    })
    // They bear on the first file's records too, which may stop the run before a later file has its turn.
    return { ...layout, columns, warnings: index === 0 ? [...layout.warnings, ...doubts] : layout.warnings }
  })
}

function agree(all: Sighting[]): Agreement {
  const filled = all.filter(({ column }) => column.type !== 'empty')
  const [first = all[0] as Sighting] = filled
  const { name } = first.column
  const isInteger = ({ column }: Sighting) => column.type === 'bigint' || column.type === 'number'
  const hasBigInts = filled.some(({ column }) => column.type === 'bigint') && filled.every(isInteger)
  const type = hasBigInts ? 'bigint' : first.column.type
  const odd = hasBigInts ? undefined : filled.find(({ column }) => column.type !== type)
  if (odd) return asText(first, odd)
  const absent: ColumnLayout = { name, type, isAbsent: true }
  if (type === 'money') return { absent, adapt: inOneCurrency(filled) }
  if (type === 'date' && !first.column.isGiven) return { absent, ...inOneForm(filled) }
  return {
    absent,
    adapt: (own) => ({ ...own, type, ...(own.type === 'empty' && type !== 'empty' && { isLate: true }) }),
  }
}

function asText(first: Sighting, odd: Sighting): Agreement {
  const { name } = first.column
  const { input } = odd.file
  const types = `${odd.column.type} here, but ${first.column.type} in ${first.file.input.name}`
  const { type } = (first.column.type === 'text' ? odd : first).column
  const canBeDeclared = type === 'number' || type === 'date' || type === 'boolean'
  const advice = `Pass ${declaring(input, name, 'text')} if that is meant${canBeDeclared ? `, or ${declaring(input, name, type)} to find the cell that does not fit` : ''}`
  return {
    absent: { name, type: 'text', isAbsent: true },
    adapt: ({ position }) => ({
      name,
      type: 'text',
      isMixed: true,
      ...(position !== undefined && { position }),
    }),
    doubt: { file: odd.file, problem: `column ${show(name)} is ${types}, so it is read as text. ${advice}` },
  }
}

function inOneCurrency(all: Sighting[]): Agreement['adapt'] {
  let currency: string | undefined
  for (const { file, column } of all) {
    if (!column.currency) continue
    const one = oneCurrency([currency ?? column.currency, column.currency])
    const problem = `column ${show(column.name)} is in ${column.currency} here, but in ${currency} in an earlier file`
    if (!one) throw file.input.error(file.layout.header ?? 1, `${problem}. Read the files one by one`)
    currency = one
  }
  return (own) => ({ ...own, ...(currency && { currency }) })
}

/** Dates stay as they are written only if all files write them alike. */
function inOneForm(all: Sighting[]): Omit<Agreement, 'absent'> {
  const timed = all.filter(({ column }) => hasTime(column.pattern ?? ''))
  const { name, pattern: model = '' } = (timed[0] ?? (all[0] as Sighting)).column
  const isAlike =
    all.every(({ column }) => column.isAsWritten) &&
    timed.every(({ column }) => column.pattern?.[10] === model[10])
  const doubts = timed.flatMap(({ file, column }) => {
    const problem = (file.input.options as ReadOptions).zone
      ? undefined
      : clashOf(file.input, name, model, column.pattern ?? '')
    return problem ? { file, problem } : []
  })
  return {
    adapt({ isAsWritten: _, ...own }) {
      const pattern = hasTime(own.pattern ?? '') ? (own.pattern as string) : model
      const form = isAlike
        ? { pattern, isAsWritten: true as const }
        : { pattern: pattern.replace(/(?<=^.{10}) /, 'T') }
      return { ...own, type: 'date', ...form }
    },
    doubt: doubts[0],
  }
}
