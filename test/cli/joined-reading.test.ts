import { describe, expect, test } from 'vitest'
import { file } from '../node/support.js'
import { facets, success } from './support.js'

describe('a join by time', () => {
  const join = (own, other, options = '{}', ...flags) => {
    const [a, b] = [file(`at\n${own}\n`, 'a.csv'), file(`at\n${other}\n`, 'b.csv')]
    return facets([`innerJoin(read(${JSON.stringify(b)}, ${options}), r => r.at).count()`, a, ...flags])
  }

  test.each([
    ['2024-01-31 10:00:00', '31/01/2024 10:00'],
    ['2024-01-31T10:00:00Z', '2024-01-31T10:00:00.000Z'],
    ['2024-01-31', '1/31/2024 0:00'],
  ])('is warned of for %s and %s, and the advice mends it', (own, other) => {
    expect(join(own, other).stderr).toMatch('equal times do not match')
    expect(join(own, other, "{ columns: { at: 'date' } }", '--type', 'at=date')).toEqual(success(1))
  })

  test('is not warned of if both sides are read in one form', () => {
    expect(join('2024-01-31T10:00:00', '31/01/2024 10:00')).toEqual(success(1))
    expect(join('2024-01-31 10:00:00', '31/01/2024 10:00', '{}', '--zone', 'Europe/Oslo')).toEqual(success(1))
  })
})

describe('what may be a list among whole numbers', () => {
  test('is a number, with a warning, to a chain that calculates with it', () => {
    const { stdout, stderr } = facets(['sum(r => r.x)', file('id\tx\na\t12\nb\t12,5\nc\t1\n', 'a.tsv')])
    expect([stdout, stderr]).toEqual(['25.5\n', expect.stringMatching('"12,5" is a list')])
  })

  test.each([1, 2000])('never changes in silence on its way through, below %i rows', (rows) => {
    const last = (cell) =>
      facets([`drop(${rows + 1})`, file(`id,x\n${'a,1\n'.repeat(rows + 1)}b,"${cell}"\n`), '--to', 'csv'])
    expect(last('2,2')).toEqual(success('id,x', 'b,"2,2"'))
    expect(last('0,1').stderr).toMatch('"0,1" is a list')
  })
})
