import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const installed = (name) =>
  fileURLToPath(new URL(`../../runtimes/node_modules/.bin/${name}`, import.meta.url))

const runtimes = {
  node: { product: 'Node', program: process.execPath, flags: ['--expose-gc'] },
  'node-24': { product: 'Node', program: installed('node'), flags: ['--expose-gc'] },
  bun: { product: 'Bun', program: installed('bun'), flags: [] },
}

export const runtimeNames = Object.keys(runtimes)

export function runtimeNamed(name) {
  const runtime = runtimes[name]
  if (!runtime) throw new Error(`There is no runtime "${name}". Choose from: ${runtimeNames.join(', ')}`)
  if (!existsSync(runtime.program))
    throw new Error(`${name} is not installed. Run: npm run setup -- runtimes`)
  const version = execFileSync(runtime.program, ['--version'], { encoding: 'utf8' }).trim().replace(/^v/, '')
  return { ...runtime, name, label: `${runtime.product} ${version}` }
}
