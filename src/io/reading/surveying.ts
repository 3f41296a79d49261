// Gathers the evidence on a file's columns: from its first rows, and from further on where those leave a column open.
import { type DataSource, firstPartOf } from '../bytes/data-source.js'
import { ReadError } from '../bytes/input.js'
import { mapBatches, type Work } from '../bytes/work.js'
import {
  type ColumnLayout,
  type DecimalMark,
  declarationOf,
  declaredType,
  isNumeric,
} from '../columns/column.js'
import { type Evidence, guessType } from '../columns/guess.js'
import { guessNumbers, markShownBy } from '../columns/guess-numbers.js'
import { guessDates } from '../columns/guess-times.js'
import { Survey, sampledRows } from '../columns/survey.js'
import { recordsOf } from './converting.js'
import type { FileFormat, Sniffed } from './format.js'
import { forLook, type ReadRequest, wantedBy } from './request.js'

/** With fewer values than this in the first rows, a column's type rests on too little. */
const fewValues = 100
/** How far ahead such a column is looked at. It is the same for a file and a pipe, so that both give the same values. */
const bytesForTypes = 4 * 2 ** 20
/** How much of a stream may be held to find the cell that settles a notation. A file is searched to its end. */
const bytesForNotations = 16 * 2 ** 20

export type OwnEvidence = Omit<Evidence, 'all'>

/** The evidence on each column whose text is to be converted, by its name. */
export function* evidenceOf(
  source: DataSource,
  format: FileFormat,
  { sample, ...layout }: Sniffed,
  request: ReadRequest,
): Work<Map<string, OwnEvidence>> {
  const { input, options } = request
  const wants = wantedBy(request)
  const rows = sample?.rows.slice(0, sampledRows) ?? []
  const lastLine = rows.at(-1)?.line ?? 0
  const declared = Object.keys(options.columns ?? {}).map((name): ColumnLayout => ({ name, type: 'text' }))
  const columns = sample ? layout.columns.filter(({ name }) => wants(name)) : declared

  const cellsAt = (position: number) => rows.map(({ cells }) => cells[position] ?? '')
  let marks: [name: string, mark: DecimalMark | undefined][] | undefined
  function marksBeside(name: string): Set<DecimalMark | ';'> {
    marks ??= layout.columns.map((column) => [column.name, markShownBy(cellsAt(column.position ?? -1))])
    const others = marks.flatMap(([other, mark]) => (other !== name && mark ? mark : []))
    return new Set(layout.separator === ';' ? [...others, ';' as const] : others)
  }

  const evidence = new Map<string, OwnEvidence>()
  for (const { name, position = -1 } of columns) {
    const declaration = declarationOf(options, name)
    if (declaration ? /text|custom/.test(declaredType(declaration)) : options.infer === false) continue
    const own = new Survey(input.name, options)
    for (const { cells, line } of rows) own.add(cells[position] ?? '', line)
    evidence.set(name, {
      name,
      input,
      options,
      isGiven: Boolean(declaration),
      own,
      marksAround: () => marksBeside(name),
    })
  }

  /** Shows each probe the later cells of its column, until all say that they have seen enough. */
  function* lookAhead(probes: Map<string, Probe>, bytes: number): Work<boolean> {
    if (probes.size === 0 || (sample?.isAll && sample.rows.length === rows.length)) return false
    const open = new Set(probes.keys())
    const probed = columns
      .filter(({ name }) => open.has(name))
      .map((column): ColumnLayout => ({ ...column, type: 'custom', isGiven: true }))
    const look: ReadRequest = {
      ...forLook(request),
      options: {
        ...options,
        totals: options.totals ?? 'skip',
        only: [...open],
        fileColumn: undefined,
        onWarning: undefined,
      },
      fields: [...open],
      dropsText: true,
      parserFor:
        ({ name }) =>
        (cell, line) =>
          void (line > lastLine && open.has(name) && probes.get(name)?.(cell, line) && open.delete(name)),
    }
    const view = firstPartOf(source, bytes)
    let count = 0
    try {
      const records = recordsOf(
        format.signature ? source : view,
        format,
        {
          ...layout,
          columns: [...layout.columns.filter(({ name }) => !sample || !open.has(name)), ...probed],
        },
        look,
      )
      yield* mapBatches(records, ({ length }) => {
        count += length
        // A format that has types of its own may have no text to show.
        const isIdle =
          !sample && count >= sampledRows && [...open].every((name) => evidence.get(name)?.own.values === 0)
        return open.size > 0 && !isIdle ? [] : undefined
      })
    } catch (error) {
      // The pass that reads the records reports the fault, after those above it.
      if (!(error instanceof ReadError)) throw error
    }
    return view.wasCut
  }

  const probesOf = (probeFor: (evidence: OwnEvidence) => Probe | undefined) =>
    new Map(
      [...evidence].flatMap(([name, one]) =>
        [probeFor(one)].flatMap((probe) => (probe ? [[name, probe] as const] : [])),
      ),
    )
  const goesOn = yield* lookAhead(
    probesOf((one) => (one.isGiven && sample ? undefined : probeOfType(one))),
    bytesForTypes,
  )
  yield* lookAhead(probesOf(probeOfNotation), source.size ? Infinity : bytesForNotations)

  for (const one of evidence.values()) {
    one.own.close(goesOn)
    // The rows are let go, since thousands of files may be waiting.
    const around =
      isNumeric(typeOf(one)) || one.own.count('number') > 0 ? one.marksAround() : new Set<never>()
    one.marksAround = constantly(around)
  }
  return evidence
}

const constantly =
  <T>(value: T) =>
  () =>
    value

/** Takes a cell, and says whether it has seen enough. */
type Probe = (cell: string, line: number) => boolean

function typeOf({ own, options, name }: OwnEvidence) {
  const declaration = declarationOf(options, name)
  return declaration ? declaredType(declaration) : guessType(own)
}

/** One word throughout, such as `pending`, may only hold the place of values to come. */
function probeOfType({ own }: OwnEvidence): Probe | undefined {
  const word = own.signs.get('word')
  const placeholder = word?.kinds === 1 && word.count === own.values ? word.cell : undefined
  if (own.values >= fewValues && placeholder === undefined) return undefined
  const enough = sampledRows + (placeholder === undefined ? 0 : own.values)
  return (cell, line) => {
    if (cell === '' || cell === placeholder) return false
    own.add(cell, line)
    return own.values >= enough
  }
}

function probeOfNotation(evidence: OwnEvidence): Probe | undefined {
  const { own } = evidence
  const type = typeOf(evidence)
  const alone = { ...evidence, all: own }
  const awaited = () =>
    (type === 'date' ? guessDates(alone) : isNumeric(type) ? guessNumbers(alone, type) : {}).awaits
  const signs = awaited()
  if (!signs) return undefined
  return (cell, line) => {
    const known = own.signs.size
    if (type === 'date') own.add(cell.trim().replace(/(?<=\d\d)[ T,]+\d\d?:.*/, ''), line, signs)
    else if (/[.,]/.test(cell)) own.add(cell, line, signs)
    return own.signs.size > known && !awaited()
  }
}
