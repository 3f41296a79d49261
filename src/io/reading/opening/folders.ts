// A folder named `city=Oslo` gives each file in it a column, as in Hive and DuckDB.
import { declarationOf } from '../../columns/column.js'
import { Survey } from '../../columns/survey.js'
import { type ReadRequest, wantedBy } from '../request.js'
import type { SurveyedFile } from './settling.js'

/** What those programs put in a folder's name for no value. */
const noValue = /^(?:__HIVE_DEFAULT_PARTITION__|NULL)$/

/** Adds the columns of the folders on a file's path, but for those that the file has itself. */
export function addFolderColumns({ input, layout, evidence }: SurveyedFile, request: ReadRequest): void {
  const { options } = request
  const folders = request.input.name.split(/[/\\]/).slice(0, -1)
  const cells = new Map(
    folders.flatMap((folder) => {
      const [, name, cell = ''] = /^([^=]+)=([^=]*)$/.exec(folder) ?? []
      return name === undefined ? [] : [[unescaped(name), noValue.test(cell) ? '' : unescaped(cell)] as const]
    }),
  )
  for (const [name, cell] of cells) {
    const known = layout.columns.find((column) => column.name === name)
    if ((known && !known.isGiven) || !wantedBy(request)(name)) continue
    layout.columns = [
      ...layout.columns.filter((column) => column !== known),
      { name, type: 'text', inFolder: cell },
    ]
    const isGiven = declarationOf(options, name) !== undefined
    if (!isGiven && options.infer === false) continue
    const own = new Survey(input.name, options)
    own.add(cell, 1)
    evidence.set(name, { name, input, options, isGiven, own, marksAround: new Set(['.']) })
  }
}

function unescaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => Number.parseInt(hex, 16))),
  )
}
