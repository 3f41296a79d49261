// Makes the start of a result into a table of text, small enough to send to the page and to draw at once.
import { from } from '../../dist/index.js'

const most = { rows: 100, columns: 60, characters: 200, items: 20 }

/** Reads no more of the elements than it shows, and one to learn if there are more. */
export async function tableOf(elements, noun) {
  const records = await elements
    .take(most.rows + 1)
    // Each item of an array becomes a column, and there may be millions.
    .map((element) => (Array.isArray(element) ? element.slice(0, most.columns + 1) : element))
    .asRecords()
    .toArray()
  const shown = records.slice(0, most.rows)
  const names = from(shown)
    .flatMap((record) => Object.keys(record))
    .uniq()
    // An object lists names such as 2024 first, but a pivot's years belong after its key.
    .sortBy((name) => /^\d+$/.test(name))
    .toArray()
  const count = `${shown.length || 'No'} ${noun}${shown.length === 1 ? '' : 's'}`
  const height = records.length > most.rows ? `Only the first ${count}` : count
  return {
    caption: names.length > most.columns ? `${height}, and only the first ${most.columns} columns` : height,
    columns: names.slice(0, most.columns).map((name) => columnOf(name, shown)),
  }
}

function columnOf(name, records) {
  const values = records.map((record) => (Object.hasOwn(record, name) ? record[name] : undefined))
  const present = values.filter((value) => value !== undefined && value !== null)
  const isNumeric = present.length > 0 && present.every((value) => /number|bigint/.test(typeof value))
  return {
    name: shortened(name),
    texts: values.map((value) => shortened(textOf(value))),
    isNumeric,
    figures: isNumeric ? values.map(Number).map((figure) => (Number.isFinite(figure) ? figure : 0)) : [],
  }
}

const shortened = (text) => (text.length > most.characters ? `${text.slice(0, most.characters)}…` : text)

function textOf(value) {
  if (typeof value === 'number')
    return String(+(Math.abs(value) < 1 ? value.toPrecision(6) : value.toFixed(6)))
  if (typeof value?.toJSON === 'function') return textOf(value.toJSON())
  return value && typeof value === 'object' ? JSON.stringify(value, briefly) : String(value ?? '')
}

/** One cell may hold a whole group of records, so only the start of a collection is turned into text. */
function briefly(_key, value) {
  if (typeof value === 'bigint') return String(value)
  if (typeof value !== 'object' || !value?.[Symbol.iterator]) return value
  const items = from(value).first(most.items + 1)
  return items.length > most.items ? items.with(-1, '…') : items
}
