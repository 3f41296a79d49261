// PICTURE=1 npm run test:runtimes -- example-page also saves docs/playground.png.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { samples } from '../examples/playground/samples.js'
import { inProject } from '../scripts/project.js'
import { launchChromium } from './launch-chromium.js'

const server = spawn(process.execPath, [inProject('examples/playground/serve.js')])
const [address] = /http\S+/.exec(await once(server.stdout, 'data'))
const browser = await launchChromium()
afterAll(() => browser.close().finally(() => server.kill()))

/** Opens the page. Each action waits for the jobs that it starts. */
async function openPlayground(options) {
  const page = await browser.newPage(options)
  page.setDefaultTimeout(120_000)
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  const button = (name) => page.getByRole('button', { name, exact: true })
  const idle = () => button('Stop').and(page.locator(':disabled')).waitFor()
  const panel = (name) => () =>
    page.getByRole('region', { name }).evaluate((section) => {
      const texts = (parent, selector) =>
        [...parent.querySelectorAll(selector)].map((node) => node.textContent)
      const [status, error] = texts(section, 'p')
      const rows = [...section.querySelectorAll('tr')].map((row) => texts(row, 'th, td').join('\t').trimEnd())
      return { status, error, notes: texts(section, 'li'), rows }
    })
  const type = async (label, text) => {
    await page.getByLabel(label).fill(text)
    await page.keyboard.press('Enter')
  }
  const [fields, result] = [panel('describe()'), panel('Result')]
  await page.goto(address)
  await button('Median').waitFor()
  await idle()
  return {
    page,
    button,
    idle,
    fields,
    result,
    start: (chain) => type('Chain', chain),
    run: (chain) => type('Chain', chain).then(idle).then(result),
    setOptions: (options) => type('Options', options).then(idle),
    async pick(name, content) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open a file…').click()])
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) })
      await expect.poll(() => page.getByLabel('File').inputValue()).toBe(name)
      await idle()
    },
    async download(format) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(`Download ${format}`).click()])
      return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') }
    },
  }
}

test('it opens on a sample that is described and summed', async () => {
  const { fields, result } = await openPlayground()
  expect((await fields()).rows).toContain('amount\tnumber\t12\t0\t12\t18.75\t1250\t237.583333')
  expect((await result()).rows.slice(0, 2)).toEqual(['city\tproduct\tvalue', 'Oslo\tCoffee\t1680'])
})

test.each(Object.entries(samples))('every example chain of %s gives rows', async (name, { chains }) => {
  const { page, button, idle, fields, result } = await openPlayground()
  await page.getByLabel('File').selectOption(name)
  for (const [title, chain] of Object.entries(chains)) {
    await button(title).click()
    await idle()
    expect(await page.getByLabel('Chain').inputValue()).toBe(chain)
    for (const { error, notes, rows } of [await fields(), await result()]) {
      expect({ error, notes }, title).toEqual({ error: '', notes: [] })
      expect(rows.length, title).toBeGreaterThan(1)
    }
  }
})

test('it shows a result of any shape', async () => {
  const { run } = await openPlayground()
  const shapes = {
    'count()': ['value', '12'],
    'first().then(r => r.city)': ['value', 'Lisbon'],
    '.map(({ city, paid }) => ({ city, paid })).first();': ['city\tpaid', 'Lisbon\ttrue'],
    'tally(r => r.year).toMap()': ['key\tvalue', '2024\t6', '2025\t6'],
    'summarizeBy(r => r.city, g => ({ n: g.count() })).first()': ['key\tn', 'Lisbon\t5'],
    'pivot(r => r.city, r => r.year, g => g.count()).take(1)': ['key\t2024\t2025', 'Lisbon\t2\t3'],
    "map(({ city }) => ({ city })).take(1).leftJoin(read('cities.json', { at: 'data.items' }), r => r.city, c => c.name)":
      ['city\tname\tpeople', 'Lisbon\tLisbon\t545'],
    'take(1).map(r => ({ at: new Date(r.day), ids: new Set([1n]), constructor: null }))': [
      'at\tids\tconstructor',
      '2024-01-15T00:00:00.000Z\t["1"]',
    ],
  }
  for (const [chain, rows] of Object.entries(shapes))
    expect(await run(chain), chain).toMatchObject({ error: '', rows })
  for (const chain of ['reject(() => true)', 'find(() => false)'])
    expect(await run(chain), chain).toMatchObject({ status: 'No rows', error: '', rows: [] })
})

