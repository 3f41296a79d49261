import { parentPort, threadId } from 'node:worker_threads'

export default (value, index) => [value * 2, index]

export const sleep = (milliseconds) =>
  new Promise((resolve) => setTimeout(resolve, milliseconds, milliseconds))

export const thread = (milliseconds) => sleep(milliseconds).then(() => threadId)

export function failAtThree(value) {
  if (value !== 3) return value
  throw Object.assign(new RangeError('three is too many'), { code: 'E_THREE', retry() {} })
}

/** Counts for ever in shared memory, which shows whether its thread still runs. */
export function spin(counter) {
  while (counter) Atomics.add(counter, 0, 1)
}

export const exit = () => process.exit(7)

export function exitLater(value) {
  setTimeout(exit, 10)
  return value
}

export function crash() {
  setTimeout(() => failAtThree(3))
  return new Promise(() => {})
}

export const uncloneable = () => () => {}

/** Node 20 can write it into a message, but not read it from one. */
export function circularError() {
  const error = new Error('circular')
  error.cause = error
  return error
}

/** A worker has the stack to write it, but the main thread has too little to read it. */
function deepList() {
  let list = []
  for (let depth = 0; depth < 5000; depth++) list = [list]
  return list
}

function raise(error) {
  throw error
}

const faults = {
  throw: () => raise(new Error('at the target')),
  'throw a function': () => raise(() => {}),
  'throw a circular error': () => raise(circularError()),
  'throw a deep error': () => raise(deepList()),
  'give a function': uncloneable,
  'give a circular error': circularError,
  'give a deep list': deepList,
  exit,
  crash: () => new Promise(() => setTimeout(faults.throw)),
  'wait for ever': () => new Promise(() => {}),
  dawdle: () => sleep(500).then(() => 'dawdle'),
}

/** Gives a number back, and commits the fault that a string names. */
export const obey = (value) => (typeof value === 'string' ? faults[value]() : value)

export function chatter() {
  parentPort.postMessage({ kind: 'done', results: ['not a result'] })
  return typeof require
}

export function log(end) {
  for (let n = 0; n < 200; n++) {
    console.log(n)
    console.error(n)
  }
  process.stdout.write(Buffer.from('é'))
  return faults[end]?.()
}

export function failSeverally() {
  try {
    failAtThree(3)
  } catch (three) {
    const cause = Object.assign(new Error('full', { cause: three }), { name: 'QuotaError', status: 429 })
    throw new AggregateError([three, circularError(), 'plain', () => {}], 'several', { cause })
  }
}
