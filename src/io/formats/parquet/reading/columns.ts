// Decides the form of each column, which for some types depends on all its values.
import type { RowGroup, SchemaTree } from 'hyparquet'
import { show } from '../../../../support/errors.js'
import type { ColumnLayout, ColumnType } from '../../../columns/column.js'
import { keptFields, type ReadRequest } from '../../../reading/request.js'
import { readChunk } from './chunks.js'
import { leavesOf, type ParquetFile } from './file.js'
import { type LeafType, leafTypeOf } from './leaves.js'
import { type ParquetColumnPlan, planColumn, type WantedFields, wantedWithin } from './nesting.js'

/** What is wanted of a column. It is an empty list if the column is not read. */
export function wantedOf({ element }: SchemaTree, { fields, options }: ReadRequest): WantedFields {
  return wantedWithin(keptFields(options) ?? fields, element.name)
}

function typesOf(
  { input, options }: ReadRequest,
  wide?: ReadonlySet<SchemaTree>,
): (leaf: SchemaTree) => LeafType {
  return (leaf) => {
    const type = leafTypeOf(leaf.element, input, options)
    return wide?.has(leaf) ? { ...type, ...type.limit?.wide } : type
  }
}

/** The leaves with a value that their usual form cannot hold. It reads only the chunks whose statistics do not tell. */
async function wideLeavesOf(
  file: ParquetFile,
  column: SchemaTree,
  request: ReadRequest,
): Promise<Set<SchemaTree>> {
  const wide = new Set<SchemaTree>()
  const wanted = wantedOf(column, request)
  if (wanted?.length === 0) return wide
  const typeOf = typesOf(request)
  const limits = new Map<SchemaTree, NonNullable<LeafType['limit']>>()
  const probe = planColumn(column, wanted, (leaf) => {
    const { limit, ...type } = typeOf(leaf)
    if (limit) limits.set(leaf, limit)
    return { ...type, convert: limit && ((stored) => wide.has(leaf) || limit.fits(stored) || wide.add(leaf)) }
  })
  const isInDoubt = (group: RowGroup) =>
    [...limits].some(([leaf, { isShownBy }]) => {
      const { statistics = {}, num_values: count } = file.chunkOf(leaf, group).meta_data ?? {}
      return !wide.has(leaf) && statistics.null_count !== count && !isShownBy?.(statistics)
    })
  for (const [index, group] of file.metadata.row_groups.entries()) {
    request.signal.throwIfAborted()
    if (isInDoubt(group))
      (await readChunk(file, column.element.name, probe, index)).take(Number(group.num_rows))
  }
  return wide
}

const isSimple = ({ children, element }: SchemaTree) =>
  children.length === 0 && element.repetition_type !== 'REPEATED'

export async function sniffColumn(
  file: ParquetFile,
  column: SchemaTree,
  request: ReadRequest,
): Promise<{ layout: ColumnLayout; warnings: string[] }> {
  const { name } = column.element
  const typeOf = typesOf(request, await wideLeavesOf(file, column, request))
  const { type } = planColumn(column, undefined, typeOf)
  const timeForm = isSimple(column) && typeOf(column).timeForm
  const doubts = wantedOf(column, request)?.length === 0 ? [] : [...doubtsOf(column, typeOf, request)]
  return {
    layout: { name, type, ...(timeForm && { timeForm }) },
    warnings: doubts.map((doubt) => `${file.name}: column ${show(name)} ${doubt}`),
  }
}

function* doubtsOf(
  column: SchemaTree,
  typeOf: (leaf: SchemaTree) => LeafType,
  request: ReadRequest,
): Generator<string> {
  const { name } = column.element
  const { input, options } = request
  const isSettled = options.bigIntegers !== undefined || Object.hasOwn(options.columns ?? {}, name)
  const becameText = (leaf: SchemaTree) =>
    typesOf(request)(leaf).type === 'number' && typeOf(leaf).type === 'text'
  if (!isSettled && leavesOf(column).some(becameText)) {
    const [round, text] = ['round', 'text'].map((choice) => input.spell('bigIntegers', choice))
    yield `has decimals with more digits than a number holds, so they are read as text. Pass ${round} for numbers, or ${text} to keep them so`
  }
  if (hasVariant(column))
    yield 'is a VARIANT, in which any decimal is rounded to a number, and any time to a millisecond'
}

const hasVariant = ({ element, children }: SchemaTree): boolean =>
  element.logical_type?.type === 'VARIANT' || children.some(hasVariant)

/** `type` is the layout's, which other files may have made wider than this one needs. */
export async function planByLayout(
  file: ParquetFile,
  column: SchemaTree,
  type: ColumnType | undefined,
  request: ReadRequest,
): Promise<ParquetColumnPlan> {
  const wanted = wantedOf(column, request)
  const planWith = (wide: Set<SchemaTree>) => planColumn(column, wanted, typesOf(request, wide))
  if (isSimple(column)) {
    const plan = [planWith(new Set()), planWith(new Set([column]))].find((plan) => plan.type === type)
    if (plan) return plan
  }
  return planWith(await wideLeavesOf(file, column, request))
}
