import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { inProject } from '../scripts/project.js'
import { launchChromium } from './launch-chromium.js'

const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }
const patiently = { timeout: 60_000 }

const browser = await launchChromium()
afterAll(() => browser.close())

/** Serves the built project as plain files, as any static server would, and opens the example. */
async function openExample(headers) {
  const server = createServer((request, response) => {
    const path = inProject(new URL(request.url, 'http://127.0.0.1').pathname)
    const type = existsSync(path) && types[extname(path)]
    response.writeHead(type ? 200 : 404, { ...headers, 'content-type': type || 'text/plain' })
    response.end(type ? readFileSync(path) : '')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const page = await browser.newPage({ locale: 'en-US' })
  onTestFinished(() => page.close().finally(() => server.close()))
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  await page.goto(`http://127.0.0.1:${server.address().port}/examples/csv-summary.html`)
  return { page, errors }
}

test.each([
  ['with no policy', {}],
  ['under a policy that forbids eval', { 'content-security-policy': "default-src 'self'; img-src data:" }],
])('the example page summarizes a picked file %s', async (_, headers) => {
  const { page, errors } = await openExample(headers)
  const pick = (name, buffer) => page.getByLabel('File').setInputFiles({ name, mimeType: 'text/csv', buffer })
  const rowsOf = (name) => () => page.getByRole('table', { name }).locator('tr').allInnerTexts()
  const shows = (...rows) => expect.poll(rowsOf('Summary'), patiently).toEqual(rows)

  await page.getByLabel('File').setInputFiles(inProject('examples/data/orders.csv'))
  await shows('city\trows', 'Lisbon\t5', 'Oslo\t4', 'Zürich\t3')
  await expect.poll(rowsOf('Fields'), patiently).toContain('amount\tnumber\t12\t0\t12\t18.75\t1,250\t237.583')
  await page.getByLabel('Mean of').selectOption('amount')
  await shows('city\trows\tmean amount', 'Lisbon\t5\t113.3', 'Oslo\t4\t456.125', 'Zürich\t3\t153.333')
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()])
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/^city,rows,mean amount\nLisbon,5,113\.3\n/)

  // Enough rows for the library to try to compile its loops, in an old code page, and packed.
  const large = Buffer.from(
    `Preise\r\nOrt;Preis\r\n${'Köln;1,5\r\nKöln;2,5\r\nUlm;4\r\n'.repeat(100_000)}`,
    'latin1',
  )
  await pick('large.csv.gz', gzipSync(large))
  await shows('Ort\trows', 'Köln\t200,000', 'Ulm\t100,000')
  await page.getByLabel('Mean of').selectOption('Preis')
  await shows('Ort\trows\tmean Preis', 'Köln\t200,000\t2', 'Ulm\t100,000\t4')

  await pick('broken.csv', Buffer.from('a,b\n1,2\n3,4\n5,"6\n'))
  await expect.poll(() => page.getByRole('status').innerText(), patiently).toMatch(/^broken\.csv, line 4: /)
  expect(errors).toEqual([])
})
