import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { file, folder } from '../../node/support.js'
import { facets } from '../support.js'

const linesOf = (count, line) => Array.from({ length: count }, (_, id) => `${line(id)}\n`).join('')
const events = () =>
  file(
    linesOf(1500, (id) => `{"id":${id}}`),
    'events.jsonl',
  )
const ends = ({ status, stdout }) => [status, ...stdout.split('\n', 2), stdout.split('\n').at(-2)]

test.each(['csv', 'markdown'])('a late column in %s on standard output names -o and --columns', (format) => {
  const later = file('{"note":"new"}\n', 'later.jsonl')
  expect(facets(['.', events(), later, '--to', format])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"note" .* -o FILE.* --columns/),
  })
  expect(facets(['.', events(), later, '--to', format, '--columns', 'id,note']).stdout).toMatch(/new\W*$/)
})

test('-o takes a field that first comes late', () => {
  const path = join(fs.mkdtempSync(join(folder, 'late-')), 'out.csv')
  const { status } = facets(['map(r => (r.id < 1499 ? r : { ...r, last: true }))', events(), '-o', path])
  expect(ends({ status, stdout: fs.readFileSync(path, 'utf8') })).toEqual([0, 'id,last', '0,', '1499,true'])
})
