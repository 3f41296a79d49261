import { statSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { formatByExtension } from '../../io/formats/table.js'
import { type FileVersion, versionOf } from './files.js'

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

/** Hive and Spark mark what is no data, as in `_SUCCESS`, and Excel the lock of an open workbook. */
const isSetAside = /(?:^|\/)(?:_|~\$)/

/**
 * The files that a path stands for, in the order of their paths. A folder stands for all that are below it, but for
 * hidden ones. If any of those is in a format of records, the others, such as a README, are left out.
 */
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
    ? await glob('**', { cwd: path })
    : await glob(path, { absolute: isAbsolute(path), expandDirectories: false })
  const shown = found.filter((name) => !isFolder || !isSetAside.test(name)).sort()
  const known = shown.filter((name) => !isFolder || formatByExtension(name))
  if (shown.length > 0)
    return (known.length > 0 ? known : shown).map((name) => (isFolder ? join(path, name) : name))
  throw Object.assign(
    new Error(isFolder ? `the folder ${path} has no files to read` : `no file matches ${path}`),
    { code: 'ENOENT' },
  )
}
