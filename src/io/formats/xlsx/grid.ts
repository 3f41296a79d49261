/** The time from which a workbook counts its days. In the calendar of 1900 it holds from 1 March 1900. */
export const dayZero = (isFrom1904: boolean): number =>
  isFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)

export const mostRows = 2 ** 20
export const mostColumns = 2 ** 14

/** `A` for 0, and `AA` for 26. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
