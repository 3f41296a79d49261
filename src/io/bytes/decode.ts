// From a source's pieces to records, on any runtime.
import { ignore } from '../../support/promises.js'
import type { ReadRequest } from '../reading/request.js'
import { GzipError } from './gzip.js'
import { decodedPart } from './parts.js'
import { byLines, Reader } from './reader.js'
import type { Decoder, LineBlock, Sink } from './sink.js'
import type { DataSource, Pass, Piece } from './source.js'
import { arrivesWithin, patienceMilliseconds, pauseMilliseconds } from './timing.js'

type Decoding = Pick<ReadRequest, 'input' | 'signal' | 'range' | 'onPart'>

/** Reads a source, or the request's range of its lines, and has closed it by the time it ends, however it ends. */
export function decoded<T>(source: DataSource, decoder: Decoder<T>, request: Decoding): AsyncGenerator<T[]> {
  const { input, signal, range, onPart } = request
  if (range) return decodedPart(source, decoder, input, range, onPart)
  return passingOver(source, 'read', new Reader(input, decoder), signal)
}

/** Shows a decoder the source from its start until the decoder `isDone`, and leaves the source to be read again. */
export async function lookAt(source: DataSource, decoder: Decoder<never>, request: Decoding): Promise<void> {
  const { input, signal } = request
  for await (const _ of passingOver(source, 'look', new Reader(input, decoder), signal));
  signal.throwIfAborted()
}

export function lookAtLines(source: DataSource, look: Sink<LineBlock>, request: Decoding): Promise<void> {
  const decoder = byLines<never>(() => look)
  return lookAt(source, decoder, request)
}

async function* passingOver<T>(
  source: DataSource,
  purpose: 'look' | 'read',
  reader: Reader<T>,
  signal: AbortSignal,
): AsyncGenerator<T[]> {
  const pass = await source.open(purpose)
  signal.addEventListener('abort', pass.interrupt)
  try {
    if (!signal.aborted) yield* decode(pass, reader, signal)
  } finally {
    signal.removeEventListener('abort', pass.interrupt)
    await pass.close()
  }
}

async function* decode<T>(pass: Pass, reader: Reader<T>, signal: AbortSignal): AsyncGenerator<T[]> {
  let deadline: number | undefined
  while (!reader.isDone) {
    const pending = pass.next()
    pending.catch(ignore)
    if (pass.isLive && deadline !== undefined) {
      const isOverdue = reader.isSampling && Date.now() > deadline
      if (isOverdue || !(await arrivesWithin(pauseMilliseconds, pending.catch(ignore)))) yield* reader.flush()
      if (reader.isDone) return
    }
    let next: IteratorResult<Piece>
    try {
      next = await pending
    } catch (error) {
      if (signal.aborted) return
      const isGzip = error instanceof GzipError
      yield* isGzip && error.isTextWhole ? reader.end() : reader.flush()
      if (reader.isDone) return
      throw isGzip ? reader.error(error.message, error.cause) : error
    }
    if (signal.aborted) return
    if (next.done) return yield* reader.end()
    deadline ??= Date.now() + patienceMilliseconds
    yield* reader.write(next.value)
  }
}
