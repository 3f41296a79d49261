import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import * as library from 'facets-ts'
import { describe, expect, test } from 'vitest'
import { checkExpression } from './recorded.js'

describe.each(['core', 'facets'])("Ruby's results in %s.jsonl", (suite) => {
  const lines = readFileSync(new URL(`${suite}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
  const rows = lines.map((line) => JSON.parse(line))

  test.each(rows.map((row) => [row.ours, row]))('%s', async (expression, row) => {
    const evaluate = compileFunction(`with (library) return ${expression}`, ['library', 'xs', 's'])
    expect(await checkExpression(library, row, evaluate)).toEqual([])
  })
})
