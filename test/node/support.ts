import { mkdtempSync, readdirSync, readlinkSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'

export const folder = realpathSync(mkdtempSync(join(tmpdir(), 'facets-')))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

/** Writes a scratch file and gives its path. */
export function file(content, name = 'data.csv') {
  const path = join(folder, name)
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

const windowsBytes = { '€': '\x80', '“': '\x93', '”': '\x94', '„': '\x84' }
const utf16 = (text) => Buffer.from(text, 'utf16le')

export const encoders = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  'Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[€“”„]/g, (sign) => windowsBytes[sign]),
      'latin1',
    ),
}
