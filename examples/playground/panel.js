// A part of the page that runs one job at a time in a worker, and shows what comes of it.

/** Text is only ever set as `textContent`, so nothing in a file can become markup. */
const element = (tag, textContent = '', className = '') =>
  Object.assign(document.createElement(tag), { textContent, className })

export class Panel {
  /** What is shown: `{ caption, columns }`, as table.js makes it. */
  table
  #section
  #onChange
  /** Ends the job that is running, if one is. */
  #end

  constructor(section, onChange) {
    this.#section = section
    this.#onChange = onChange
  }

  get isBusy() {
    return this.#end !== undefined
  }

  /** Gives the job's answer, or nothing if it fails or is stopped. Only ending its worker can stop any loop. */
  run(job) {
    this.stop()
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' })
    const { promise, resolve } = Promise.withResolvers()
    this.#end = ({ answer, error, status = this.table?.caption }) => {
      worker.onmessage = worker.onerror = null
      worker.terminate()
      this.#end = undefined
      this.#tell(status, error)
      resolve(answer)
    }
    worker.onerror = ({ message }) => this.#end({ error: message ?? 'The library could not be loaded.' })
    worker.onmessage = ({ data }) => {
      if (data.note) this.#part('ul').append(element('li', data.note))
      else if (data.progress) this.#tell(data.progress)
      else this.#end(data)
    }
    worker.postMessage(job)
    this.#part('ul').replaceChildren()
    this.#tell('Running…')
    return promise
  }

  stop() {
    this.#end?.({ status: `Stopped. ${this.table?.caption ?? ''}`.trim() })
  }

  /** Runs a job whose answer is a table, and shows that. */
  async show(job) {
    this.table = undefined
    const table = await this.run(job)
    if (this.isBusy) return undefined
    this.table = table
    if (table) this.#tell(table.caption)
    this.draw()
    return table
  }

  /** Draws the table, with bars after the column that has this index. */
  draw(barsAt) {
    const columns = (this.table?.columns ?? []).flatMap((column, index) =>
      index === barsAt ? [cellsOf(column), barsOf(column)] : [cellsOf(column)],
    )
    const rows = (columns[0] ?? []).map((_, index) => {
      const row = element('tr')
      row.append(...columns.map((cells) => cells[index]))
      return row
    })
    this.#part('table').replaceChildren(...rows)
  }

  #tell(status = '', error = '') {
    this.#part('[role=status]').textContent = status
    this.#part('[role=alert]').textContent = error
    this.#part('.scroller').ariaBusy = this.isBusy
    this.#onChange()
  }

  #part(selector) {
    return this.#section.querySelector(selector)
  }
}

function cellsOf({ name, texts, isNumeric }) {
  const kind = isNumeric ? 'number' : ''
  return [element('th', name, kind), ...texts.map((text) => element('td', text, kind))]
}

/** The bars start at zero, and those of negative figures reach to the left of it. */
function barsOf({ figures }) {
  const [low, high] = [Math.min(0, ...figures), Math.max(0, ...figures)]
  const share = (length) => `${(100 * length) / (high - low || 1)}%`
  const cells = figures.map((figure) => {
    const cell = element('td', '', 'bar')
    const { style } = cell.appendChild(element('div'))
    style.marginLeft = share(Math.min(figure, 0) - low)
    style.width = share(Math.abs(figure))
    return cell
  })
  return [element('th'), ...cells]
}
