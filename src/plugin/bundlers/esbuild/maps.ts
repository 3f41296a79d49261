import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import remapping from '@jridgewell/remapping'
import type { Edited } from '../../transform.js'

/** esbuild takes a file's map from its last comment. That of the edit must lead on through any that the file had. */
export function withInlineMap({ code, map }: Edited, original: string, path: string): string {
  if (!map) return code
  const own = { ...map, sources: [basename(path)] }
  const earlier = mapOf(original, path)
  const whole = remapping(own as never, (_, context) => {
    if (context.depth > 1 || !earlier) return null
    context.source = earlier.url
    return earlier.text
  })
  return `${code}\n${MAP_COMMENT}data:application/json;base64,${Buffer.from(whole.toString()).toString('base64')}\n`
}

const MAP_COMMENT = '//# sourceMappingURL='

function mapOf(code: string, path: string): { url: string; text: string } | undefined {
  const comment = code.trimEnd().split('\n').at(-1) as string
  if (!comment.startsWith(MAP_COMMENT)) return undefined
  const url = comment.slice(MAP_COMMENT.length)
  if (url.startsWith('data:'))
    return { url: '', text: Buffer.from(url.split(',')[1] ?? '', 'base64').toString() }
  const file = resolve(dirname(path), url)
  return existsSync(file) ? { url, text: readFileSync(file, 'utf8') } : undefined
}
