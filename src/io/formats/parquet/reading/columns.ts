// Decides the form of each column, which for some types depends on all its values.
import { show } from '../../../../support/errors.js'
import type { ColumnLayout } from '../../../reading/layout.js'
import type { ReadRequest } from '../../../reading/request.js'
import { ChunkReader } from '../pages/chunk-reader.js'
import { leavesOf, type Shape, type StoredSchema } from '../shapes.js'
import type { ParquetFile } from './file.js'
import { type Form, formOf, type Settings, tooManyDigits } from './leaves.js'
import { isKeyedByText } from './nesting.js'
import { shreddedForm } from './variant.js'

export interface SettledColumn {
  shape: Shape
  forms: Map<Shape, Form>
  /** Why its values are text, unless the user says otherwise. */
  doubt?: string
}

export function narrowest(shape: Shape, settings: Settings): SettledColumn {
  function formsOf(part: Shape, isInVariant: boolean): [Shape, Form][] {
    if (part.kind === 'leaf') return [[part, (isInVariant ? shreddedForm : formOf)(part.element, settings)]]
    return part.parts.flatMap((inner) => formsOf(inner, isInVariant || part.kind === 'variant'))
  }
  return { shape, forms: new Map(formsOf(shape, false)) }
}

/** Widens each leaf until its form holds all its values. It reads only the chunks whose statistics do not tell. */
export async function settled(file: ParquetFile, shape: Shape, request: ReadRequest): Promise<SettledColumn> {
  const column = narrowest(shape, request)
  for (const leaf of leavesOf(shape)) {
    let form = column.forms.get(leaf) as Form
    function widen(stored: never): void {
      while (form.limit && !form.limit.fits(stored)) {
        const { wider, isInDoubt } = form.limit
        if (isInDoubt)
          column.doubt ??= tooManyDigits(
            `${wider.convert(stored)} in column ${show(shape.element.name)}`,
            request,
          )
        form = wider
      }
    }
    for (let group = 0; form.limit && group < file.metadata.row_groups.length; group++) {
      request.signal.throwIfAborted()
      try {
        const { statistics = {}, num_values } = file.metadataOf(leaf, group)
        if (statistics.null_count === num_values || form.limit.isShownBy?.(statistics)) continue
        const reader = new ChunkReader(await file.chunkOf(leaf, group), leaf, widen)
        while (reader.read() > 0 && form.limit);
      } catch (cause) {
        throw file.explained(cause, shape, group)
      }
    }
    column.forms.set(leaf, form)
  }
  return column
}

export function layoutOf({ shape, forms }: SettledColumn): ColumnLayout {
  const { kind, element } = shape
  if (kind === 'leaf') return { name: element.name, ...(forms.get(shape) as Form).layout }
  const type =
    kind === 'variant' ? 'json' : kind !== 'map' ? kind : isKeyedByText(shape, forms) ? 'record' : 'list'
  return { name: element.name, type }
}

/** A simple column takes the form that the layout tells, which other files may have made wider than this one needs. */
export async function settledAs(
  layout: ColumnLayout | undefined,
  file: ParquetFile,
  shape: Shape,
  request: ReadRequest,
): Promise<SettledColumn> {
  const column = narrowest(shape, request)
  for (let form = column.forms.get(shape); form && !layout?.isGiven; form = form.limit?.wider) {
    if (
      form.layout.type === layout?.type &&
      form.layout.fractionDigits === (layout as Form['layout']).fractionDigits
    )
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
