// The pieces of a generated row reader. `row` is the start of the row, and `at` the place in it. `break rows` leaves the
// row to the plain path. A cell in position 3 lies from `start3` to `end3`, without its quotes and spaces.

interface Marks {
  /** The code of the separator. */
  separator: number
  trims: boolean
}

export function rows(
  steps: string[],
  values: string[],
  origin: { keepsText: boolean; mayHoldObjects: boolean; hasKey: boolean },
): string {
  const own = `cells.originOf(table, row, rowEnd, ${origin.mayHoldObjects ? 'values.map(asRead)' : 'values'})`
  const kept = origin.keepsText ? own : 'shared'
  // If a chain kept its first records, V8 would put every later array from a literal straight into the old generation.
  return `const listOf = (...items) => items
  return function readRows(cells, converters, suspects, shared, records, row, line) {
    const { bytes, words, end } = cells
    const { starts } = suspects
    const { table } = shared
    let count = records.length
    try {
      rows: while (row < end && starts[bytes[row]] === 0) {
        let at = row
        let code = 0
        ${steps.join('\n')}
        const values = listOf(${values.join(',\n')})
        const record = make(values)
        ${origin.hasKey ? `record[key] = ${kept}` : `setOrigin(record, ${kept})`}
        records[count++] = record
        row = at
        line += 1 + cells.breaks
        cells.breaks = 0
      }
    } catch {
      // The plain path meets the same fault, and knows what to do with it.
    }
    cells.stop(row, line)
  }`
}

/**
 * Moves to the next separator, or control character up to CR. Four bytes are tested at a time: subtracting from ASCII
 * sets a byte's top bit only if the byte was the smaller, so the lowest bit in `stops` marks the first.
 */
const toStop = ({ separator }: Marks) => `
  for (;; at += 4) {
    const word = words.getInt32(at, true)
    const stops = (((word ^ ${Math.imul(separator, 0x01010101)}) - 0x01010101) | (word - 0x0e0e0e0e)) & ~word & 0x80808080
    if (stops === 0) continue
    at += (31 - Math.clz32(stops & (0 - stops))) >> 3
    break
  }`

const byCall = (position: number) => `
  at = cells.find(at)
  if (at < 0) break rows
  start${position} = cells.cellStart
  end${position} = cells.cellEnd`

const declared = (position: number) => `let start${position} = at, end${position} = at`

export const findByCall = (position: number): string => `${declared(position)}\n${byCall(position)}`

export const find = (position: number, marks: Marks): string => `${declared(position)}
  code = bytes[at]
  if (code === 0x22 || code === 0x20) {${byCall(position)}
  } else {${toStop(marks)}
    end${position} = at
    ${marks.trims ? `while (end${position} > start${position} && bytes[end${position} - 1] === 0x20) end${position}--` : ''}
  }`

/** Passes over cells that nobody reads, and the separator after each. */
export const passOver = (count: number, marks: Marks): string => `
  for (let left = ${count}; left > 0; left--) {
    code = bytes[at]
    if (code === 0x22 || code === 0x20) {
      at = cells.find(at)
      if (at < 0) break rows
    } else {${toStop(marks)}
    }
    ${nextCell(marks)}
  }`

/**
 * Reads a cell such as `-12.5`, with no leading zero and no other marks. A double holds every whole number of 15 digits,
 * so one division gives the correctly rounded value.
 */
export const number = (
  position: number,
  { separator }: Marks,
  mark: string | undefined,
): string => `${declared(position)}
  let number${position} = 0, isNumber${position} = false
  {
    const isNegative = bytes[at] === 0x2d
    const first = isNegative ? at + 1 : at
    let digits = 0
    for (at = first; (code = bytes[at]) >= 0x30 && code <= 0x39; at++) digits = digits * 10 + (code - 0x30)
    isNumber${position} = at === first + 1 || (at > first && bytes[first] !== 0x30)
    ${
      mark
        ? `if (code === ${mark.charCodeAt(0)}) {
      let scale = 1
      for (at++; (code = bytes[at]) >= 0x30 && code <= 0x39; at++, scale *= 10) digits = digits * 10 + (code - 0x30)
      digits /= scale
    }`
        : ''
    }
    number${position} = isNegative ? 0 - digits : digits
    end${position} = at
    isNumber${position} &&= at - first <= 15 && (code === ${separator} || code === 0x0a || code === 0x0d)
  }
  if (!isNumber${position} && (at > start${position} || code !== ${separator})) {
    at = start${position}${byCall(position)}
  }`

export const requireEmpty = (position: number): string => `if (end${position} > start${position}) break rows`

/** A row whose first cells are all empty may be blank, or have its label further on. */
export const requireFilled = (count: number): string =>
  `if (${Array.from({ length: count }, (_, position) => `start${position} === end${position}`).join(' && ')}) break rows`

/** A cell that starts and ends as a number does is no label, unless the header has such names. */
export const checkLabel = (position: number, mayBeNumber: boolean): string => {
  const isNumberLike = `(bytes[start${position}] - 0x2d) >>> 0 <= 12 && end${position} > start${position} && (bytes[end${position} - 1] - 0x30) >>> 0 <= 9`
  return `if (${mayBeNumber ? '' : `!(${isNumberLike}) && `}suspects.has(start${position}, end${position})) break rows`
}

export const nextCell = ({ separator }: Marks): string => `if (bytes[at++] !== ${separator}) break rows`

export const endRow = `
  const rowEnd = at
  code = bytes[at++]
  if (code !== 0x0a) {
    if (code !== 0x0d) break rows
    if (bytes[at] === 0x0a) at++
  }`
