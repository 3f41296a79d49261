// The two edits that the plug-in makes: imports in any module, and flags in the package's own.
import MagicString from 'magic-string'

/** A hashbang, comments and directives such as `'use strict'`, which must stay first. */
const PROLOGUE = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[\s\S]*?\*\/|(['"])use [\w ]+\1(?=\s*[;\n/]|$);?)*/

const MODULE_SYNTAX = /(?:^|[;}])\s*(?:import(?:\s+[\w$]|\s*[{*'"])|export(?:\s+[a-z]|\s*[{*]))/m
const COMMONJS_NAMES = /\brequire\s*\(|\bmodule\.exports\b|\bexports\s*[.[,)]/
const COMMENTS_AND_TEMPLATES = /^\s*\/\*[\s\S]*?\*\/|^\s*\/\/.*|`[^`]*`/gm

/** An `import` would lose a CommonJS module's `module.exports`, and would put a plain script in strict mode. */
function needsRequire(path: string, code: string, mayBeScript: boolean): boolean {
  if (/\.m[jt]s$/.test(path)) return false
  const statements = code.replace(COMMENTS_AND_TEMPLATES, '')
  return (
    (mayBeScript || /\.c[jt]s$/.test(path) || COMMONJS_NAMES.test(code)) && !MODULE_SYNTAX.test(statements)
  )
}

export interface Edited {
  code: string
  map?: string
}

/** Loads the files before all else that the module does. They go on a line that is there, so no line moves. */
export function withImports(
  code: string,
  path: string,
  files: string[],
  mayBeScript = false,
): Edited | undefined {
  if (files.length === 0) return undefined
  const specifiers = files.map((file) => JSON.stringify(file))
  // A file that also runs as a plain script may be served as one, where there is no `require`.
  const imports = needsRequire(path, code, mayBeScript)
    ? `if (typeof require === 'function') { ${specifiers.map((file) => `require(${file});`).join('')} }`
    : specifiers.map((file) => `import ${file};`).join('')
  return edited(
    new MagicString(code).appendLeft(PROLOGUE.exec(code)?.[0].length ?? 0, imports),
    path,
    'boundary',
  )
}

/** Puts in the value of each flag that has one. */
export function withFlags(code: string, path: string, flags: Record<string, unknown>): Edited | undefined {
  const text = new MagicString(code).replace(/(typeof )?(__FACETS_\w+__)/g, (whole, isTest, name) => {
    const value = flags[name]
    return value === undefined ? whole : JSON.stringify(isTest ? typeof value : value)
  })
  return text.hasChanged() ? edited(text, path, false) : undefined
}

function edited(text: MagicString, source: string, hires: 'boundary' | false): Edited {
  const map = text.generateMap({ source, hires, includeContent: true })
  return { code: text.toString(), map: map.toString() }
}
