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
  test.each(['2,2', '12,50', '0,1', '3,0'])('is a number with a warning if %s comes late', async (cell) => {
    for (const count of [1050, 9000]) {
      const { values, warnings } = await column([...Array(count).fill(1), cell, '4,5'])
      expect(values.slice(-2)).toEqual([Number(cell.replace(',', '.')), 4.5])
      expect(warnings).toEqual([expect.stringMatching(`line ${count + 2}: .*"${cell}" is a list`)])
    }
  })

  test('is warned of though another column has lists too', async () => {
    const warnings = []
    const text = `x,y\n1,"1,2"\n${'1,1\n'.repeat(1500)}"2,2",1\n`
    await read(new Blob([text]), { onWarning: (warning) => warnings.push(warning) }).count()
    expect(warnings.at(-1)).toMatch('"2,2" is a list')
  })

  test('is not suspected once a cell has shown a decimal comma', async () => {
    expect((await column([...Array(1500).fill(1), '-0,5', '2,2'])).warnings).toEqual([])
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
    '5-Jan',
    '2024-9',
    '2024-W9',
    'Q4 2023',
    '1 févr. 2024',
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

describe('times of day', () => {
  const noon = Array(9000).fill('12:00')

  test.each([
    [['10:00', '9:00'], 3],
    [['11:00 AM', '01:00 PM'], 2],
    [['59:10', '1:02:03'], 3],
    [['NA', 'NA', '9:05:01'], 4],
    [[...noon, '', '9:00', '8:00', ...noon], 9003],
  ])('that would sort wrongly stay text, with a warning (%#)', async (cells, line) => {
    const warnings = [expect.stringMatching(`line ${line}: .*may not sort by time`)]
    expect(await column(cells)).toEqual({ values: cells, warnings })
  })

  test.each([[['09:00', '21:00']], [noon], [['at 9:00', 'later', '9:00']]])(
    'are not warned of otherwise (%#)',
    async (cells) => {
      expect(await column(cells)).toEqual({ values: cells, warnings: [] })
    },
  )
})

test.each(['31/01/2024', '7'])('one word in most cells of a column with %s is warned of', async (cell) => {
  expect((await column([cell, 'TBD', 'TBD', 'TBD'])).warnings).toEqual([
    expect.stringMatching("missing: 'TBD'"),
  ])
})
