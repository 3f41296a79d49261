// What runs on a worker thread, and the messages that pass between it and the main thread.

import { preparingImports } from '../loading.js'
import type { Batch } from './batcher.js'
import { describingFailures, type ThreadFailure } from './failure.js'

/** What a thread is started with, beside the port for its messages. */
export interface Job {
  url: string
  name: string
  /** Where the package tsx can be resolved from, if the program runs under it. */
  tsxBase: string | undefined
}

export type ThreadRequest = Batch<unknown> | 'send the results one by one'

export type ThreadReply =
  | { kind: 'done'; results: unknown[]; failure: ThreadFailure | undefined; milliseconds: number }
  | { kind: 'log'; stream: 'stdout' | 'stderr'; chunk: string | Uint8Array; encoding: BufferEncoding }
  | { kind: 'one result'; result: unknown }
  | { kind: 'exiting'; results: unknown[]; failure: ThreadFailure | undefined }
  | { kind: 'cannot send results' | 'cannot read values' }

/**
 * The thread's code. It is text because a bundler would leave a file behind, and would rewrite a function. Node runs
 * it as CommonJS or as an ES module, depending on the flags of the process, so it must be valid as both.
 */
export const program = `
import('node:worker_threads').then(({ parentPort, workerData: { port, url, name, tsxBase } }) => {
  // Node's own streams hold each write until the main thread has taken the last, and lose it if the thread ends first.
  for (const stream of ['stdout', 'stderr']) {
    process[stream]._writev = (writes, done) => {
      for (const { chunk, encoding } of writes) port.postMessage({ kind: 'log', stream, chunk, encoding })
      done()
    }
  }

  let loading, failure, results = [], isBusy = false

  port.on('message', (request) => (typeof request === 'string' ? sendOneByOne() : run(request)))
  port.on('messageerror', () => port.postMessage({ kind: 'cannot read values' }))
  process.on('uncaughtException', (error) => {
    if (process.listenerCount('uncaughtException') > 1) return
    failure = describe(error)
    process.exit(1)
  })
  process.on('beforeExit', () => {
    if (isBusy) failure = describe(new Error('threadedMap waited for a promise that can never settle, in ' + url))
  })
  process.on('exit', () => send({ kind: 'exiting', results: isBusy ? results : [], failure }))

  async function load() {
    await prepareImports(tsxBase)
    const exports = await import(url).finally(() => parentPort.postMessage('loaded'))
    // The exports of a CommonJS module are the fields of its default export.
    const found = [exports[name], exports.default?.[name]].find((it) => typeof it === 'function')
    if (found && !(found === Object.prototype[name] || found === Function.prototype[name])) return found
    throw new TypeError('threadedMap found no function exported as "' + name + '" in ' + url)
  }

  async function run({ values, offset }) {
    // Without the port to keep it alive, the thread ends if the function waits for something that cannot come.
    port.unref()
    isBusy = true
    results = []
    let start = performance.now()
    try {
      // V8 compiles the function into this loop, where it runs slower, if batches share the variable that holds it.
      const work = await (loading ??= load())
      start = performance.now()
      for (const value of values) {
        const result = work(value, offset + results.length)
        results.push(typeof result?.then === 'function' ? await result : result)
      }
    } catch (error) {
      failure = describe(error)
    }
    isBusy = false
    port.ref()
    send({ kind: 'done', results, failure, milliseconds: performance.now() - start })
  }

  function send(reply) {
    try {
      port.postMessage(reply)
    } catch {
      port.postMessage({ kind: 'cannot send results' })
    }
  }

  function sendOneByOne() {
    try {
      for (const result of results) port.postMessage({ kind: 'one result', result })
    } catch (error) {
      failure = describe(error)
    }
    send({ kind: 'done', results: [], failure, milliseconds: 0 })
  }

${preparingImports}${describingFailures}})
`
