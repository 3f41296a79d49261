// Reads the forms of ISO text that `read` and `toISOString` give, without a pattern.
import { firstDayOf } from './calendar.js'
import { DAY } from './zones.js'

const DASH = 0x2d
const POINT = 0x2e
const COLON = 0x3a
const T = 0x54
const Z = 0x5a

export const endsInZ = (text: string): boolean => text.charCodeAt(text.length - 1) === Z

/** The wall time of `2024-03-05` or `2024-03-05T09:00:00`, with any milliseconds and `Z`. It is `NaN` for other text. */
export function plainWallTimeIn(text: string): number {
  if (text.length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return NaN
  const century = twoDigitsAt(text, 0)
  const year = twoDigitsAt(text, 2)
  const month = twoDigitsAt(text, 5)
  const day = twoDigitsAt(text, 8)
  if (century < 0 || year < 0 || month < 1 || month > 12 || day < 1) return NaN
  const months = (century * 100 + year) * 12 + month - 1
  const days = firstDayOf(months) + day - 1
  if (day > 28 && days >= firstDayOf(months + 1)) return NaN
  return days * DAY + (text.length === 10 ? 0 : timeOfDayIn(text))
}

function timeOfDayIn(text: string): number {
  const end = text.length - (endsInZ(text) ? 1 : 0)
  if (end !== 19 && (end !== 23 || text.charCodeAt(19) !== POINT)) return NaN
  if (text.charCodeAt(10) !== T || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return NaN
  const hours = twoDigitsAt(text, 11)
  const minutes = twoDigitsAt(text, 14)
  const seconds = twoDigitsAt(text, 17)
  const hundredths = end === 19 ? 0 : twoDigitsAt(text, 20)
  const lastTwo = end === 19 ? 0 : twoDigitsAt(text, 21)
  if ((hours | minutes | seconds | hundredths | lastTwo) < 0 || hours > 23 || minutes > 59 || seconds > 59)
    return NaN
  return ((hours * 60 + minutes) * 60 + seconds) * 1000 + hundredths * 10 + (lastTwo % 10)
}

/** It is -1 if they are not both digits. */
function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 0x30
  const ones = text.charCodeAt(at + 1) - 0x30
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1
}
