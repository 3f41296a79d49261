import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir, totalmem } from 'node:os'
import { join } from 'node:path'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { heapLimit, usableCores } from '../../src/node/limits.js'

afterEach(() => vi.unstubAllEnvs())

test.each([
  [{ 'cpu.max': '100000 100000\n' }, 1],
  [{ 'cpu.max': '50000 100000\n' }, 1],
  [{ 'cpu.max': 'max 100000\n' }, availableParallelism()],
  [{ 'cpu/cpu.cfs_quota_us': '100000\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 1],
  [{ 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, availableParallelism()],
  [{}, availableParallelism()],
])('the cores under the quota %j', (files, cores) => {
  const folder = mkdtempSync(join(tmpdir(), 'facets-quota-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  mkdirSync(join(folder, 'cpu'))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  expect(usableCores(folder)).toBe(cores)
})

test('the heap follows a size, and a percentage before that', () => {
  vi.stubEnv('NODE_OPTIONS', '--max_old_space_size=64')
  expect(heapLimit()).toBe(64 * 2 ** 20)
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size-percentage=2.5 --max-old-space-size=64')
  expect(heapLimit()).toBe(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 40)
})
