// From a column's layout to what converts its cells.
import { show } from '../../support/errors.js'
import { zoneNamed } from '../../time/zones.js'
import { messageOf } from '../bytes/input.js'
import type { ColumnLayout, ColumnType } from '../reading/layout.js'
import type { Columns, ReadOptions } from '../reading/options.js'
import { amended, bigIntType, booleanType, type CellType, dateType, numberType } from './cell-types.js'
import { watchedClocks } from './clocks.js'
import { type Column, type ColumnContext, cellIn, declaring, isUsed } from './column.js'
import { dateTextType, hasTime, WrittenDates } from './date-text.js'
import { timeOf } from './dates.js'
import { LenientColumn } from './lenient-column.js'
import { numbersAfter } from './lists.js'
import { moneyType } from './money.js'
import { TypedColumn } from './typed-column.js'

export function declarationOf({ columns = {} }: ReadOptions, name: string): Columns[string] | undefined {
  return Object.hasOwn(columns, name) ? columns[name] : undefined
}

export function declaredType(declaration: Columns[string]): ColumnType {
  return typeof declaration === 'function' ? 'custom' : (declaration.replace('!', '') as ColumnType)
}

export const isRequired = (declaration: unknown): boolean =>
  typeof declaration === 'string' && declaration.endsWith('!')

/** The conversion that a layout asks for, or `undefined` if the cells stay as they are. */
export function columnFor(context: ColumnContext, layout: ColumnLayout): Column | undefined {
  const { input, options, hints } = context
  const { name, isGiven } = layout
  const declaration = declarationOf(options, name)
  if (typeof declaration === 'function') return customColumn(context, name, declaration)
  if (layout.type === 'text' && layout.pattern) return watchedClocks(input, name)
  if (layout.isAsWritten && !isMovedToUtc(context, layout))
    return isUsed(hints, name) ? new WrittenDates(context, layout) : undefined
  const typed = typedColumnFor(context, layout)
  if (isRequired(declaration)) {
    const column: Column = typed ?? { read: (cell) => cell }
    column.readEmpty = (_cell, line) => {
      const advice = `To allow that, pass ${declaring(input, name, layout.type)}`
      throw input.error(
        line,
        `column ${show(name)} is empty, which the type ${show(declaration)} refuses. ${advice}`,
      )
    }
    return column
  }
  if (!typed) return undefined
  if (hints.keepsEmptyText?.has(name)) typed.readEmpty = () => ''
  if (isGiven || (isUsed(hints, name) && !layout.isLate)) return typed
  return new LenientColumn(context, layout, typed)
}

export function typedColumnFor(context: ColumnContext, layout: ColumnLayout): TypedColumn | undefined {
  const type = cellTypeOf(context, layout)
  return type && new TypedColumn(context.input, layout, type)
}

function cellTypeOf(context: ColumnContext, layout: ColumnLayout): CellType | undefined {
  const { type, isGiven = false } = layout
  if (type === 'number') return isGiven ? numberType(context) : numbersAfter(context, layout)
  if (type === 'money') return moneyType(context, layout)
  if (type === 'bigint') return bigIntType
  if (type === 'boolean') return booleanType(isGiven)
  if (type !== 'date') return undefined
  if (isGiven) return instantType(context, context.hints.datesAsText === true)
  return isMovedToUtc(context, layout) ? instantType(context, true) : dateTextType(context, layout)
}

/** A zone makes instants of guessed times. A guessed day stays that day. */
export function isMovedToUtc(
  { options }: Pick<ColumnContext, 'options'>,
  { pattern = '' }: ColumnLayout,
): boolean {
  return options.zone !== undefined && hasTime(pattern)
}

/** A time with no offset is in UTC unless a zone is named, so that a file means the same on every machine. */
function instantType(context: ColumnContext, asText: boolean): CellType {
  const zone = context.options.zone === undefined ? undefined : zoneNamed(context.options.zone)
  function valueAt(time: number, hasOffset: boolean): Date | string {
    const date = new Date(zone && !hasOffset ? zone.instantOf(time) : time)
    return asText ? date.toISOString() : date
  }
  return amended(dateType(context, true), {
    finish: (iso) => valueAt(...timeOf(iso as string)),
    shortcut: { kind: 'time', valueAt },
  })
}

function customColumn({ input }: ColumnContext, name: string, convert: (cell: string) => unknown): Column {
  return {
    read(cell, line) {
      try {
        return convert(cell)
      } catch (cause) {
        throw input.error(line, `${cellIn(cell, name)} could not be converted: ${messageOf(cause)}`, {
          cause,
        })
      }
    },
  }
}
