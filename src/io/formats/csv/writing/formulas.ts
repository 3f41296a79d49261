// Keeps a spreadsheet from running text as a formula.

/** The starts of a formula, as OWASP lists them, with their full-width twins, and the NUL that a spreadsheet drops. */
const formulaStart = /^[=+\-@\t\r\n\0＝＋－＠]/
/** A signed figure, with any currency sign or percent sign, or only dashes. Neither has anything to run. */
const harmless = /^(?:[+-][\d.,'’%\p{Sc} \u00a0\u202f]*|[+-][\d.,]+[eE][+-]?\d+|-+)$/u

export const isFormula = (text: string): boolean => formulaStart.test(text) && !harmless.test(text)

const start = /^[\s\0"]*(?:([=＝])|[+\-@＋－＠])/
/** A name and then a bracket, as in `SUM(`. After a space, that is a call only if text or a cell comes first in it. */
const call = /[\p{L}_][\d.]*(?:[(（]|\s+\(\s*(?:"|\$?[a-z]{1,3}\$?\d+[\s:,;)]))/iu
/** A link to a program, as in `cmd|' /C calc'!A0`, or to another sheet or file. */
const link = /^[^|]*\|[^!]*!|[^\s!]![$'\p{L}]/u

/** The milder test for a cell that comes unchanged from CSV: `@ann` and `- milk` can do nothing. */
export function couldRun(text: string): boolean {
  const [sign, equals] = start.exec(text) ?? []
  return sign !== undefined && (equals !== undefined || call.test(text) || link.test(text))
}

/** A spreadsheet that is set to another of these than the file's splits a cell there, and may run a piece. */
export const spreadsheetSeparators = ',;\t'
const maybeInnerFormula = /[,;\t]"*[=+\-@\0＝＋－＠]/
const withoutQuote = (piece: string) => piece.replace(/^"+/, '')

/** A quotation mark straight after a figure, a name or a bracket is a syntax error, whatever cells follow it. */
const spoiltByQuote = /^[^"'[{\r\n]*[\p{L}\p{N})]$/u

/**
 * The text with a `'` before each piece of it that is a formula, or nothing if none is. In quotes, the closing one
 * becomes a part of the last piece. If that spoils the formula, the piece is left as it is, to be read back unchanged.
 */
export function guardedInside(text: string, separator: string, isQuoted: boolean): string | undefined {
  if (!maybeInnerFormula.test(text)) return undefined
  let guarded: string | undefined
  for (const other of spreadsheetSeparators.replace(separator, '')) {
    const pieces = (guarded ?? text).split(other)
    const runs = (piece: string, index: number) => index > 0 && isFormula(withoutQuote(piece))
    if (!pieces.some(runs)) continue
    const isSpoilt = (piece: string, index: number) =>
      isQuoted && index === pieces.length - 1 && spoiltByQuote.test(piece)
    guarded = pieces
      .map((piece, index) => (runs(piece, index) && !isSpoilt(piece, index) ? `'${piece}` : piece))
      .join(other)
  }
  return guarded
}

/** With no quotes around it, a spreadsheet takes the cell's own quotes off. */
export const isBareFormula = (text: string): boolean => isFormula(withoutQuote(text))
