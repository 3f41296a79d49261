import { threadId } from 'node:worker_threads'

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