test('bars are to scale, on both sides of zero, for any column of numbers', async () => {
  const { page, pick, run } = await openPlayground()
  const bars = () =>
    page.locator('.bar div').evaluateAll((all) => all.map(({ style }) => [style.marginLeft, style.width]))
  await pick('change.csv', 'name,up,count\na,30,1\nb,-10,4\nc,,2\n')
  expect(await bars()).toEqual([])
  await page.getByRole('combobox', { name: 'Bars' }).selectOption('Bars of up')
  expect(await bars()).toEqual([
    ['25%', '75%'],
    ['0%', '25%'],
    ['25%', '0%'],
  ])
  await run('map(r => [r.name, r.count])')
  expect((await bars()).map(([, width]) => width)).toEqual(['25%', '100%', '50%'])
})

test('an error takes the place of the result, until the next chain', async () => {
  const { button, run } = await openPlayground()
  const mistakes = {
    'select(r =>': /^JavaScript cannot read the chain/,
    'cuont()': /cuont is not a function/,
    count: /ends in a function/,
    'map(r => r.no.such)': /reading 'such'/,
    "chain(read('absent.csv'))": /a file in the list, but got absent\.csv/,
  }
  for (const [chain, error] of Object.entries(mistakes))
    expect(await run(chain), chain).toMatchObject({ error: expect.stringMatching(error), rows: [] })
  expect(await button('Download CSV').isDisabled()).toBe(true)
  expect(await run('count()')).toMatchObject({ error: '', rows: ['value', '12'] })
})

test('a doubt names an option that settles it, and the download keeps the cells as they were read', async () => {
  const { page, pick, run, setOptions, download, fields, result } = await openPlayground()
  const text = 'day;price\n01/02/2024;1,50\n03/04/2024;2,00\n'
  await pick('prices.csv', text)
  const advice = expect.stringContaining("{ dateOrder: 'dmy' }")
  expect(await fields()).toMatchObject({ status: '2 fields', notes: [advice] })
  expect(await result()).toMatchObject({ error: advice, rows: [] })

  await setOptions('{ dateOrder: ')
  expect((await result()).error).toMatch(/^JavaScript cannot read the options/)
  await setOptions("{ dateOrder: 'dmy' }")
  expect(await fields()).toMatchObject({ error: '', notes: [] })
  expect((await run('map(r => ({ ...r }))')).rows[1]).toBe('2024-02-01\t1.5')

  await page.getByLabel('Chain').fill('take(0) // typed, but not run')
  expect(await download('CSV')).toEqual({ name: 'prices-result.csv', text })
  expect((await download('JSON Lines')).text).toBe(
    '{"day":"2024-02-01","price":1.5}\n{"day":"2024-04-03","price":2}\n',
  )
})

test("a dropped file's text stays text, wherever it is shown", async () => {
  const { page, idle, run, fields, result } = await openPlayground()
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer()
    transfer.items.add(new File(['<b>name</b>,<b>n</b>,<b>day</b>\n<b>x</b>,1,01/02/2024\n'], '<b>.csv'))
    return transfer
  })
  const hasNoMarkup = async () => expect(await page.locator('b').count()).toBe(0)
  await page.dispatchEvent('body', 'drop', { dataTransfer })
  await idle()
  expect((await fields()).notes[0]).toContain('<b>day</b>')
  expect((await result()).error).toMatch(/^<b>\.csv.*<b>day<\/b>/)
  await hasNoMarkup()
  await page.getByLabel('Options').fill("dateOrder: 'dmy'")
  const { rows } = await run("map(({ '<b>day</b>': day, ...rest }) => rest)")
  expect(rows).toEqual(['<b>name</b>\t<b>n</b>', '<b>x</b>\t1'])
  expect(await page.locator('#bars :checked').textContent()).toBe('Bars of <b>n</b>')
  await hasNoMarkup()
})

