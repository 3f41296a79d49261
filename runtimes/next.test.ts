// A Next.js application, built by Turbopack and by webpack, each with the plug-in and without it.
import { execFile } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { preview } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { inProject } from '../scripts/project.js'
import { textOfUnused } from '../test/package/plugin-project.js'
import { writeFiles } from '../test/package/scratch.js'
import { firstLogAt } from './chromium.js'

const files = {
  'package.json': '{ "private": true }',
  'next.config.mjs': `import { turbopack, webpack } from 'facets-ts/plugin'
    const isOn = process.env.FOLDER.endsWith('plugin')
    export default {
      output: 'export',
      distDir: process.env.FOLDER,
      trailingSlash: true,
      turbopack: { root: ${JSON.stringify(inProject('runtimes'))}, rules: isOn ? turbopack({ compile: false }) : {} },
      webpack(config) {
        if (isOn) config.plugins.push(webpack({ compile: false }))
        config.cache = false
        return config
      },
    }`,
  'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>',
  'app/page.jsx': `'use client'
    import { from } from 'facets-ts'
    export default function Page() {
      const total = from([1, 2, 3]).select((n) => n > 1).map((n) => n * 2).sum()
      return <p ref={() => console.log(total)}>total {total}</p>
    }`,
  'app/pairs/page.jsx': `'use client'
    import { from } from 'facets-ts'
    import { pairsOf } from '../../lib/pairs.js'
    export default function Page() {
      const pairs = pairsOf(from([1, 2, 3]))
      return <p ref={() => console.log(pairs)}>{pairs}</p>
    }`,
  'lib/pairs.js': 'export const pairsOf = (numbers) => JSON.stringify(numbers.eachCons(2))',
}

// It is within runtimes/, where Next.js is installed, because Turbopack reads nothing outside of one root.
const cwd = mkdtempSync(inProject('runtimes', 'scratch-'))
afterAll(() => rmSync(cwd, { recursive: true }))
writeFiles(cwd, files)
for (const path of ['package.json', 'dist'])
  cpSync(inProject(path), join(cwd, 'node_modules/facets-ts', path), { recursive: true })

function build(bundler, folder) {
  const next = inProject('runtimes/node_modules/next/dist/bin/next')
  const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1', FOLDER: folder }
  return promisify(execFile)(process.execPath, [next, 'build', `--${bundler}`], { cwd, env })
}

/** The text of the scripts that a page loads. */
function scriptsOf(folder, page) {
  const html = readFileSync(join(cwd, folder, page), 'utf8')
  const paths = new Set(html.match(/static\/chunks\/[^"\\]+\.js/g))
  return Array.from(paths, (path) => readFileSync(join(cwd, folder, '_next', path), 'utf8')).join('')
}

describe.each(['turbopack', 'webpack'])('with %s', (bundler) => {
  const [plain, built] = [`${bundler}-plain`, `${bundler}-plugin`]
  beforeAll(async () => {
    await build(bundler, plain)
    await build(bundler, built)
  })

  test('the pages work on the server and in a browser', async () => {
    expect(readFileSync(join(cwd, built, 'index.html'), 'utf8')).toContain('total <!-- -->10')
    const options = { configFile: false, root: cwd, build: { outDir: built }, preview: { host: '127.0.0.1' } }
    const server = await preview(options)
    onTestFinished(() => server.close())
    const [url] = server.resolvedUrls.local
    expect([await firstLogAt(url), await firstLogAt(`${url}pairs/`)]).toEqual(['10', '[[1,2],[2,3]]'])
  })

  test('the scripts of Next.js itself do not grow', () => {
    expect(scriptsOf(built, '404.html').length).toBeLessThanOrEqual(scriptsOf(plain, '404.html').length)
  })

  test('a page whose chain is compiled has no engine', () => {
    expect([plain, built].map((folder) => scriptsOf(folder, 'index.html').includes('`Seq('))).toEqual([
      true,
      false,
    ])
  })

  test('a page has only the operations that the program names', () => {
    expect(scriptsOf(plain, 'pairs/index.html').includes(textOfUnused)).toBe(true)
    expect(scriptsOf(built, 'pairs/index.html').includes(textOfUnused)).toBe(false)
  })
})
