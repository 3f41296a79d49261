import { setTimeout } from 'node:timers/promises'
import { Tuple } from 'facets-ts'
import { expect, test } from 'vitest'

/** Each round frees what the one before left to the finalizers. Gives the heap's size in megabytes. */
async function collect() {
  for (let round = 0; round < 5; round++) {
    await setTimeout(10)
    gc()
  }
  return process.memoryUsage().heapUsed / 1e6
}

const makeTuples = (count, label) => Array.from({ length: count }, (_, index) => Tuple.of(index, label))

test('500,000 dropped tuples of primitives leave the heap as it was', async () => {
  const before = await collect()
  const holder = { tuples: makeTuples(500_000, 'dropped') }
  makeTuples(500_000, 'dropped')
  expect((await collect()) - before).toBeGreaterThan(20)
  holder.tuples = []
  expect((await collect()) - before).toBeLessThan(1)
})

test('a tuple that is held stays identical while those around it are freed', async () => {
  // So many that some share a hash, and are removed from either end of a chain.
  const held = makeTuples(300_000, 'held').filter((tuple) => tuple[0] % 2 === 0)
  await collect()
  expect(held.filter((tuple) => Tuple.of(...tuple) !== tuple)).toEqual([])
})

test('a tuple made again before its finalizer runs stays identical after it', async () => {
  const first = new WeakRef(Tuple.of('again'))
  await setTimeout(0)
  gc()
  expect(first.deref()).toBeUndefined()
  const second = Tuple.of('again')
  await collect()
  expect(Tuple.of('again')).toBe(second)
})

test('an object and a tuple that hold each other are freed', async () => {
  const entangle = (node) => new WeakRef(Object.assign(node, { key: Tuple.of(node) }))
  const node = entangle({})
  await collect()
  expect(node.deref()).toBeUndefined()
})

test('a Map keeps its tuple keys, and a WeakMap only while the tuple itself is held', async () => {
  const [strong, weak, held] = [new Map(), new WeakMap(), Tuple.of('kept')]
  strong.set(Tuple.of('strong'), 1)
  weak.set(held, 2).set(Tuple.of('lost'), 3)
  await collect()
  expect(strong.get(Tuple.of('strong'))).toBe(1)
  expect([weak.get(Tuple.of(...held)), weak.get(Tuple.of('lost'))]).toEqual([2, undefined])
})
