// Tables for people to read. DuckDB pads and escapes in SQL, to widths that it is told, and counts characters, not columns.
import { flights, japanese } from './files.js'

const time = "strftime(date, '%Y-%m-%dT%H:%M:%S')"
const escaped = (name) => `regexp_replace(${name}, '([\\\\\\\\|*~<_])', '\\\\\\\\\\\\1', 'g')`
const asLines = {
  copyOptions: "csv, HEADER false, QUOTE ''",
  printed:
    "(FROM read_csv('PATH', header = false, sep = '\t', quote = '', names = ['line']) WHERE line LIKE '%2001-%')",
}

/** Only the rows count, and not the spaces in them. */
const checked = "sum(hash(replace(line, ' ', '')) % 1000)"

const table = (file) => ({
  ...asLines,
  file,
  most: 1.5,
  checked,
  command: '.',
  to: 'table',
  DuckDB: `SELECT concat_ws('  ', ${time}, lpad(delay::VARCHAR, 5, ' '), lpad(distance::VARCHAR, 8, ' '), rpad(origin, 12, ' '), destination) FROM rows`,
})

const markdown = (file) => ({
  ...table(file),
  to: 'markdown',
  DuckDB: `SELECT '| ' || concat_ws(' | ', ${time}, delay, distance, ${escaped('origin')}, ${escaped('destination')}) || ' |' FROM rows`,
})

export const textJobs = {
  'As a table': table(flights),
  'As a table, Japanese text': table(japanese),
  'As Markdown': markdown(flights),
  'As Markdown, Japanese text': markdown(japanese),
}
