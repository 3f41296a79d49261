import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { collated, descending, from, fromAsync, range, Tuple } from 'facets-ts'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { sortOnDisk } from '../../src/node/sorting/sort-on-disk.js'
import { spillingSort } from '../../src/node/sorting/spilling.js'
import { openSpool } from '../../src/node/spooling/spool.js'
import { PLAN, WRAP } from '../../src/sequences/engine/chain.js'
import { fieldsOf } from '../../src/support/field-order.js'
import { nextOriginKey, originsOf, setOrigin } from '../../src/support/origin.js'
import { command, run } from '../cli/support.js'
import { folder, onLinux } from './support.js'

const newFolder = () => fs.mkdtempSync(join(folder, 'sort-'))
const numbers = range(0, 5000)
  .map((n) => (n * 7919) % 1009)
  .toArray()

/** The descriptors that this process holds on files of a folder. Linux only. */
const openIn = (directory) =>
  fs
    .readdirSync('/proc/self/fd')
    .map((fd) => `/proc/self/fd/${fd}`)
    .filter((link) => fs.existsSync(link) && fs.readlinkSync(link).startsWith(directory))

describe('sortOnDisk', () => {
  const orMissing = (keys) => fc.oneof({ weight: 5, arbitrary: keys }, fc.constantFrom(null, undefined))
  const small = fc.integer({ min: -3, max: 3 })
  const word = fc.string({ unit: fc.constantFrom('a', 'B', 'é', '😀', '\ud800'), maxLength: 3 })
  const keyKinds = [
    small,
    orMissing(fc.oneof(fc.double(), fc.bigInt())),
    orMissing(word),
    orMissing(fc.date()),
    fc.tuple(word, small.map(descending)),
    fc.array(orMissing(small), { maxLength: 3 }).map(descending),
    word.map((text) => collated(text, 'en')),
    fc.array(fc.nat(3), { maxLength: 3 }).map((parts) => Tuple.from(parts)),
  ]

  test.each(keyKinds.map((keys, kind) => [kind, keys]))(
    'gives the order of sortBy: keys of kind %i',
    (_, keys) => {
      const lists = fc.array(keys, { maxLength: 900, size: 'max' })
      fc.assert(
        fc.property(lists, fc.constantFrom(1, 700, 30_000, 1e9), (list, memory) => {
          const [indexes, key] = [[...list.keys()], (at) => list[at]]
          expect(sortOnDisk(indexes, key, { memory }).toArray()).toEqual(from(indexes).sortBy(key).toArray())
        }),
        { numRuns: 15 },
      )
    },
  )

  test('gives back equal values', () => {
    const values = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      stringUnit: 'binary',
      maxDepth: 3,
    })
    const odd = [
      -0,
      2 ** 31,
      -32_769,
      'x'.repeat(200_000),
      `${'é'.repeat(99)}\udc00`,
      Buffer.of(1),
      Uint8Array.of(2),
    ]
    fc.assert(
      fc.property(fc.array(values), (list) => {
        const all = [...list, ...odd, JSON.parse('{"__proto__":1}'), Tuple.of(1, 'a')]
        expect(sortOnDisk(all, () => 0, { memory: 300 }).toArray()).toStrictEqual(all)
      }),
      { numRuns: 40 },
    )
  })

  test('stores records whose names all differ, and those of another realm', () => {
    const records = range(0, 12_000).map((n) => ({ [`name${n}`]: n }))
    expect(sortOnDisk(records, () => 0, { memory: 1e5 }).toArray()).toEqual(records.toArray())
    const foreign = runInNewContext('[{ a: [new Date(5)] }]')
    expect(sortOnDisk(foreign, () => 0, { memory: 1 }).toArray()).toEqual([{ a: [new Date(5)] }])
  })

  test.each([undefined, nextOriginKey()])(
    'keeps the origin of a record, and what has changed since',
    (key) => {
      const record = { name: 'b', 2024: 3.1 }
      const origin = { table: { fields: ['name', '2024'] }, text: 'a,3.10', values: ['a', 3.1] }
      setOrigin(record, origin, key)
      const [copy] = sortOnDisk([record], () => 0, { memory: 1 })
      expect(copy).not.toBe(record)
      expect(fieldsOf(copy)).toEqual(['name', '2024'])
      expect(originsOf(copy)).toEqual([{ ...origin, values: [expect.any(Symbol), 3.1] }])
      expect(originsOf({ ...copy })).toHaveLength(key ? 1 : 0)
    },
  )

  test.each([undefined, nextOriginKey()])(
    'gives back a record as it was, changed since reading or not',
    (key) => {
      const cell = fc.oneof(
        small,
        fc.double(),
        fc.string({ unit: 'binary', maxLength: 300 }),
        fc.constant(undefined),
      )
      const change = fc.constantFrom(
        (record) => record,
        (record) => Object.assign(record, { b: [1] }),
        (record) => Object.assign(record, { c: undefined }),
        (record) => delete record.b && record,
        (record) => delete record.a && Object.assign(record, { a: 1 }),
      )
      const table = { fields: ['a', 'b'] }
      const row = fc.tuple(cell, cell, fc.string({ maxLength: 300 }), change).map(([a, b, text, changed]) => {
        const record = { a, b }
        setOrigin(record, { table, text, values: [a, b] }, key)
        return changed(record)
      })
      const seen = (record) => [Object.entries(record), originsOf(record).map(({ text }) => text)]
      fc.assert(
        fc.property(fc.array(row), (records) => {
          expect(
            sortOnDisk(records, () => 0, { memory: 1 })
              .map(seen)
              .toArray(),
          ).toEqual(records.map(seen))
        }),
      )
    },
  )

  test('is lazy, calls the key once for each element, runs again, and takes an async source', async () => {
    const seen = []
    const sorted = sortOnDisk(fromAsync(numbers), (n) => seen.push(n) && n, { memory: 9000 })
    expect(seen).toEqual([])
    expect(await sorted.toArray()).toEqual(numbers.toSorted((a, b) => a - b))
    expect(seen).toEqual(numbers)
    expect(await sorted.first()).toBe(0)
  })

  const cyclic = {}
  cyclic.self = [cyclic, cyclic]
  test.each([
    [{ at: new URL('https://example.com') }, 'an instance of URL'],
    [[() => 1], 'a function'],
    [Symbol('s'), 'Symbol(s)'],
    [{ [Symbol('s')]: 1 }, 'an object with a symbol for a key'],
    ['ab'.match(/a/), 'an array of 1 with holes or named fields'],
    [new (class Stack extends Array {})(), 'an array of 0'],
    [cyclic, 'a value that contains itself or is nested too deeply'],
  ])('refuses what it cannot store: %#', (value, what) => {
    expect(() => sortOnDisk([1, value], () => 0).toArray()).toThrow(
      `sortOnDisk cannot store ${what}, which is in the element at index 1`,
    )
  })

  test('refuses bad keys and arguments', () => {
    expect(() => sortOnDisk([1], () => ({ compareTo: () => 0 })).toArray()).toThrow('in the key at index 0')
    expect(() => sortOnDisk([1, 'a'], (x) => x, { memory: 1 }).toArray()).toThrow('cannot compare')
    expect(() => sortOnDisk([{}, {}], (row) => -row.n).toArray()).toThrow('got NaN for every key')
    expect(() => sortOnDisk(5, (x) => x)).toThrow('needs an iterable')
    expect(() => sortOnDisk([], 7)).toThrow('needs a function')
    expect(() => sortOnDisk([], (x) => x, { memory: '1GB' })).toThrow('a number of bytes')
    expect(() =>
      sortOnDisk([1], (x) => x, { memory: 1, directory: join(folder, 'absent') }).toArray(),
    ).toThrow(/cannot write a temporary file in .*absent \(ENOENT\)/)
  })

  describe.runIf(onLinux)('its temporary file', () => {
    test('is private, and is freed on success, an early stop and a failure', async () => {
      const directory = newFolder()
      const sort = (items, key = (n) => n) => sortOnDisk(items, key, { memory: 2000, directory })
      for (const _ of sort(numbers)) {
        expect(openIn(directory).map((link) => fs.statSync(link).mode & 0o777)).toEqual([0o600])
        expect(fs.readdirSync(directory)).toEqual([])
        break
      }
      expect(sort(numbers).count()).toBe(numbers.length)
      expect(await sort(fromAsync(numbers)).first()).toBe(0)
      expect(() => sort([...numbers, null], (n) => n.valueOf()).count()).toThrow(TypeError)
      await expect(sort(fromAsync([...numbers, 'a'])).count()).rejects.toThrow('cannot compare')
      expect(openIn(directory)).toEqual([])
    })

    const program = (directory, each = '') => `
      import { range } from 'facets-ts'
      import { sortOnDisk } from 'facets-ts/node'
      sortOnDisk(range(0, 1e12), (n) => { ${each}; return n }, { memory: 1e5, directory: ${JSON.stringify(directory)} }).count()`

    test('is gone after Ctrl-C', async () => {
      const directory = newFolder()
      const code = program(directory, 'if (n === 1e4) { console.log(); for (;;); }')
      const child = spawn(process.execPath, ['--input-type=module', '-e', code])
      await once(child.stdout, 'data')
      child.kill('SIGINT')
      expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
      expect(fs.readdirSync(directory)).toEqual([])
    })

    test('says when there is no room for it', () => {
      const directory = newFolder()
      const command = 'ulimit -f 100; exec "$0" --input-type=module -e "$1"'
      const { stderr } = spawnSync('sh', ['-c', command, process.execPath, program(directory)])
      expect(String(stderr)).toContain(
        `the disk is full: no space is left for a temporary file in ${directory}`,
      )
    })
  })
})

