import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { onTestFinished, vi } from 'vitest'

export const command = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))
const cwd = fileURLToPath(new URL('../../examples/data', import.meta.url))
const { COLUMNS: _, ...environment } = process.env

export function run(program, args, { input = '', env = {} } = {}) {
  const options = { cwd, input, env: { ...environment, ...env }, encoding: 'utf8', timeout: 60_000 }
  const { status, stdout, stderr } = spawnSync(program, args, options)
  return { status, stdout, stderr }
}

/** Runs the command to its end, in the folder of sample files. */
export const facets = (args, options?) => run(process.execPath, [command, ...args], options)

/** Runs a shell line in which `facets` is the command. */
export const shell = (line) =>
  run('bash', ['-c', `set -o pipefail; facets() { "${process.execPath}" "${command}" "$@"; }; ${line}`])

export const success = (...lines) => ({
  status: 0,
  stdout: lines.map((line) => `${line}\n`).join(''),
  stderr: '',
})

/** Starts the command with its standard input held open. */
export function started(args) {
  const child = spawn(process.execPath, [command, ...args], { cwd, env: environment })
  onTestFinished(() => void child.kill())
  let output = ''
  child.stdout.on('data', (chunk) => {
    output += chunk
  })
  child.stdin.on('error', () => {})
  return {
    stdin: child.stdin,
    hasPrinted: (text) => vi.waitUntil(() => output.includes(text), 60_000),
    result: once(child, 'close').then(([status]) => ({ status, output })),
  }
}
