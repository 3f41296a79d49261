// Writes each element to the file that its fields name. Output waits in memory, and is then added to one draft at a
// time, so that any number of files can be written.
import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { blockBytes } from '../../io/writing/blocks.js'
import type { Formatter, OutputFormat } from '../../io/writing/format.js'
import { OutputBuffer } from '../../io/writing/output-buffer.js'
import { NamedCells } from '../../sequences/stages/rows/flat-records.js'
import { type Cells, RowShape } from '../../sequences/stages/rows/shape.js'
import { Draft } from './draft.js'
import { lookUp } from './files.js'
import { naming, packedFor } from './given-path.js'
import type { PathPattern } from './path-pattern.js'
import type { Target } from './target.js'
import { addTemporary, keepTemporary, removeTemporary } from './temporary.js'

/** All the files together hold back no more than this. */
const mostHeldBytes = 16 * 2 ** 20
const sealedAtOnce = 8

interface SplitFile {
  path: string
  draft: Draft
  output: OutputBuffer
  formatter: Formatter
}

/** The format, which does the writing itself, and the target, which makes all the files final or removes them. */
export class SplitOutput implements Target {
  readonly isLive = false
  readonly #files = new Map<string, SplitFile>()
  /** The files by the value of a lone field, which spares making a path for each element. */
  readonly #byValue = new Map<unknown, SplitFile>()
  readonly #madeFolders: string[] = []
  /** Drafts have their files' own names, in a folder of this name beside those. */
  readonly #draftFolder = `.facets-${crypto.randomUUID().slice(0, 8)}.tmp`
  #heldBytes = 0

  constructor(private readonly pattern: PathPattern) {}

  /** The fields are looked up as columns are, so `{user.name}`, a summary's `{key}` and a join's fields all serve. */
  splitting =
    (format: OutputFormat): OutputFormat =>
    (heartbeat) => {
      const { fields, text } = this.pattern
      const shape = new RowShape({ wanted: fields })
      const named = new NamedCells(shape)
      const route = (element: unknown, cells: Cells) => {
        this.#add(this.#fileFor(valuesNamed(fields, cells), format), element)
        // A byte for each element makes blocks, between which the event loop has its turn.
        heartbeat.endLine()
      }
      return {
        add: (element) => named.add(element, (cells) => route(element, cells)),
        end() {
          named.end()
          const absent = fields.filter((field) => !shape.names.includes(field))
          if (shape.canLack && absent.length > 0)
            throw new Error(`${text} names no file: ${shape.lacking(absent)}`)
        },
        finish: () => this.#endAll(),
        close: () => {
          for (const { formatter } of this.#files.values()) formatter.close?.()
        },
      }
    }

  /** The blocks are only the heartbeat. */
  write = (): Promise<unknown> => new Promise(setImmediate)

  commit = async (): Promise<void> => {
    for (const { draft, formatter } of this.#files.values()) {
      const revision = formatter.revision?.()
      if (revision) await draft.revise(revision)
    }
    const drafts = Array.from(this.#files.values(), ({ draft }) => draft)
    for (let start = 0; start < drafts.length; start += sealedAtOnce)
      await Promise.all(drafts.slice(start, start + sealedAtOnce).map((draft) => draft.seal()))
    for (const draft of drafts) draft.commit()
    for (const folder of this.#madeFolders) {
      if (basename(folder) === this.#draftFolder) removeTemporary(folder)
      else keepTemporary(folder)
    }
  }

  discard = async (): Promise<void> => {
    for (const { draft } of this.#files.values()) draft.remove()
    for (const folder of this.#madeFolders.reverse()) removeTemporary(folder)
  }

  #fileFor(values: readonly unknown[], format: OutputFormat): SplitFile {
    const isLone = values.length === 1 && typeof values[0] !== 'object'
    let file = isLone ? this.#byValue.get(values[0]) : undefined
    if (file) return file
    const path = this.pattern.pathFor(values)
    file = this.#files.get(path) ?? this.#open(path, format)
    if (isLone) this.#byValue.set(values[0], file)
    return file
  }

  #open(path: string, format: OutputFormat): SplitFile {
    this.#makeFolder(dirname(path))
    const { old, realPath, isOpen } = lookUp(path)
    if (isOpen || (old && !old.isFile()))
      throw new Error(`${path} is not a plain file, so it cannot be replaced`)
    const draft = new Draft(path, realPath, old, join(this.#draftFolder, basename(realPath)))
    try {
      this.#makeFolder(dirname(draft.path))
    } catch (error) {
      throw draft.whyNotCreated(error)
    }
    // The drafts of two paths to one file meet here, so that neither replaces the other.
    try {
      fs.closeSync(draft.create())
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== 'EEXIST') throw cause
      throw new Error(
        `${path} is the same file as another of ${this.pattern.text}, by a link or but for its case`,
        { cause },
      )
    }
    const output = new OutputBuffer()
    const file = { path, draft, output, formatter: format(output, true) }
    this.#files.set(path, file)
    return file
  }

  #makeFolder(folder: string): void {
    if (fs.existsSync(folder) || dirname(folder) === folder) return
    this.#makeFolder(dirname(folder))
    if (!fs.mkdirSync(folder, { recursive: true })) return
    this.#madeFolders.push(folder)
    addTemporary(folder)
  }

  #add(file: SplitFile, element: unknown): void {
    const { output } = file
    const before = output.size
    file.formatter.add(element)
    this.#heldBytes += output.size - before
    if (output.size >= blockBytes) {
      this.#heldBytes -= output.size
      this.#flush(file)
    }
    if (this.#heldBytes < mostHeldBytes) return
    for (const each of this.#files.values()) this.#flush(each)
    this.#heldBytes = 0
  }

  #flush(file: SplitFile): void {
    if (file.output.size > 0) this.#append(file, file.output.take())
    file.output.shrink()
  }

  /** Gives an empty block after each file, so that it can be interrupted. */
  *#endAll(): Generator<Uint8Array> {
    for (const file of this.#files.values()) {
      file.formatter.end?.()
      this.#append(file, file.output.take())
      for (const block of file.formatter.finish?.() ?? []) this.#append(file, block)
      yield new Uint8Array()
    }
  }

  #append({ path, draft }: SplitFile, block: Uint8Array): void {
    try {
      fs.appendFileSync(draft.path, packedFor(this.pattern.text, block))
    } catch (error) {
      throw naming(path, error)
    }
  }
}

function valuesNamed(names: readonly string[], { size, places, values }: Cells): unknown[] {
  const found = names.map((): unknown => undefined)
  for (let at = 0; at < size; at++) {
    const index = names.indexOf(places[at]?.name as string)
    if (index >= 0) found[index] = values[at]
  }
  return found
}
