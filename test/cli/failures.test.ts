import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { describe, expect, test } from 'vitest'
import { file } from '../node/support.js'
import { command, facets, shell, started, success } from './support.js'

test('a closed standard error does not cut the output short', async () => {
  const path = file(`n,m\n1,2\nn,m\n${'3,4\n'.repeat(149_999)}`)
  const child = spawn(process.execPath, [command, 'map(r => r.n)', path])
  child.stderr.destroy()
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'close')])
  expect([status, output.length]).toEqual([0, 300_000])
  expect(facets(['map(r => r.n).take(2)', path]).stderr).toContain('note')
})

test('a folder on standard input is an error', () => {
  expect(shell(`facets 'count()' < .`)).toEqual({
    status: 1,
    stdout: '',
    stderr: 'facets: standard input is a folder, not a file\n',
  })
})

describe('with a small heap', () => {
  const inSmallHeap = (line) => shell(`ulimit -c 0; export NODE_OPTIONS=--max-old-space-size=32; ${line}`)

  test.each([
    [`seq 3000000 | facets 'groupBy(l => l).count()'`, 'groupBy holds its whole input'],
    [
      `facets 'map(l => new URL("a:" + l)).sortBy(u => u.href)' <(seq 3000000)`,
      'sortBy holds its whole input',
    ],
    [`seq 3000000 | gzip -1 | facets 'shuffle()'`, 'shuffle holds its whole input'],
    [`seq 3000000 | facets 'tally()'`, 'tally holds a result for every key'],
    [
      `echo a | facets 'flatMap(() => range(0)).map(String).uniq().count()'`,
      'uniq holds a result for every key',
    ],
    [`echo a | facets 'cycle(1e9).toArray()'`, 'toArray holds its whole input'],
  ])('%s is refused in one line', (line, cause) => {
    const { stdout, stderr, status } = inSmallHeap(line)
    expect([status, stdout]).toEqual([1, ''])
    expect(stderr).toMatch(
      new RegExp(`^facets: out of memory: ${cause}.*summarizeBy.*--max-old-space-size=\\d+\\n$`),
    )
  })

  test('a join names its other side', () => {
    const path = file(Array.from({ length: 1_500_000 }, (_, n) => `{"n":${n}}`).join('\n'), 'many.jsonl')
    expect(
      inSmallHeap(`echo a | facets 'take(1).innerJoin(read("${path}"), () => 1, r => r.n)'`),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^facets: out of memory: innerJoin holds all of its other side.*\n$/),
    })
  })

  test('a JSON value that would fill it names --at', () => {
    const path = file(`{"items":[${'{"a":[1]},'.repeat(1_000_000)}{}]}`, 'large.json')
    expect(inSmallHeap(`facets 'count()' ${path}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--at'),
    })
    expect(inSmallHeap(`facets 'count()' ${path} --at items`)).toEqual(success(1_000_001))
  })

  test('an unclosed quote over millions of short lines is refused', () => {
    const path = file(`a,b\n1,"x\n${'1,2\n'.repeat(1_500_000)}`)
    expect(inSmallHeap(`facets 'count()' ${path}`).stderr).toMatch(
      /^facets: .*line 2: a quote is opened and never closed/,
    )
  })

  test('a sort of plain data goes on past memory', () => {
    // Newer Nodes leave more room for new objects than this whole heap, and their garbage alone can fill it.
    const inProportion = 'NODE_OPTIONS="$NODE_OPTIONS --max-semi-space-size=4"'
    const line = `${inProportion}; seq 1000000 | facets 'sortBy(l => -l).drop(999998)'`
    expect(inSmallHeap(line)).toEqual(success(2, 1))
  })

  test('a job that fits has its own output, messages and exit code', () => {
    const path = file('é\nb\n'.repeat(150_000), 'letters.txt')
    const chain = `tally().map(([l, n]) => { console.error(l); if (l === "b") throw new Error("no b"); return n }).reverse()`
    expect(inSmallHeap(`facets 'uniq().sort()' ${path}`)).toEqual(success('b', 'é'))
    expect(inSmallHeap(`cat ${path} | facets '${chain}'`)).toEqual({
      status: 1,
      stdout: '',
      stderr: 'é\nb\nfacets: no b\n',
    })
  })
})

describe('a chain that holds its input', () => {
  test('runs in the one process', () => {
    const input = 'a\n'.repeat(200_000)
    expect(facets(['toArray().then(all => [all.length, process.ppid])'], { input })).toEqual(
      success(200_000, process.pid),
    )
  })

  test('still prints as lines come, and ends with its input open or its output closed', async () => {
    const { stdin, hasPrinted, result } = started(['uniq().take(2)'])
    stdin.write('a\n')
    await hasPrinted('a')
    stdin.write('a\nb\n')
    expect(await result).toEqual({ status: 0, output: 'a\nb\n' })
    expect(shell(`facets 'uniq()' < <(seq inf) | head -1`)).toEqual(success(1))
  })
})
