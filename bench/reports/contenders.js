// The process that does a job, for each contender: its program and its arguments.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const built = (path) => new URL(`../../dist/${path}`, import.meta.url)
export const script = (text, node = process.execPath) => [node, '--input-type=module', '--eval', text]
const isInstalled = (program) => !spawnSync(program, ['--version']).error

export const duckDb =
  (threads) =>
  ({ DuckDB, format, copyOptions = format ? 'json' : 'csv', scan = "'PATH'" }, path, output) =>
    script(`import { DuckDBInstance } from '@duckdb/node-api'
      const connection = await (await DuckDBInstance.create(':memory:', { threads: '${threads}' })).connect()
      await connection.run(\`COPY (WITH rows AS (FROM ${scan.replace('PATH', path)}) ${DuckDB}) TO '${output}' (FORMAT ${copyOptions})\`)`)

export const theCommand =
  (threads, node = process.execPath) =>
  ({ command, format = 'csv', nodeFlags = [] }, path) =>
    command && [
      node,
      ...nodeFlags,
      fileURLToPath(built('cli/main.js')),
      command,
      path,
      ...['--to', format, '--threads', String(threads)],
    ]

/**
 * A job's `library` is code that writes `rows`, by default its command's chain as CSV. Its `rows` say how to read the
 * file at `path`, by default with `read` and the job's `only`.
 */
export const theLibrary =
  (node) =>
  ({ command, library = `writeCsv(process.stdout, rows.${command})`, only, rows }, path) =>
    script(
      `import { csv, json, jsonLines, read, sortOnDisk, write, writeCsv, writeJsonLines } from '${built('node/index.js')}'
      import { descending, periodOf, startOf } from '${built('index.js')}'
      const path = '${path}'
      const rows = ${rows ?? `read(path, ${JSON.stringify({ only })})`}
      await ${library}`,
      node,
    )

export const contenders = {
  DuckDB: duckDb(1),
  'facets-ts, command': theCommand(1),
  'facets-ts, library': theLibrary(),

  Arquero: ({ Arquero }, path) =>
    script(`import * as aq from 'arquero'
      const rows = await aq.loadCSV('${path}', { parse: { date: String } })
      process.stdout.write(${Arquero})`),

  ...(isInstalled('mlr') && { Miller: ({ Miller }, path) => ['mlr', '--icsv', ...Miller.split(' '), path] }),
  ...(isInstalled('gawk') && { gawk: ({ gawk }, path) => gawk && ['gawk', '-F,', gawk, path] }),
}
