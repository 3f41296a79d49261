import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, rmSync } from 'node:fs'

// By path, because the older compiler that the type tests use also installs a `tsc`.
const compiler = 'node_modules/typescript/bin/tsc'
const command = 'dist/cli/main.js'

rmSync('dist', { recursive: true, force: true })
process.exitCode = spawnSync(process.execPath, [compiler], { stdio: 'inherit' }).status ?? 1
if (existsSync(command)) chmodSync(command, 0o755)
