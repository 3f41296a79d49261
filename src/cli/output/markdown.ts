import type { OutputFormat } from '../../io/writing/blocks.js'
import type { FormatOptions } from '../../io/writing/options.js'
import { isNumeric, tabulating } from '../../io/writing/rows.js'
import { toCell } from '../../io/writing/text.js'
import { isMissing } from '../../support/kinds.js'
import { printable } from './text.js'

/** A table in GitHub's Markdown. It must have a header, so columns that have no names get an empty one. */
export function markdownFormat(options: FormatOptions): OutputFormat {
  return (output) =>
    tabulating(options, (columns, sample) => {
      const writeCells = (cells: string[]) => output.line(`| ${cells.join(' | ')} |`)
      if (columns.length > 0) {
        writeCells(
          columns.map((key) => (typeof key === 'string' && options.header !== false ? escaped(key) : '')),
        )
        writeCells(
          columns.map((_, index) => (areNumbers(sample.map((cells) => cells[index])) ? '---:' : '---')),
        )
      }
      return { write: (cells) => writeCells(cells.map((cell) => escaped(toCell(cell)))) }
    })
}

function areNumbers(cells: unknown[]): boolean {
  return cells.some(isNumeric) && cells.every((cell) => isNumeric(cell) || isMissing(cell))
}

/** What could end a cell or start markup. An underscore inside a word and a lone ampersand cannot. */
const markup = /[\\|`*~[<]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu
/** GitHub makes a link of all that follows such a start, up to a space, and a backslash there is no escape. */
const linkedWord = /(?<![\p{L}\p{N}])((?:https?:\/\/|ftp:\/\/|www\.)[\p{L}\p{N}][^ \r\n]*)/iu

function escaped(text: string): string {
  const pieces = text
    .split(linkedWord)
    .map((piece, index) => (index % 2 ? withLinks(piece) : withBackslashes(piece)))
  return printable(pieces.join('').replace(/\r\n?|\n/g, '<br>'))
}

const withBackslashes = (text: string) => text.replace(markup, '\\$&')

const address = /((?:https?:\/\/|ftp:\/\/|www\.)[\p{L}\p{N}][^\s<>"\p{Cc}]*)/iu

/** Marks where each address starts and ends, if the word needs any escape. */
function withLinks(word: string): string {
  if (printable(withBackslashes(word)) === word) return word
  return word
    .split(address)
    .map((piece, index) => (index % 2 ? link(piece) : withBackslashes(piece)))
    .join('')
}

function link(text: string): string {
  // As on GitHub, the punctuation of the sentence is no part of the address.
  const closers = text.includes('(') ? "?!.,:;'" : "?!.,:;')"
  let end = text.length
  while (closers.includes(text.charAt(end - 1))) end--
  const url = text.slice(0, end).replace(/[\\|]/g, encodeURIComponent)
  const shown = withBackslashes(text.slice(0, end)).replaceAll(']', '\\]')
  return (/^www/i.test(url) ? `[${shown}](<http://${url}>)` : `<${url}>`) + text.slice(end)
}
