// Decides the form of each column, which for some types depends on all its values.
import { type ColumnLayout, cellIn, type Doubt } from '../../../columns/column.js'
import type { ReadRequest } from '../../../reading/request.js'
import { ChunkReader } from '../pages/chunk-reader.js'
import { leavesOf, type Shape, type StoredSchema } from '../shapes.js'
import type { ParquetFile } from './file.js'
import { type Form, formOf, type LeafContext, tooManyDigits } from './leaves.js'
import { isKeyedByText } from './nesting.js'
import { shreddedForm } from './variant.js'

export interface SettledColumn {
  shape: Shape
  forms: Map<Shape, Form>
  /** Why its values are text, unless the user says otherwise. */
  doubt?: Doubt
}

export function narrowest(shape: Shape, context: LeafContext): SettledColumn {
  function formsOf(part: Shape, isInVariant: boolean): [Shape, Form][] {
    if (part.kind === 'leaf') return [[part, (isInVariant ? shreddedForm : formOf)(part.element, context)]]
    return part.parts.flatMap((inner) => formsOf(inner, isInVariant || part.kind === 'variant'))
  }
  return { shape, forms: new Map(formsOf(shape, false)) }
}

/** Widens each leaf until its form holds all its values. It reads only the chunks whose statistics do not tell. */
export async function settled(file: ParquetFile, shape: Shape, request: ReadRequest): Promise<SettledColumn> {
  const column = narrowest(shape, request)
  for (const leaf of leavesOf(shape)) {
    let form = column.forms.get(leaf) as Form
    const misfit = (stored: never) => (form.limit?.fits(stored) === false ? stored : undefined)
    function widen(stored: never, line: number): void {
      for (; form.limit && !form.limit.fits(stored); form = form.limit.wider) {
        const cell = cellIn(String(form.limit.wider.convert(stored)), shape.element.name)
        if (form.limit.isInDoubt)
          column.doubt ??= { file: file.name, line, problem: tooManyDigits(cell, request) }
      }
    }
    async function look(group: number, rowsBefore: number): Promise<void> {
      const { statistics = {}, num_values } = file.metadataOf(leaf, group)
      if (!form.limit || statistics.null_count === num_values || form.limit.isShownBy?.(statistics)) return
      const reader = new ChunkReader(await file.chunkOf(leaf, group), leaf, misfit)
      for (let row = rowsBefore, count = reader.read(); count > 0 && form.limit; count = reader.read()) {
        for (let at = 0; at < count; at++) {
          if (reader.repetitions[at] === 0) row++
          if (reader.values[at] !== undefined) widen(reader.values[at] as never, row)
        }
      }
    }
    let rowsBefore = 0
    for (const [group, { num_rows }] of file.metadata.row_groups.entries()) {
      request.signal.throwIfAborted()
      await look(group, rowsBefore).catch((cause) => Promise.reject(file.explained(cause, shape, group)))
      rowsBefore += Number(num_rows)
    }
    column.forms.set(leaf, form)
  }
  return column
}

export function layoutOf({ shape, forms, doubt }: SettledColumn): ColumnLayout {
  const { kind, element } = shape
  const own = { name: element.name, ...(doubt && { doubt }) }
  if (kind === 'leaf') return { ...own, ...(forms.get(shape) as Form).layout }
  if (kind === 'map') return { ...own, type: isKeyedByText(shape, forms) ? 'record' : 'list' }
  return { ...own, type: kind === 'variant' ? 'json' : kind }
}

/** A simple column takes the form that the layout tells, which other files may have made wider than this one needs. */
export async function settledAs(
  layout: ColumnLayout | undefined,
  file: ParquetFile,
  shape: Shape,
  request: ReadRequest,
): Promise<SettledColumn> {
  const column = narrowest(shape, request)
  const isOwn = layout && !layout.isGiven && !layout.isConverted
  for (let form = column.forms.get(shape); form && isOwn; form = form.limit?.wider) {
    if (form.layout.type === layout.type && form.layout.fractionDigits === layout.fractionDigits)
      return { shape, forms: column.forms.set(shape, form) }
  }
  return settled(file, shape, request)
}

export function storedSchemaOf(file: ParquetFile, columns: SettledColumn[]): StoredSchema {
  const marked = (shape: Shape, forms: SettledColumn['forms']): Shape => ({
    ...shape,
    parts: shape.parts.map((part) => marked(part, forms)),
    isText: forms.get(shape)?.layout.type === 'text',
  })
  const isWhole = file.columns.every((shape, at) => shape === columns[at]?.shape)
  return {
    columns: columns.map(({ shape, forms }) => marked(shape, forms)),
    arrow: isWhole ? file.metadata.key_value_metadata?.find(({ key }) => key === 'ARROW:schema') : undefined,
  }
}
