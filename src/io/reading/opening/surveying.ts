// Gathers the evidence on a file's columns: from its first rows, and from further on where those leave a column open.
import { type DataSource, firstPartOf } from '../../bytes/data-source.js'
import { ReadError } from '../../bytes/input.js'
import { mapBatches, type Work } from '../../bytes/work.js'
import { type ColumnLayout, declarationOf, declaredType } from '../../columns/column.js'
import type { FileEvidence } from '../../columns/evidence.js'
import { guessNotation, guessType } from '../../columns/guessing.js'
import { markShownBy } from '../../columns/numbers/guessing.js'
import { decimalMarks } from '../../columns/numbers/notation.js'
import { Survey, sampledRows } from '../../columns/survey.js'
import type { FileFormat, Sniffed } from '../format.js'
import { recordsOf } from '../records.js'
import { forLook, type ReadRequest, wantedBy } from '../request.js'

/** With fewer values than this in the first rows, a column's type rests on too little. */
const fewValues = 100
/** How far ahead such a column is looked at. It is the same for a file and a pipe, so that both give the same values. */
const bytesForTypes = 4 * 2 ** 20
/** How much of a stream may be held to find the cell that settles a notation. A file is searched to its end. */
const bytesForNotations = 16 * 2 ** 20

interface SniffedFile {
  source: DataSource
  format: FileFormat
  sniffed: Sniffed
  request: ReadRequest
}

/** Takes a later cell of a column, and says whether it has seen enough. */
type Probe = (cell: string, line: number) => boolean

/** The evidence on each column whose text is to be converted, by its name. */
export function* evidenceOf(file: SniffedFile): Work<Map<string, FileEvidence>> {
  const { source, sniffed, request } = file
  const { input, options } = request
  const rows = sniffed.sample?.rows.slice(0, sampledRows) ?? []
  const evidence = convertedColumns(file).map(({ name, position = -1 }): FileEvidence => {
    const own = new Survey(input.name, options)
    for (const { cells, line } of rows) own.add(cells[position] ?? '', line)
    const isGiven = declarationOf(options, name) !== undefined
    return { name, input, options, isGiven, own, marksAround: new Set() }
  })
  const untyped = evidence.filter(({ isGiven }) => !isGiven || !sniffed.sample)
  const goesOn = yield* lookAhead(file, untyped, probeOfType, bytesForTypes)
  noteMarksAround(evidence, sniffed)
  yield* lookAhead(file, evidence, probeOfNotation, source.size ? Infinity : bytesForNotations)
  for (const { own } of evidence) own.close(goesOn)
  return new Map(evidence.map((one) => [one.name, one]))
}

/** The columns whose text is to be converted. In a format that has types of its own, only the declared ones are. */
function convertedColumns({ sniffed, request }: SniffedFile): Pick<ColumnLayout, 'name' | 'position'>[] {
  const { options } = request
  const wants = wantedBy(request)
  const columns = sniffed.sample
    ? sniffed.columns.filter(({ name }) => wants(name))
    : Object.keys(options.columns ?? {}).map((name) => ({ name }))
  return columns.filter(({ name }) => {
    const declaration = declarationOf(options, name)
    return declaration ? !/text|custom/.test(declaredType(declaration)) : options.infer !== false
  })
}

function noteMarksAround(evidence: FileEvidence[], { columns, sample, separator }: Sniffed): void {
  const numeric = evidence.filter(({ own, isGiven }) => isGiven || own.count('number') > 0)
  if (numeric.length === 0) return
  const rows = sample?.rows.slice(0, sampledRows) ?? []
  const marks = columns.map(({ position = -1 }) =>
    markShownBy(
      rows.map(({ cells }) => cells[position] ?? ''),
      separator,
    ),
  )
  const owners = decimalMarks.map((mark) => columns.filter((_, at) => marks[at] === mark))
  for (const one of numeric) {
    const others = decimalMarks.filter((_, at) => owners[at]?.some(({ name }) => name !== one.name))
    one.marksAround = new Set(separator === ';' ? [...others, separator] : others)
  }
}

/** Shows each probe the later cells of its column, until all have seen enough. It says whether the bytes ran out first. */
function* lookAhead(
  { source, format, sniffed: { sample, ...layout }, request }: SniffedFile,
  evidence: FileEvidence[],
  probeFor: (evidence: FileEvidence) => Probe | undefined,
  bytes: number,
): Work<boolean> {
  if (sample?.isAll && sample.rows.length <= sampledRows) return false
  const probes = new Map<string, Probe>()
  for (const one of evidence) {
    const probe = probeFor(one)
    if (probe) probes.set(one.name, probe)
  }
  if (probes.size === 0) return false

  const fields = [...probes.keys()]
  const lastLine = sample?.rows.slice(0, sampledRows).at(-1)?.line ?? 0
  const look = forLook(request)
  const probing: ReadRequest = {
    ...look,
    options: { ...look.options, totals: look.options.totals ?? 'skip', only: fields, fileColumn: undefined },
    fields,
    dropsText: true,
    parserFor: (column) => (cell, line) => {
      if (line > lastLine && probes.get(column.name)?.(cell, line)) probes.delete(column.name)
    },
  }
  const asProbed = { type: 'custom', isGiven: true } as const
  const columns = sample
    ? layout.columns.map((column) => (probes.has(column.name) ? { ...column, ...asProbed } : column))
    : [...layout.columns, ...fields.map((name) => ({ name, ...asProbed }))]
  const view = firstPartOf(source, bytes)
  const records = recordsOf(format.signature ? source : view, format, { ...layout, columns }, probing)
  // A format that has types of its own may have no text to show.
  const isIdle = () => !sample && evidence.every(({ name, own }) => !probes.has(name) || own.values === 0)
  let count = 0
  try {
    yield* mapBatches(records, ({ length }) => {
      count += length
      return probes.size === 0 || (count >= sampledRows && isIdle()) ? undefined : []
    })
  } catch (error) {
    // The pass that reads the records reports the fault, after those above it.
    if (!(error instanceof ReadError)) throw error
  }
  return view.wasCut
}

/** For a column that has shown too few values, or one word throughout, such as `pending`, which may stand for values to come. */
function probeOfType({ own }: FileEvidence): Probe | undefined {
  const word = own.signs.get('word')
  const placeholder = word?.distinct === 1 && word.count === own.values ? word.cell : undefined
  if (own.values >= fewValues && placeholder === undefined) return undefined
  const enough = sampledRows + (placeholder === undefined ? 0 : own.values)
  return (cell, line) => {
    if (cell === '' || cell === placeholder) return false
    own.add(cell, line)
    return own.values >= enough
  }
}

/** For a column whose cells have two readings so far. */
function probeOfNotation(evidence: FileEvidence): Probe | undefined {
  const { own, options, name } = evidence
  const declaration = declarationOf(options, name)
  const type = declaration ? declaredType(declaration) : guessType(own)
  const alone = { ...evidence, all: own, kin: own }
  const awaited = () => guessNotation(alone, type).awaits
  const signs = awaited()
  if (!signs) return undefined
  return (cell, line) => {
    const known = own.signs.size
    if (type === 'date') own.add(cell.trim().replace(/(?<=\d\d)[ T,]+\d\d?:.*/, ''), line, signs)
    else if (/[.,]/.test(cell)) own.add(cell, line, signs)
    return own.signs.size > known && !awaited()
  }
}
