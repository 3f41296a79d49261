import { getSystemErrorMap } from 'node:util'
import { messageOf } from '../../support/errors.js'
import type { Terminal } from '../output/terminal.js'
import { UsageError } from './usage-error.js'

/**
 * Runs the command. Whatever goes wrong, in it or later, becomes one line on standard error and an exit code.
 * `explain` may give a clearer error to report in place of the one that was thrown.
 */
export async function reportingFailures(
  command: () => Promise<unknown>,
  terminal: Terminal,
  explain: (thrown: unknown) => Error | undefined,
): Promise<void> {
  function fail(thrown: unknown): void {
    const error = explain(thrown) ?? thrown
    terminal.say(oneLineOf(error))
    process.exitCode = error instanceof UsageError ? 2 : 1
  }
  function failNow(error: unknown): void {
    fail(error)
    process.exit()
  }
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (error.code !== 'EPIPE') fail(error)
    terminal.clearProgress()
    process.exit()
  })
  process.on('uncaughtException', failNow)
  await command().catch(fail)
  terminal.clearProgress()
}

function oneLineOf(error: unknown): string {
  const { errno, path } = Object(error) as NodeJS.ErrnoException
  const reason = errno && path && getSystemErrorMap().get(errno)?.[1]
  if (reason) return `${path}: ${reason}`
  const message = messageOf(error)
  if (error instanceof RangeError && message === 'Maximum call stack size exceeded') {
    return 'the call stack is full: a value is nested too deeply, or a function in the chain calls itself without end'
  }
  const lines = message.split('\n').map((line) => line.trim())
  return lines.filter(Boolean).join(' ')
}
