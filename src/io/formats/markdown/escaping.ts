import { printable } from '../../writing/printable.js'

/**
 * What could end a cell, or start markup or a formula. An underscore inside a word and a lone ampersand cannot. The
 * `:` of `://` and the dot of `www.` are among them, because in a link that GitHub makes by itself a backslash is no
 * escape, and what follows it could come alive.
 */
const markup = /[\\|`*~[\]<$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)|:(?=\/\/)|(?<=www)\./giu

/** ASCII text that has none of these, and no control character, needs no escape. */
export const mayNeedEscape = '\\|`*~[]<$_&/.\x7f'

/** Text that shows as it is, in a cell of GitHub's Markdown. */
export const escaped = (text: string): string =>
  printable(text.replace(markup, '\\$&').replace(/\r\n?|\n/g, '<br>'))
