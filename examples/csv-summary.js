// The script of csv-summary.html. With a bundler, import from 'facets-ts/io' instead.
import { csvAsync, formatCsv, read } from '../dist/io/index.js'

const shownGroups = 20
const form = document.querySelector('form')
const { file: picker, key: keyChoice, figure: figureChoice } = form.elements
const status = document.querySelector('[role=status]')
const [table, fieldsTable] = document.querySelectorAll('table')
const download = document.querySelector('a[download]')

/** A row for each value of the column `key`, the most frequent first. The file is streamed, and never held whole. */
function summarize(file, key, figure) {
  return csvAsync(file, { columns: figure ? { [figure]: 'number' } : {} })
    .summarizeBy(
      (row) => row[key],
      (group) => (figure ? [group.count(), group.mean((row) => row[figure])] : [group.count()]),
    )
    .sortBy(([, [count]]) => -count)
    .map(([value, figures]) => [value, ...figures])
    .toArray()
}

async function offerColumns(file) {
  const names = Object.keys((await csvAsync(file).first()) ?? {})
  const options = () => names.map((name) => new Option(name, name))
  keyChoice.replaceChildren(...options())
  figureChoice.replaceChildren(new Option('nothing', ''), ...options())
}

/** The first look at a file: the type of each field, and what its values are like. */
async function showFields(file) {
  const fields = await read(file).describe().toArray()
  if (file !== picker.files[0] || fields.length === 0) return
  const rows = fields.map((field) => tableRow('td', Object.values(field)))
  fieldsTable.replaceChildren(tableRow('th', Object.keys(fields[0])), ...rows)
}

function show(titles, groups, csv) {
  const count = groups.reduce((sum, [, rows]) => sum + rows, 0)
  const cut = groups.length > shownGroups ? ` The largest ${shownGroups} are shown.` : ''
  status.textContent = `${count.toLocaleString()} rows in ${groups.length.toLocaleString()} groups.${cut}`
  table.append(tableRow('th', titles), ...groups.slice(0, shownGroups).map((cells) => tableRow('td', cells)))
  URL.revokeObjectURL(download.href)
  download.href = URL.createObjectURL(new Blob(csv, { type: 'text/csv' }))
  download.hidden = false
}

function tableRow(tag, cells) {
  const row = document.createElement('tr')
  for (const cell of cells) row.appendChild(document.createElement(tag)).textContent = cell?.toLocaleString()
  return row
}

let latestChange
form.addEventListener('change', async (change) => {
  // A large file takes a while, and a later choice must not be overwritten by an earlier one's result.
  latestChange = change
  const [file] = picker.files
  table.replaceChildren()
  if (change.target === picker) fieldsTable.replaceChildren()
  download.hidden = true
  status.textContent = file ? 'Reading…' : ''
  if (!file) return
  try {
    if (change.target === picker) await offerColumns(file)
    const [key, figure] = [keyChoice.value, figureChoice.value]
    const groups = await summarize(file, key, figure)
    const titles = figure ? [key, 'rows', `mean ${figure}`] : [key, 'rows']
    const csv = await formatCsv([titles, ...groups]).toArray()
    if (change === latestChange) show(titles, groups, csv)
    if (change.target === picker) await showFields(file)
  } catch (error) {
    if (change === latestChange) status.textContent = error.message
  }
})
