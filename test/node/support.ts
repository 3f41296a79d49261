import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll } from 'vitest'

export const folder = realpathSync(mkdtempSync(join(tmpdir(), 'facets-')))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

/** Writes a scratch file and gives its path. */
export function file(content, name = 'data.csv') {
  const path = join(folder, name)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, content)
  return path
}

/** How many descriptors this process holds on a file. Linux only. */
export function timesOpen(path) {
  return readdirSync('/proc/self/fd').filter((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`) === path
    } catch {
      return false
    }
  }).length
}

export const onLinux = process.platform === 'linux'

/** What a sequence gives before it ends or fails. */
export async function outcome(sequence) {
  const values = []
  try {
    for await (const value of sequence) values.push(value)
    return { values }
  } catch (error) {
    return { values, error: error.message.replace(/^.*?, line/, 'line') }
  }
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

/** The encodings that need no option. */
export const encoders = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
}
