// Lets the options of rows act on a format that has no columns: it gets each row as a flat record.
import { NamedCells, recordOf } from '../../sequences/stages/rows/flat-records.js'
import { RowShape } from '../../sequences/stages/rows/shape.js'
import { setFieldOrder } from '../../support/field-order.js'
import type { OutputFormat } from './format.js'
import type { RowOptions } from './options.js'
import { tabulating } from './rows.js'

export function reshaping(options: RowOptions, format: OutputFormat): OutputFormat {
  if (options.columns) return withColumns(options, format)
  return options.flatten || options.omitted?.length ? flattened(options, format) : format
}

const withColumns = (options: RowOptions, format: OutputFormat) =>
  tabulating(options, {
    isWatched: true,
    start: (sheet) => (output) => {
      const formatter = format(output)
      const names = sheet.columns.map(({ name }) => name)
      return {
        write({ cells }) {
          const record = Object.fromEntries(names.map((name, index) => [name, cells[index]]))
          setFieldOrder(record, names)
          formatter.add(record)
        },
        end: () => formatter.end?.(),
      }
    },
  })

function flattened({ flatten, omitted = [] }: RowOptions, format: OutputFormat): OutputFormat {
  const shape = new RowShape({ flatten })
  const named = new NamedCells(shape)
  return (output) => {
    const formatter = format(output)
    return {
      add: (element) =>
        named.add(element, (cells) => {
          // An element with no record in it has nothing to flatten.
          const hasRecord = cells.owners.some((owner, at) => owner && at < cells.size)
          if (!hasRecord && omitted.length === 0 && !shape.array.holdsRecord) return formatter.add(element)
          const record = recordOf(shape, cells)
          for (const name of omitted) record[name] = undefined
          formatter.add(record)
        }),
      releaseSample: () => named.end(),
      end() {
        named.end()
        formatter.end?.()
      },
    }
  }
}
