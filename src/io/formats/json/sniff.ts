import { isRecord } from '../../../support/options.js'
import { lookAt } from '../../bytes/decode.js'
import { ReadError } from '../../bytes/input.js'
import type { Decoder, DecodingSink } from '../../bytes/sink.js'
import type { DataSource } from '../../bytes/source.js'
import type { ColumnLayout, ColumnType, Layout } from '../../reading/layout.js'
import type { ReadRequest } from '../../reading/request.js'

const sampleSize = 1000

/** The layout to show, from the first records. A fault that comes after some of them is a warning. */
export async function sniffJson(
  format: 'json' | 'jsonl',
  source: DataSource,
  decoder: Decoder<unknown>,
  request: ReadRequest,
): Promise<Layout> {
  const input = request.input.forLook()
  const sample: unknown[] = []
  const warnings: string[] = []
  await lookAt(source, sampler(decoder, sample, warnings), { ...request, input })
  const { at } = request.options
  const [array] = format === 'json' && at === undefined && sample.length === 1 ? arraysIn(sample[0], 3) : []
  if (array !== undefined) {
    warnings.push(
      `${input.name} gives one record. For the records inside it, a document takes ${input.spell('at', array)}`,
    )
  }
  const path = format === 'json' && at !== undefined ? { at } : {}
  return { format, ...input.encodingLayout, skipped: [], columns: columnsOf(sample), ...path, warnings }
}

function sampler(decoder: Decoder<unknown>, sample: unknown[], warnings: string[]): Decoder<never> {
  return (input): DecodingSink => {
    const sink = decoder(input, (records) => sample.push(...records.slice(0, sampleSize - sample.length)))
    let isCutShort = false
    function attempt(step: () => void): void {
      try {
        step()
      } catch (error) {
        if (!(error instanceof ReadError) || sample.length === 0) throw error
        if (sample.length < sampleSize) warnings.push(error.message)
        isCutShort = true
      }
    }
    return {
      write: (bytes) => attempt(() => sink.write(bytes)),
      end: () => attempt(() => sink.end()),
      expectUtf8: () => sink.expectUtf8(),
      flush() {
        isCutShort = sample.length > 0
      },
      get line() {
        return sink.line
      },
      get isDone() {
        return isCutShort || sample.length === sampleSize
      },
    }
  }
}

/** The paths of the arrays of records in a record. */
function arraysIn(record: unknown, depth: number): string[] {
  if (!isRecord(record) || depth === 0) return []
  return Object.entries(record).flatMap(([name, value]) =>
    Array.isArray(value) && isRecord(value[0])
      ? [name]
      : arraysIn(value, depth - 1).map((path) => `${name}.${path}`),
  )
}

function columnsOf(sample: unknown[]): ColumnLayout[] {
  const types = new Map<string, ColumnType>()
  for (const [name, value] of sample.filter(isRecord).flatMap(Object.entries)) {
    const [known, type] = [types.get(name) ?? 'empty', typeOf(value)]
    types.set(name, known === 'empty' ? type : type === 'empty' || type === known ? known : 'json')
  }
  return Array.from(types, ([name, type]) => ({ name, type }))
}

function typeOf(value: unknown): ColumnType {
  if (value === null) return 'empty'
  if (typeof value === 'object') return Array.isArray(value) ? 'list' : 'record'
  return typeof value === 'string' ? 'text' : (typeof value as 'number' | 'boolean')
}
