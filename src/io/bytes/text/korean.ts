// The labels "euc-kr" and "windows-949" both stand for Windows-949. Node decodes only its older part, KS X 1001.
import { type Decode, latin1 } from './bytes.js'

/** The character for each pair of bytes, which are written as two Latin-1 characters. */
let characters: Map<string, string> | undefined

export function koreanDecoder(builtIn: Decode): Decode {
  if (builtIn(Uint8Array.of(0x81, 0x41)) === '갂') return builtIn
  characters ??= windows949(builtIn)
  const table = characters
  return (bytes) => {
    let isValid = true
    const text = latin1(bytes).replace(/[\x80-\xff].?/gs, (pair) => {
      const character = table.get(pair)
      isValid &&= character !== undefined
      return character ?? ''
    })
    return isValid ? text : undefined
  }
}

const between = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, n) => first + n)

/** Windows-949 gives the Hangul syllables that KS X 1001 lacks, in Unicode's order, to the pairs that it left free. */
function windows949(decodeOlder: Decode): Map<string, string> {
  const table = new Map([
    ['\xa2\xe6', '€'],
    ['\xa2\xe7', '®'],
  ])
  const free: string[] = []
  const trails = [...between(0x41, 0x5a), ...between(0x61, 0x7a), ...between(0x81, 0xfe)]
  for (const lead of between(0x81, 0xfe)) {
    for (const trail of trails) {
      const pair = String.fromCharCode(lead, trail)
      const isFree = lead < 0xa1 || trail < 0xa1
      const character = isFree ? undefined : decodeOlder(Uint8Array.of(lead, trail))
      if (isFree) free.push(pair)
      else if (character && !/[\ue000-\uf8ff]/.test(character)) table.set(pair, character)
    }
  }
  const older = new Set(table.values())
  const syllables = between(0xac00, 0xd7a3).map((code) => String.fromCharCode(code))
  const added = syllables.filter((syllable) => !older.has(syllable))
  for (const [index, syllable] of added.entries()) table.set(free[index] as string, syllable)
  return table
}
