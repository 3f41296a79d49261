// Runs one job for the page. With a bundler, import from 'facets-ts' and 'facets-ts/io' instead.
import * as facets from '../../dist/index.js'
import { formatCsv, formatJsonLines, read } from '../../dist/io/index.js'
import { tableOf } from './table.js'

const AsyncFunction = (async () => {}).constructor
const mostNotes = 10
const mostDownloadBytes = 1e9

let notes = 0
function note(text) {
  if (++notes <= mostNotes) postMessage({ note: text })
  else if (notes === mostNotes + 1) postMessage({ note: 'There are more notes than these.' })
}

/** The value of an expression that the user has typed, in which the library's exports are in scope. */
function evaluate(what, code, more) {
  const scope = { ...facets, ...more }
  try {
    return AsyncFunction(...Object.keys(scope), `'use strict'; return (${code}\n)`)(...Object.values(scope))
  } catch (error) {
    throw new Error(`JavaScript cannot read the ${what}: ${error.message}`)
  }
}

async function recordsOf({ file, options }, defaults) {
  const given = await evaluate('options', options.trim().startsWith('{') ? options : `{${options}}`)
  return read(file, { onWarning: note, ...defaults, ...given })
}

/** Applies the chain, and gives what comes of it as a sequence. A single value is a sequence of one. */
async function elementsOf(job, defaults) {
  const steps = job.chain.trim().replace(/^\.|;$/g, '')
  const result = await evaluate('chain', steps ? `records.${steps}` : 'records', {
    records: await recordsOf(job, defaults),
    read(name, options) {
      if (!job.files.has(name)) throw new Error(`read needs the name of a file in the list, but got ${name}`)
      return read(job.files.get(name), { onWarning: note, ...defaults, ...options })
    },
  })
  if (typeof result === 'function') throw new Error('The chain ends in a function. Call it, as in count()')
  return facets.fromAsync(isMany(result) ? result : result === undefined ? [] : [result])
}

function isMany(result) {
  if (typeof result !== 'object' || result === null) return false
  // One entry of a summary, such as ['Oslo', { orders: 4 }], is a row and not a list of two.
  const isRecord = (value) => value?.constructor === Object
  if (Array.isArray(result) && result.length === 2 && !isRecord(result[0]) && isRecord(result[1]))
    return false
  return Symbol.iterator in result || Symbol.asyncIterator in result
}

const tasks = {
  /** A column that has two readings is described as text, and its doubt becomes a note. */
  async describe(job) {
    const fields = await (await recordsOf(job, { doubts: 'text' })).describe().toArray()
    for (const { doubt } of fields) if (doubt) note(doubt)
    return tableOf(facets.fromAsync(fields.map(({ doubt, ...field }) => field)), 'field')
  },

  preview: async (job) => tableOf(await elementsOf(job), 'row'),

  /** Each piece becomes a blob at once, which the browser keeps outside the heap. */
  async download(job) {
    const format = job.format === 'csv' ? formatCsv : formatJsonLines
    const blobs = []
    let bytes = 0
    for await (const text of format(await elementsOf(job, { keepText: true }))) {
      blobs.push(new Blob([text]))
      bytes += blobs.at(-1).size
      if (bytes > mostDownloadBytes)
        throw new Error('The result is over 1 GB. The facets command can write it')
      if (blobs.length % 100 === 0) postMessage({ progress: `Writing… ${Math.round(bytes / 1e6)} MB` })
    }
    return new Blob(blobs)
  },
}

addEventListener('message', async ({ data: job }) => {
  try {
    postMessage({ answer: await tasks[job.task](job) })
  } catch (error) {
    postMessage({ error: String(error?.message || error) })
  }
})
