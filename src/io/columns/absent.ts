import { show } from '../../support/errors.js'
import type { Input } from '../bytes/input.js'
import type { Layout } from '../reading/layout.js'

const listedNames = 30

/** The error for a column that a file lacks. `advice` is sentences to add. */
export function missingColumn(
  input: Input,
  { columns, header = 1 }: Pick<Layout, 'columns' | 'header'>,
  name: string,
  advice: string[] = [],
): Error {
  const present = columns.filter(({ isAbsent }) => !isAbsent).map((column) => column.name)
  const miscased = present.find((other) => other.toLowerCase() === name.toLowerCase())
  const listed = present.slice(0, listedNames)
  if (miscased !== undefined && !listed.includes(miscased)) listed[0] = miscased
  const others = present.length > listed.length ? ` and ${present.length - listed.length} more` : ''
  const problem = `there is no column ${show(name)}, only ${listed.map(show).join(', ')}${others}`
  return input.error(header, [problem, ...advice].join('. '))
}