describe('spillingSort', () => {
  const spilling = (chain) => chain[WRAP]({ ...chain[PLAN], recipe: spillingSort(chain[PLAN], 1e5) })
  const table = range(0, 200).toArray()
  const link = new URL('https://example.com')
  const padding = 'x'.repeat(200)
  const records = numbers.slice(0, 2000).map((n, at) => ({ n, at, link, table, padding }))

  test.each([
    ['sortBy', (rows) => rows.sortBy((row) => descending(row.n))],
    ['sort', (rows) => rows.sort((a, b) => a.n - b.n)],
  ])('%s gives the same order, and keeps in memory what is shared or not plain', (_, sort) => {
    const sorted = spilling(sort(from(records))).toArray()
    expect(sorted.map(({ at }) => at)).toEqual([...sort(from(records))].map(({ at }) => at))
    expect(records).not.toContain(sorted[0])
    expect(sorted.every((row) => row.link === link)).toBe(true)
    expect(sorted.filter((row) => row.table !== table)).toHaveLength(1)
  })

  test('gives the elements themselves if they are few, and leaves other steps alone', () => {
    expect(spilling(from(records.slice(0, 9)).sortBy((row) => row.at)).first()).toBe(records[0])
    expect(spillingSort(from(records).reverse()[PLAN])).toBeUndefined()
    expect(spillingSort(from(numbers).sort().take(3)[PLAN].previous)).toBeUndefined()
  })
})

