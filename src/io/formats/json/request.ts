import type { JsonOptions } from '../../reading/options.js'
import type { ReadRequest } from '../../reading/request.js'
import { type Selection, selectionOf } from './selection.js'

/** What the readers of JSON need to know of a request. */
export interface JsonReading {
  bigIntegers?: JsonOptions['bigIntegers']
  at?: string | undefined
  /** The fields to build. By default, all. */
  selection?: Selection | undefined
  /** Whether the first record keeps all its fields, so that a misspelt name can be set beside the right one. */
  isFirstWhole?: boolean
  heapBytes?: ReadRequest['heapBytes']
  /** Gets each value that is a whole document, and no element of an array. */
  onDocument?: ((value: unknown) => void) | undefined
}

/** `only` is followed exactly. `fields` are those that will be used, and a record may have more. */
export function jsonReadingOf({ options, fields, heapBytes }: ReadRequest): JsonReading {
  const { bigIntegers, only } = options
  return { bigIntegers, selection: fields && selectionOf(fields), isFirstWhole: !only && !!fields, heapBytes }
}
