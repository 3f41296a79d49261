import { setFieldOrder } from '../../../../support/field-order.js'
import { isMissing } from '../../../../support/kinds.js'
import type { OutputFormat } from '../../../writing/blocks.js'
import { type RowOptions, type StartRows, tabulating } from '../../../writing/rows.js'
import { asLines } from '../../../writing/text.js'
import { asJsonArray, asJsonLines } from './json-writer.js'

export const jsonArrayWriter = (options: RowOptions): OutputFormat => reshaped(asJsonArray, options)
export const jsonLinesWriter = (options: RowOptions): OutputFormat => reshaped(asJsonLines, options)
export const linesWriter = (options: RowOptions): OutputFormat => reshaped(asLines, options)

/** Lets `columns` and `flatten` act on a format that has no columns: it gets each row as a flat record. */
function reshaped(format: OutputFormat, options: RowOptions): OutputFormat {
  if (!options.columns && !options.flatten) return format
  return (output) => {
    const formatter = format(output)
    const start: StartRows = (columns) => {
      let names: string[] = []
      let hasNames = false
      return {
        acceptsLate: () => true,
        write(cells, element) {
          if (names.length < columns.length) {
            names = columns.map(String)
            hasNames = columns.some((column) => typeof column === 'string')
          }
          // An element with no record in it has nothing to flatten.
          const isPositional = (cell: unknown, index: number) =>
            cell !== undefined && typeof columns[index] === 'number'
          if (!hasNames || (isMissing(element) && !options.columns) || cells.some(isPositional))
            return formatter.add(element)
          const record = Object.fromEntries(Array.from(cells, (cell, index) => [names[index], cell]))
          setFieldOrder(record, names)
          formatter.add(record)
        },
        end: () => formatter.end?.(),
      }
    }
    return tabulating({ ...options, onJson: () => {} }, start, { keepsNull: true })
  }
}
