import { read, sniff } from 'facets-ts/io'
import { describe, expect, test } from 'vitest'

/** The values of a column with these cells, and the warnings about it. */
async function column(cells) {
  const warnings = []
  const text = `id,x\n${cells.map((cell) => `1,"${cell}"\n`).join('')}`
  const records = read(new Blob([text]), { onWarning: (warning) => warnings.push(warning) })
  return { values: await records.map(({ x }) => x).toArray(), warnings }
}

describe('a list among whole numbers', () => {
  test.each([1050, 1500])('is refused below %i of them', async (count) => {
    await expect(column([...Array(count).fill(1), '2,2'])).rejects.toThrow('unless it is a list')
  })

  test('is refused though another column has lists too', async () => {
    const text = `x,y\n1,"1,2"\n${'1,1\n'.repeat(1500)}"2,2",1\n`
    await expect(read(new Blob([text]), { onWarning() {} }).count()).rejects.toThrow('unless it is a list')
  })

  test('is warned of if it more likely has a decimal comma', async () => {
    const warnings = [expect.stringMatching('"0,1" is a list')]
    expect(await column([2, '0,1', 4])).toEqual({ values: [2, 0.1, 4], warnings })
  })
})

test.each([1050, 1500])('a comma below %i rows settles an ambiguous cell above', async (count) => {
  const { values } = await column(['1,234', ...Array(count).fill(1), '2,5'])
  expect([values[0], values.at(-1)]).toEqual([1.234, 2.5])
})

describe('dates that stay text', () => {
  test.each([
    '31/Oct/2023:10:00:00 +0000',
    '2023-Oct-31',
    'Oct 31, 23',
    'Oct-23',
    '10/2023',
    '31-OCT-23 09.00.00 AM',
    '2023年10月31日',
  ])('are warned of: %s', async (cell) => {
    expect(await column([cell])).toEqual({
      values: [cell],
      warnings: [expect.stringMatching('sort by date')],
    })
  })

  test.each(['Mark 12', '12 Market St', 'Junior 7', '3/4'])('do not include %s', async (cell) => {
    expect((await column([cell])).warnings).toEqual([])
  })

  test.each(['2024-13-01', '2023-02-29', '0000-00-00'])('include a late %s', async (cell) => {
    for (const count of [1050, 9000]) {
      const days = Array(count).fill('2024-02-29')
      const { warnings } = await column([...days, cell, ...days])
      expect(warnings).toEqual([expect.stringMatching(`line ${count + 2}: .*${cell}`)])
    }
  })
})

test('sniff tells of a row of totals that would stop the reading', async () => {
  const table = new Blob(['a,b\nx,1\ny,2\nTotal,3\n'])
  expect((await sniff(table)).warnings).toEqual([expect.stringMatching('line 4: .*totals')])
  expect((await sniff(table, { totals: 'skip' })).warnings).toEqual([])
})
