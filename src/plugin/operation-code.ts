import { readFileSync } from 'node:fs'
import { ownFolder } from './files.js'

/** The code that the package's build has written for an operation, in `scripts/build/operations.js`. */
interface OperationCode {
  /** What the check of its call needs to know. */
  readonly facts: string
  /** Put it on `Seq`. They use `allowAsync`, and the namespace `parts$`. */
  readonly statements: string[]
}

let table: Record<string, OperationCode> | undefined

export function codeOfOperation(name: string): OperationCode {
  table ??= JSON.parse(readFileSync(`${ownFolder}plugin/operations.json`, 'utf8'))
  return table?.[name] as OperationCode
}
