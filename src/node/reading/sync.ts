// The synchronous readers, which take only a path.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type { Input } from '../../io/bytes/input.js'
import { byLines, chunkBytes, Reader } from '../../io/bytes/reader.js'
import type { Decoder } from '../../io/bytes/sink.js'
import type { CsvRow } from '../../io/formats/csv/converter.js'
import { TableRun } from '../../io/formats/csv/format.js'
import { TableSniffer } from '../../io/formats/csv/sniff/sniffer.js'
import type { ReadOptions } from '../../io/reading/options.js'
import { requestFor } from '../../io/reading/request.js'
import { refuseFolder } from './files.js'
import { sizeOnDisk } from './streams.js'

/** A file that is open for one run, in which it may be passed over several times. */
class OpenFile {
  readonly canReadAgain: boolean
  readonly #descriptor: number
  readonly #buffer = Buffer.allocUnsafe(chunkBytes)
  /** What a look has taken from a pipe. */
  readonly #kept: Uint8Array[] = []

  constructor(private readonly path: string) {
    this.#descriptor = openSync(path, 'r')
    this.canReadAgain = Boolean(sizeOnDisk(path))
  }

  look(input: Input, decoder: Decoder<never>): void {
    Array.from(this.read(input, decoder, !this.canReadAgain))
  }

  *read<T>(input: Input, decoder: Decoder<T>, keeps = false): Generator<T[]> {
    refuseFolder(this.path, fstatSync(this.#descriptor))
    const reader = new Reader(input, decoder)
    for (const chunk of this.#kept.splice(0)) {
      if (chunk.length === 0) return yield* reader.end()
      yield* reader.write(chunk)
    }
    for (let position = 0; !reader.isDone; ) {
      const size = readSync(
        this.#descriptor,
        this.#buffer,
        0,
        chunkBytes,
        this.canReadAgain ? position : null,
      )
      const chunk = this.#buffer.subarray(0, size)
      if (keeps) this.#kept.push(new Uint8Array(chunk))
      if (size === 0) return yield* reader.end()
      position += size
      yield* reader.write(chunk)
    }
  }

  close(): void {
    closeSync(this.#descriptor)
  }
}

export function* readFile<T>(input: Input, decoder: Decoder<T>): Generator<T[]> {
  const file = new OpenFile(input.name)
  try {
    yield* file.read(input, decoder)
  } finally {
    file.close()
  }
}

export function* readTable(path: string, options: ReadOptions): Generator<CsvRow[]> {
  const request = requestFor(path, options)
  const file = new OpenFile(path)
  try {
    const sniffer = new TableSniffer(request)
    file.look(
      sniffer.input,
      byLines(() => sniffer),
    )
    const layout = sniffer.layout()
    for (const warning of layout.warnings) options.onWarning?.(warning)
    if (!layout.rows) return
    const run = new TableRun(layout, request, file.canReadAgain)
    yield* file.read(request.input, byLines(run.records))
    const check = run.checkOfTotals()
    if (check) file.look(request.input.forLook(), check.look)
    if (check) yield check.rest()
  } finally {
    file.close()
  }
}