describe('the command', () => {
  const path = join(folder, 'long.csv')
  const rows = range(0, 199_999)
    .map((n) => [`k${(n * 31) % 97}`, `${n % 7}.50`, String(n).padEnd(200, 'x')])
    .toArray()
  const text = (rows) => `key,2024,note\n${rows.join('\n')}\n`

  function sort(heap, TMPDIR) {
    fs.writeFileSync(path, text(rows))
    const out = join(newFolder(), 'sorted.csv')
    const args = [
      `--max-old-space-size=${heap}`,
      // V8 counts this room for new objects in its limit, but a sort must not plan on it.
      '--max-semi-space-size=256',
      command,
      'sortBy(r => [r.key, descending(r[2024])])',
      path,
      '--to=csv',
      '-o',
      out,
    ]
    const { stderr } = run(process.execPath, args, { env: { TMPDIR } })
    return (
      stderr ||
      fs.readFileSync(out, 'utf8') ===
        text(
          from(rows)
            .sortBy(([key, n]) => [key, -n])
            .toArray(),
        )
    )
  }

  test('sorts a file that is larger than its heap, and keeps spellings and the order of columns', () => {
    const directory = newFolder()
    expect(sort(40, directory)).toBe(true)
    expect(fs.readdirSync(directory)).toEqual([])
  })

  test('needs no temporary folder for a file that fits in memory', () => {
    expect(sort(500, join(folder, 'absent'))).toBe(true)
    expect(sort(40, join(folder, 'absent'))).toMatch(/^facets: cannot write a temporary file.*TMPDIR.*\n$/)
  })
})

test('spools that share a file keep their rows apart', () => {
  const spools = [openSpool(), openSpool()]
  const rows = numbers.map((n) => [n, 'x'.repeat(n % 100)])
  for (const [at, row] of rows.entries()) spools[at % 2].add([row])
  for (const [side, spool] of spools.entries()) {
    expect([...spool.lists()]).toEqual(rows.filter((_, at) => at % 2 === side))
    spool.close()
  }
})
