import { show } from '../../../../support/errors.js'

/** Bad JSON, at a position in the text that is being walked. */
export class GrammarFault {
  constructor(
    readonly at: number,
    readonly problem: string,
  ) {}
}

const [VALUE, FIRST_ELEMENT, KEY, FIRST_KEY, COLON, COMMA] = [0, 1, 2, 3, 4, 5]

const word = /[^ \t\r\n,:[\]{}"]+/y
const validWord = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const stopInString = /["\\\x00-\x1f]/g
export const validEscape = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y

/**
 * Walks JSON values token by token, and says what is wrong with bad ones. The text comes in pieces, which may end
 * inside a string, but not inside an escape, a number or a word.
 */
export class JsonGrammar {
  /** The key or the index within each open container. */
  readonly path: (string | number)[] = []
  isInString = false
  #expected = VALUE
  /** What has been read of a key, with its quote. */
  #key = ''

  get wantsValue(): boolean {
    return this.#expected <= FIRST_ELEMENT && !this.isInString
  }

  /** Whether the last token ended a value at this depth. */
  hasEndedValueAt(depth: number): boolean {
    return this.path.length === depth && !this.isInString
  }

  /** Takes note of a whole value that has been checked elsewhere. */
  passValue(): void {
    this.#expected = this.path.length === 0 ? VALUE : COMMA
  }

  /** Takes the token at a position that is not white space, or more of a string, and gives the position after it. */
  step(text: string, at: number): number {
    if (this.isInString) return this.#string(text, at, at)
    const { path } = this
    const expected = this.#expected
    const character = text[at]
    const member = path.at(-1)
    const isInArray = typeof member === 'number'
    const mayClose = expected === COMMA || expected === FIRST_ELEMENT || expected === FIRST_KEY
    if (character === '"' && expected <= FIRST_KEY) return this.#string(text, at, at + 1)
    if (character === ':' && expected === COLON) this.#expected = VALUE
    else if (character === ',' && expected === COMMA) {
      if (isInArray) path[path.length - 1] = member + 1
      this.#expected = isInArray ? VALUE : KEY
    } else if (character === (isInArray ? ']' : '}') && mayClose) {
      path.pop()
      this.passValue()
    } else if ((character === '[' || character === '{') && this.wantsValue) {
      path.push(character === '[' ? 0 : '')
      this.#expected = character === '[' ? FIRST_ELEMENT : FIRST_KEY
    } else return this.#word(text, at)
    return at + 1
  }

  /** What must come next, in words. */
  get expectation(): string {
    if (this.isInString) return 'a closing quote'
    if (this.#expected === COMMA) return `a comma or ${typeof this.path.at(-1) === 'number' ? ']' : '}'}`
    if (this.#expected === COLON) return 'a colon'
    return this.wantsValue ? 'a value' : 'a key in double quotes'
  }

  #word(text: string, at: number): number {
    word.lastIndex = at
    const found = word.exec(text)?.[0] ?? text.charAt(at)
    if (!this.wantsValue || !validWord.test(found)) {
      throw new GrammarFault(
        at,
        `expected ${this.expectation}, but found ${found === '"' ? 'a string' : show(found)}`,
      )
    }
    this.passValue()
    return at + found.length
  }

  #string(text: string, start: number, from: number): number {
    const close = closingQuote(text, from)
    const end = Math.min(close + 1, text.length)
    const isKey = this.#expected >= KEY
    if (isKey) this.#key += text.slice(start, end)
    this.isInString = close === text.length
    if (this.isInString) return end
    if (isKey) {
      this.path[this.path.length - 1] = JSON.parse(this.#key)
      this.#key = ''
      this.#expected = COLON
    } else this.passValue()
    return end
  }
}

/** The text's length, if the string goes on past it. */
function closingQuote(text: string, from: number): number {
  for (
    stopInString.lastIndex = from;
    stopInString.test(text);
    stopInString.lastIndex = validEscape.lastIndex
  ) {
    const at = stopInString.lastIndex - 1
    const stop = text.charAt(at)
    if (stop === '"') return at
    if (stop === '\n' || stop === '\r') throw new GrammarFault(at, 'the line ends inside a string')
    if (stop !== '\\') throw new GrammarFault(at, `the character ${show(stop)} must be escaped in a string`)
    validEscape.lastIndex = at
    if (!validEscape.test(text)) throw new GrammarFault(at, 'the backslash starts no escape that JSON has')
  }
  return text.length
}
