import { mkdirSync } from 'node:fs'
import { relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { csvAsync, read, sniff, write } from 'facets-ts/node'
import { describe, expect, test } from 'vitest'
import { file, folder } from '../support.js'

const numbersIn = (source) =>
  read(source)
    .map(({ n }) => n)
    .toArray()

describe('a folder or a pattern', () => {
  file('n\n3', 'logs/b/2.csv')
  file(gzipSync('n\n2'), 'logs/a/9.csv.gz')
  file('n\n1', 'logs/a/10.csv')
  file('{"n":4}', 'logs/c.jsonl')
  for (const name of ['README.md', '_SUCCESS', '_manifest.json', '.hidden.csv', '_temporary/0.csv'])
    file('n\n0', `logs/${name}`)

  test.each([
    ['logs', [1, 2, 3, 4]],
    ['logs/', [1, 2, 3, 4]],
    ['logs/[ab]/*.csv', [1, 3]],
    ['logs/**/*.{gz,jsonl}', [2, 4]],
    ['logs/?/2.csv', [3]],
  ])('%s stands for its files, in the order of their paths', async (path, numbers) => {
    expect(await numbersIn(`${folder}/${path}`)).toEqual(numbers)
    expect(await numbersIn(`${relative('.', folder)}/${path}`)).toEqual(numbers)
  })

  test('may stand in a list, and is listed anew by each run', async () => {
    const records = read([`${folder}/logs/b`, `${folder}/later/*.csv`], { fileColumn: 'file' })
    await expect(records.count()).rejects.toThrow(`no file matches ${folder}/later/*.csv`)
    const later = file('n\n5', 'later/a.csv')
    expect(await records.map(({ file }) => file).toArray()).toEqual([`${folder}/logs/b/2.csv`, later])
  })

  test('with no files is an error', async () => {
    mkdirSync(`${folder}/empty`)
    await expect(numbersIn(`${folder}/empty`)).rejects.toThrow('has no files to read')
  })

  test('is not seen in the name of a file that is there', async () => {
    file('n\n1', 'odd/a1.csv')
    expect(await numbersIn(file('n\n2', 'odd/a[1].csv'))).toEqual([2])
    file('n\n3', 'odd (old) [2]/a.csv')
    expect(await numbersIn(`${folder}/odd (old) [2]`)).toEqual([3])
  })

  test('keeps data whose name starts with _, and is refused if JSON may only describe the rest', async () => {
    file('n\n1', 'marked/_id=1/a.csv')
    file('n\n2', 'marked/_other.csv')
    expect(await numbersIn(`${folder}/marked`)).toEqual([1, 2])
    file('{"title":"About the data"}', 'marked/datapackage.json')
    await expect(numbersIn(`${folder}/marked`)).rejects.toThrow('with a pattern')
  })

  test('of text files gives their lines', async () => {
    file('a\n', 'text/1.log')
    file('b\n', 'text/2.log')
    expect(await read(`${folder}/text`, { format: 'lines' }).toArray()).toEqual(['a', 'b'])
  })

  test('is sniffed by its first file', async () => {
    expect((await sniff(`${folder}/logs/a`)).columns).toMatchObject([{ name: 'n', type: 'number' }])
  })
})

describe('a folder named like city=Oslo', () => {
  file('n\n1', 'hive/year=2024/city=Oslo/part.csv')
  file('n\n2', 'hive/year=2025/city=S%C3%A3o%2FPaulo/part.csv')
  file('n\n3', 'hive/year=2025/city=__HIVE_DEFAULT_PARTITION__/part.csv')
  const hive = `${folder}/hive`

  test('gives a column, of the type that its values have together', async () => {
    expect(await read(hive).toArray()).toStrictEqual([
      { n: 1, year: 2024, city: 'Oslo' },
      { n: 2, year: 2025, city: 'São/Paulo' },
      { n: 3, year: 2025, city: undefined },
    ])
    file('n\n1', 'months/month=09/a.csv')
    file('n\n1', 'months/month=10/a.csv')
    expect(await read(`${folder}/months`).last()).toEqual({ n: 1, month: '10' })
  })

  test('does so for one file, and follows the options', async () => {
    const path = `${hive}/year=2024/city=Oslo/part.csv`
    expect(await read(path, { columns: { year: 'text' } }).first()).toEqual({
      n: 1,
      year: '2024',
      city: 'Oslo',
    })
    expect(await read(path, { only: ['city'] }).first()).toStrictEqual({ city: 'Oslo' })
    expect(await read(path, { infer: false }).first()).toEqual({ n: '1', year: '2024', city: 'Oslo' })
    expect(await csvAsync(path).first()).toEqual({ n: '1' })
  })

  test('does so in every format of records, and gives way to a field that the file has', async () => {
    file('{"n":1}\n{"n":2,"k":"own"}', 'mixed/k=1/a.jsonl')
    await write(file('', 'mixed/k=2/a.parquet'), [{ n: 3 }])
    file('n,k\n4,9', 'mixed/k=3/a.csv')
    expect(
      await read(`${folder}/mixed`)
        .map(({ k }) => k)
        .toArray(),
    ).toEqual([1, 'own', 2, 9])
  })

  test('reads back what a split output wrote', async () => {
    const records = [
      { n: 1, day: '2024-03-05', city: 'A/B=c' },
      { n: 2, day: '2024-03-06', city: undefined },
    ]
    await write(`${folder}/out/day={day}/city={city}/part.csv`, records)
    expect(await read(`${folder}/out`).toArray()).toEqual(records)
  })
})
