import { csv } from 'facets-ts/node'
import { file, outcome } from '../../node/support.js'

/** The header and then each record's values, or else the error. */
export async function table(text, options?, name?) {
  const { values, error } = await outcome(csv(file(text, name), { onWarning() {}, ...options }))
  return error ?? [Object.keys(values[0]), ...values.map(Object.values)].map((row) => row.join('/')).join(' ')
}
