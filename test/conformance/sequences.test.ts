import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import * as library from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { checkExpression, isCutShort } from './recorded.js'

describe.each(['core', 'facets'])("Ruby's results in %s.jsonl", (suite) => {
  const lines = readFileSync(new URL(`${suite}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
  const rows = lines.map((line) => JSON.parse(line))

  test('are departed from only where ewise is given unequal lengths', () => {
    const departures = rows.flatMap(({ ours, cases }) => cases.filter((it) => isCutShort(ours, it)))
    expect(departures).toHaveLength(suite === 'facets' ? 11 : 0)
  })

  test.each(rows.map((row) => [row.ours, row]))('%s', async (expression, row) => {
    const evaluate = compileFunction(`with (library) return ${expression}`, ['library', 'xs', 's'])
    expect(await checkExpression(library, row, evaluate)).toEqual([])
  })
})
