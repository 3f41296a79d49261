import type { OptionWording } from '../../io/bytes/wording.js'
import type { Columns } from '../../io/columns/column.js'

/** An option of `read` as it is typed in a shell. */
export const asFlag: OptionWording = (option, value) => {
  if (option === 'format') return asFlag('from', value)
  if (option === 'columns' || (option === 'type' && typeof value === 'object')) {
    return Object.entries(value as Columns)
      .map(([name, type]) => (type === 'text' ? asFlag('text', name) : asFlag('type', `${name}=${type}`)))
      .join(' ')
  }
  const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
  if (value === false) return option === 'header' ? '--header none' : `--no-${flag}`
  if (value === true && option !== 'header') return `--${flag}`
  const text = value === '\t' ? 'tab' : String(value)
  return `--${flag}${/^-./.test(text) ? '=' : ' '}${shellWord(text)}`
}

const shellWord = (text: string) => (/^\w[\w,…=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`)

/** As in `a, b or c`. */
export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('')
}
