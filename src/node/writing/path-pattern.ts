import { toCell } from '../../io/writing/cell-text.js'
import { show } from '../../support/errors.js'
import { isMissing } from '../../support/kinds.js'

/** A path such as `out/{city}.csv`, in which each field's name stands for its value. */
export interface PathPattern {
  text: string
  fields: string[]
  /** The fields that have a folder such as `city={city}`, which readers take for a column. */
  folderColumns: string[]
  /** The values are in the order of the fields. */
  pathFor(values: readonly unknown[]): string
}

const placeholder = /\{([^{}]+)\}/

/** Gives nothing for a path that names no field. */
export function patternIn(text: string): PathPattern | undefined {
  const [start = '', ...rest] = text.split(placeholder)
  if (rest.length === 0) return undefined
  const slots = rest.flatMap((field, at) => {
    if (at % 2 === 1) return []
    const after = rest[at + 1] as string
    const endsFolder = /^[/\\]/.test(after)
    const hiveName = endsFolder ? /(?:^|[/\\])([^/\\=]+)=$/.exec(rest[at - 1] ?? start)?.[1] : undefined
    return { field, after, hiveName, isLast: endsFolder || (after === '' && at + 2 === rest.length) }
  })
  const fields = [...new Set(slots.map(({ field }) => field))]
  return {
    text,
    fields,
    folderColumns: slots.filter(({ field, hiveName }) => field === hiveName).map(({ field }) => field),
    pathFor: (values) =>
      slots.reduce((path, { field, after, hiveName, isLast }) => {
        const name = (hiveName ? hiveNameFor : nameFor)(values[fields.indexOf(field)])
        // Windows drops a dot or a space from the end of a name.
        return path + (isLast ? name.replace(/[. ]$/, encoded) : name) + after
      }, start),
  }
}

/** Whether some values would make the pattern give this path. */
export function mayGive(pattern: string, path: string): boolean {
  const literals = pattern.split(placeholder).filter((_, at) => at % 2 === 0)
  const source = literals.map((literal) => literal.replace(/[^\w]/g, '\\$&')).join('[^/\\\\]*')
  return literals.length > 1 && new RegExp(`^${source}$`, 'i').test(path)
}

const encoded = (character: string): string =>
  Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&')

/** What could lead to another folder, or be refused by some system. `%` keeps different texts apart. */
const unsafe = /[%/\\:*?"<>|\p{Cc}]/gu
/** What would hide the file, pass for no value, or name a device on Windows. */
const unsafeStart = /^\.|^\((?=(?:missing|empty)\)$)|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./i

function textOf(value: unknown): string {
  const text = toCell(value)
  if (/\p{Cs}/u.test(text))
    throw new RangeError(`${show(text)} has half of a character, so it can name no file`)
  return text.replace(unsafe, encoded)
}

function nameFor(value: unknown): string {
  return isMissing(value) ? '(missing)' : textOf(value).replace(unsafeStart, encoded) || '(empty)'
}

const hiveMissing = '__HIVE_DEFAULT_PARTITION__'

function hiveNameFor(value: unknown): string {
  if (value === hiveMissing)
    throw new RangeError(`the text ${hiveMissing} would be read as no value in a folder's name`)
  // DuckDB takes a bare `NULL` for no value too.
  return isMissing(value) ? hiveMissing : textOf(value).replace(/=|^n(?=ull$)/gi, encoded)
}
