import { statSync } from 'node:fs'
import { basename, isAbsolute, join } from 'node:path'
import type { DataSource } from '../../io/bytes/data-source.js'
import { formatNamed, formats } from '../../io/formats/table.js'
import { formatByExtension } from '../../io/reading/opening/format-choice.js'
import { type FileVersion, versionOf } from './files.js'
import { nodeSource } from './sources.js'

/** A file of a run, as it was when the run began. It is plain data, so every thread reads the same. */
export interface ListedFile {
  path: string
  version: FileVersion | undefined
}

export async function filesIn(paths: string[]): Promise<ListedFile[]> {
  const files: ListedFile[] = []
  for (const given of paths)
    for (const path of await pathsIn(given)) files.push({ path, version: versionOf(path) })
  return files
}

/** The files that a path stands for, in the order of their paths. */
async function pathsIn(path: string): Promise<string[]> {
  let isFolder = false
  try {
    isFolder = statSync(path).isDirectory()
    if (!isFolder) return [path]
  } catch {
    // The reader says why it cannot be opened.
    if (!/[*?[{]/.test(path)) return [path]
  }
  const { glob } = await import('tinyglobby')
  const found = isFolder
    ? dataAmong(await glob('**', { cwd: path }), path).map((name) => join(path, name))
    : await glob(path, { absolute: isAbsolute(path), expandDirectories: false })
  if (found.length > 0) return found.sort()
  const problem = isFolder ? `the folder ${path} has no files to read` : `no file matches ${path}`
  throw Object.assign(new Error(problem), { code: 'ENOENT' })
}

/** Spark marks its own folders, as in `_temporary`, and Excel the lock of an open workbook. */
const isSetAside = /(?:^|\/)(?:_[^/=]*\/|~\$)/

/** If any of a folder's files is in a format of records, the others, such as a README or `_SUCCESS`, are left out. */
function dataAmong(names: string[], folder: string): string[] {
  const formatOf = (name: string) => formatByExtension(formats, name)
  const shown = names.filter((name) => !isSetAside.test(name))
  const unmarked = shown.filter((name) => !basename(name).startsWith('_'))
  const found = new Set(unmarked.map(formatOf).filter(Boolean))
  if (found.size > 1 && found.has(formatNamed('json'))) {
    const problem = `the folder ${folder} has JSON beside other formats, and that may only describe them`
    throw new Error(`${problem}. Name the files with a pattern, such as ${join(folder, '**', '*.csv')}`)
  }
  return found.size > 0 ? shown.filter((name) => found.has(formatOf(name))) : unmarked
}

export const sourceOfFile = ({ path, version }: ListedFile): DataSource => nodeSource(path, { version })
