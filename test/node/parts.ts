// Files of a few parts, for the tests of summaries on threads.
import { file } from './support.js'

const partBytes = 8 * 2 ** 20
const padding = 'x'.repeat(400)

export const rowCount = 45_000
export const row = (n) => `k${(n * n) % 7}${n > 30_000 ? 'late' : ''},${n % 100}.25,${padding}\n`

/** A CSV file of three parts. `rows` takes the place of some rows, and `atEdge` starts just before the second part. */
export function parted(name, { rows = {}, atEdge = '', end = '' } = {}) {
  let text = 'key,n,note\n'
  for (let n = 0; n < rowCount; n++) {
    if (atEdge && text.length < partBytes - 500 && text.length + row(n).length >= partBytes - 500)
      text += atEdge
    text += rows[n] ?? row(n)
  }
  return file(text + end, name)
}

/** A quoted cell whose lines look like rows. */
export const quotedRows = `quoted,1,"${'fake,1000,a\n'.repeat(200)}"\n`