test('it shows the start of a large result, and downloads all of it', async () => {
  const { pick, run, setOptions, download, result } = await openPlayground()
  // Enough rows for the library to compile its loops, in an old code page, and packed.
  const text = `Ort;Preis\n${'Köln;1,5\nKöln;2,5\nUlm;4\n'.repeat(100_000)}`
  await pick('large.csv.gz', gzipSync(Buffer.from(text, 'latin1')))
  await setOptions("{ encoding: 'windows-1252' }")
  expect(await result()).toMatchObject({
    error: '',
    status: 'Only the first 100 rows',
    rows: { length: 101 },
  })
  expect((await download('CSV')).text === text).toBe(true)
  expect((await run('summarizeBy(r => r.Ort, g => g.mean(r => r.Preis))')).rows[1]).toBe('Köln\t2')
  expect((await run('groupBy(r => r.Ort)')).rows[1]).toMatch(/^Köln\t\[\{"Ort".{193}…$/)
  expect((await run('partition(r => r.Preis > 2)')).status).toBe('2 rows, and only the first 60 columns')
  expect((await run('cycle()')).status).toBe('Only the first 100 rows')
})

test('Stop, or a new chain, ends a chain that would never finish', async () => {
  const { page, button, start, run, result } = await openPlayground()
  const endless = 'map(() => { for (;;); })'
  await start(endless)
  expect((await result()).status).toBe('Running…')
  await button('Stop').click()
  expect(await result()).toMatchObject({ status: 'Stopped.', rows: [] })
  await start(endless)
  expect((await run('count()')).rows).toEqual(['value', '12'])

  await run('cycle()')
  await button('Download CSV').click()
  await page.getByText(/^Writing… \d+ MB/).waitFor()
  await button('Stop').click()
  expect((await result()).status).toBe('Stopped. Only the first 100 rows')
  await expect.poll(() => page.workers(), { timeout: 60_000 }).toEqual([])
})

test.each(['SNAPPY', 'GZIP'])('it reads Parquet that is compressed with %s', async (codec) => {
  const { pick, result } = await openPlayground()
  const columnData = [{ name: 'fruit', data: ['pear', 'plum'] }]
  await pick('fruit.parquet', parquetWriteBuffer({ columnData, codec, compressors: { GZIP: gzipSync } }))
  expect(await result()).toMatchObject({ error: '', rows: ['fruit', 'pear', 'plum'] })
})

test('no chain can reach another server, and the server gives only what the page needs', async () => {
  let requests = 0
  const other = createServer((_, response) => response.end(String(++requests)))
  await once(other.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => other.close())
  const { run } = await openPlayground()
  const { error } = await run(`map(() => fetch('http://127.0.0.1:${other.address().port}/'))`)
  expect({ error, requests }).toEqual({ error: 'Failed to fetch', requests: 0 })
  for (const path of ['package.json', 'examples/..%2Fpackage.json', 'examples/absent.js'])
    expect((await fetch(address + path)).status, path).toBe(404)
})

test('it fits a narrow screen, and works by keyboard', async () => {
  const { page, idle, result } = await openPlayground({ viewport: { width: 320, height: 600 } })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  await page.getByLabel('Chain').fill('take(2)')
  await page.keyboard.press('Shift+Enter')
  await page.keyboard.type('.count()')
  expect(await page.getByLabel('Chain').inputValue()).toBe('take(2)\n.count()')
  await page.keyboard.press('Tab')
  await page.keyboard.press('Space')
  await idle()
  expect((await result()).rows).toEqual(['value', '2'])
})

test.runIf(process.env.PICTURE)('its picture is small', async () => {
  const { default: png } = await import('upng-js')
  const { page } = await openPlayground({ viewport: { width: 1300, height: 100 }, deviceScaleFactor: 2 })
  const shot = png.decode(await page.screenshot({ fullPage: true }))
  const picture = png.encode(png.toRGBA8(shot), shot.width, shot.height, 32)
  expect(picture.byteLength).toBeLessThan(80_000)
  writeFileSync(inProject('docs/playground.png'), Buffer.from(picture))
})
