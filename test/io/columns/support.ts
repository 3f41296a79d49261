import { read } from 'facets-ts/io'
import { outcome } from '../../node/support.js'

export const times = (count, cell) => Array(count).fill(cell)

/** Reads the cells as the column `x`, and gives its values or else the error. A note is a failure. */
export async function column(cells, { separator = ',', ...options } = {}) {
  const text = `id${separator}x\n${cells.map((cell) => `a${separator}"${cell}"\n`).join('')}`
  const onWarning = (note) => Promise.reject(new Error(note))
  const { values, error } = await outcome(
    read(new File([text], 'a.csv'), { header: 1, onWarning, ...options }),
  )
  return error ?? values.map(({ x }) => x)
}

export const declared = (type, cells, options?) => column(cells, { columns: { x: type }, ...options })
