import { once } from 'node:events'
import { createServer } from 'node:http'
import { launchChromium } from './launch-chromium.js'

/** Runs a module as a page's own script, served with these headers, and gives the first line that it logs. */
export async function runInChromium(script, headers = {}) {
  const server = createServer((request, response) => {
    const isScript = request.url === '/main.js'
    response.writeHead(200, {
      ...headers,
      'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
    })
    response.end(isScript ? script : '<!doctype html><script type="module" src="/main.js"></script>')
  })
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return await firstLogAt(`http://127.0.0.1:${server.address().port}/`)
  } finally {
    server.close()
  }
}

/** Opens a page, and gives the first line that it logs. */
export async function firstLogAt(url) {
  const browser = await launchChromium()
  try {
    const page = await browser.newPage()
    return await new Promise((resolve, reject) => {
      page.on('console', (message) => message.type() === 'log' && resolve(message.text()))
      page.on('pageerror', reject)
      page.goto(url, { waitUntil: 'commit' }).catch(reject)
    })
  } finally {
    await browser.close()
  }
}
