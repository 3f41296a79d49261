import { isDate, isMissing } from '../../../support/kinds.js'
import { toCell } from '../../writing/cell-text.js'
import type { OutputFormat } from '../../writing/format.js'
import type { RowOptions } from '../../writing/options.js'
import { reshaping } from '../../writing/reshaping.js'
import { JsonWriter } from '../json/writer.js'

/** Text, numbers and dates are written bare, and the rest as JSON. */
export const asLines: OutputFormat = (output) => {
  const json = new JsonWriter(output)
  return {
    add(element) {
      if (isMissing(element) || (typeof element === 'object' && !isDate(element))) json.write(element)
      else output.text(toCell(element))
      output.endLine()
    },
  }
}

export const linesWriter = (options: RowOptions): OutputFormat => reshaping(options, asLines)
