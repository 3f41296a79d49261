import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** The oldest TypeScript that the published types support, and the newest. */
export const compilers = ['typescript-5.4', 'typescript']

export function tsc(compiler, args, options = {}) {
  const program = fileURLToPath(new URL(`../../node_modules/${compiler}/bin/tsc`, import.meta.url))
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    encoding: 'utf8',
    ...options,
  })
  return { status, output: stdout + stderr }
}
