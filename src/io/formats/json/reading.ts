import type { JsonOptions, ReadOptions } from '../../reading/options.js'
import { keptFields } from '../../reading/request.js'
import { type Selection, selectionOf } from './selection.js'

/** What the readers of JSON need to know of a request. */
export interface JsonReading {
  bigIntegers?: JsonOptions['bigIntegers']
  at?: string | undefined
  /** The fields to build. By default, all. */
  selection?: Selection | undefined
  /** Whether the first record keeps all its fields, so that a misspelt name can be set beside the right one. */
  isFirstWhole?: boolean
}

/** `only` is followed exactly. `fields` are those that will be used, and a record may have more. */
export function jsonReadingOf(options: ReadOptions, fields?: readonly string[]): JsonReading {
  const { bigIntegers, at, columns = {} } = options
  const listed = keptFields(options)
  const paths = listed ?? (fields && [...fields, ...Object.keys(columns)])
  return { bigIntegers, at, selection: paths && selectionOf(paths), isFirstWhole: !listed && !!fields }
}
