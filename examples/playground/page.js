// Connects the page's controls to its two panels.
import { Panel } from './panel.js'
import { chainsForAnyFile, samples } from './samples.js'

const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((node) => [node.id, node]))
const [fields, result] = [ui.fields, ui.result].map((section) => new Panel(section, updateButtons))

/** The samples and the files that were opened, by name: `{ file, options, chains }`. */
const inputs = new Map()
/** The latest job of each panel. A download repeats the result's, whatever has been typed since. */
let described, queried

function updateButtons() {
  ui.stop.disabled = !fields.isBusy && !result.isBusy
  ui.tools.disabled = !result.table
}

function offer(input) {
  const { name } = input.file
  if (!inputs.has(name)) ui.file.add(new Option(name, name))
  inputs.set(name, input)
}

function open(files) {
  if (files.length === 0) return
  for (const file of files) offer({ file, chains: chainsForAnyFile })
  choose(files[0].name)
}

function choose(name) {
  const { options = '', chains } = inputs.get(name)
  ui.file.value = name
  ui.options.value = options
  ui.examples.replaceChildren(...Object.entries(chains).map(exampleButton))
  described = undefined
  runChain(Object.values(chains)[0])
}

function exampleButton([title, chain]) {
  const button = Object.assign(document.createElement('button'), { type: 'button', textContent: title })
  button.addEventListener('click', () => runChain(chain))
  return button
}

async function runChain(chain) {
  const input = inputs.get(ui.file.value)
  input.options = ui.options.value
  ui.chain.value = chain
  const files = new Map([...inputs].map(([name, { file }]) => [name, file]))
  queried = { file: input.file, options: input.options, files, chain }
  if (described?.options !== input.options) {
    described = queried
    fields.show({ ...described, task: 'describe' })
  }
  ui.bars.replaceChildren(new Option('No bars', -1))
  const table = await result.show({ ...queried, task: 'preview' })
  if (table) offerBars(table)
}

function offerBars({ columns }) {
  for (const [index, { name, isNumeric }] of columns.entries()) {
    // Entries, as `tally` gives them, have their bars from the start.
    const isFigureOfEntry = index > 0 && index === columns.length - 1 && (index === 1 || name === 'value')
    if (isNumeric) ui.bars.add(new Option(`Bars of ${name}`, index, false, isFigureOfEntry))
  }
  result.draw(Number(ui.bars.value))
}

async function download(format) {
  const name = `${queried.file.name.split('.')[0]}-result.${format}`
  const blob = await result.run({ ...queried, task: 'download', format })
  if (!blob) return
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name })
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

ui.file.addEventListener('change', () => choose(ui.file.value))
ui.open.addEventListener('click', () => ui.picker.click())
ui.picker.addEventListener('change', () => {
  open([...ui.picker.files])
  // Or else the same file, once edited, could not be picked again.
  ui.picker.value = ''
})
ui.chain.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return
  event.preventDefault()
  ui.query.requestSubmit()
})
document.addEventListener('submit', (event) => {
  event.preventDefault()
  if (event.target === ui.input) described = undefined
  runChain(ui.chain.value)
})
ui.stop.addEventListener('click', () => {
  fields.stop()
  result.stop()
  ui.chain.focus()
})
ui.bars.addEventListener('change', () => result.draw(Number(ui.bars.value)))
for (const button of ui.tools.querySelectorAll('button'))
  button.addEventListener('click', () => download(button.value))

for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    document.body.classList.toggle('dropping', type === 'dragover')
    if (type === 'drop') open([...event.dataTransfer.files])
  })
}

for (const [name, sample] of Object.entries(samples)) {
  const response = await fetch(`../data/${name}`)
  offer({ ...sample, file: new File([await response.blob()], name) })
}
choose(ui.file.value)
