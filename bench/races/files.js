import { createReadStream } from 'node:fs'
import { ordersFile } from '../sample-files.js'

export const title = 'Reading a 20 MB file'

const plain = () => ordersFile(20).path
const quoted = () => ordersFile(20, { quote: true }).path
const thriceReadline = [{ against: 'readline', speedup: 3 }]
const levelWithPapaparse = [{ against: 'papaparse', speedup: 1 }]

export const workloads = {
  lines: { input: plain, targets: thriceReadline },
  linesAsync: { input: plain, targets: thriceReadline },
  csv: { input: plain, targets: levelWithPapaparse },
  'csv, a quoted cell in each row': { input: quoted, targets: levelWithPapaparse },
  'csv, a column of numbers': { input: plain, targets: levelWithPapaparse },
}

const addLength = (total, line) => total + line.length
const addProduct = (total, order) => total + order.product.length
const addAmount = (total, order) => total + order.amount

export const contenders = {
  async 'facets-ts'() {
    const { csv, lines, linesAsync } = await import('../../dist/node/index.js')
    return {
      lines: (path) => lines(path).reduce(addLength, 0),
      linesAsync: (path) => linesAsync(path).reduce(addLength, 0),
      csv: (path) => csv(path).reduce(addProduct, 0),
      'csv, a quoted cell in each row': (path) => csv(path).reduce(addProduct, 0),
      'csv, a column of numbers': (path) => csv(path, { columns: { amount: 'number' } }).reduce(addAmount, 0),
    }
  },

  /** With `for await`, the form that Node's documentation gives first. */
  async readline() {
    const { createInterface } = await import('node:readline')
    async function read(path) {
      let total = 0
      for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
        total = addLength(total, line)
      }
      return total
    }
    return { lines: read, linesAsync: read }
  },

  async 'readline, by events'() {
    const { createInterface } = await import('node:readline')
    const read = (path) =>
      new Promise((resolve) => {
        let total = 0
        createInterface({ input: createReadStream(path), crlfDelay: Infinity })
          .on('line', (line) => {
            total = addLength(total, line)
          })
          .on('close', () => resolve(total))
      })
    return { lines: read, linesAsync: read }
  },

  /** Streaming by chunks, its fastest way through a file that need not fit in memory. */
  async papaparse() {
    const { default: Papa } = await import('papaparse')
    const reading = (add, options) => (path) =>
      new Promise((resolve, reject) => {
        let total = 0
        Papa.parse(createReadStream(path, 'utf8'), {
          header: true,
          skipEmptyLines: true,
          ...options,
          chunk({ data }) {
            total = data.reduce(add, total)
          },
          complete: () => resolve(total),
          error: reject,
        })
      })
    return {
      csv: reading(addProduct),
      'csv, a quoted cell in each row': reading(addProduct),
      'csv, a column of numbers': reading(addAmount, { dynamicTyping: { amount: true } }),
    }
  },
}
