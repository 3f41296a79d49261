import { toCell } from '../../io/writing/text.js'
import { isMissing } from '../../support/kinds.js'

/** A path such as `out/{city}.csv`, in which each field's name stands for its value. */
export interface PathPattern {
  text: string
  fields: string[]
  /** The values are in the order of the fields. */
  pathFor(values: readonly unknown[]): string
}

/** Gives nothing for a path that names no field. */
export function patternIn(path: string): PathPattern | undefined {
  const pieces = path.split(/\{([^{}]+)\}/)
  if (pieces.length === 1) return undefined
  const fields = [...new Set(pieces.filter((_, index) => index % 2 === 1))]
  const pathFor = (values: readonly unknown[]) =>
    pieces.map((piece, index) => (index % 2 ? nameFor(values[fields.indexOf(piece)]) : piece)).join('')
  return { text: path, fields, pathFor }
}

/**
 * What could lead to another folder, hide the file, pass for no value, or be refused by some system. `%` keeps different
 * texts apart.
 */
const unsafe =
  /[%/\\:*?"<>|\p{Cc}\p{Cs}]|^\.|^\((?=(?:missing|empty)\)$)|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu

function nameFor(value: unknown): string {
  if (isMissing(value)) return '(missing)'
  const code = (character: string) => character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')
  return toCell(value).replace(unsafe, (character) => `%${code(character)}`) || '(empty)'
}
