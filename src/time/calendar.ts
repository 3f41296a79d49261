// The Gregorian calendar as arithmetic on days since 1970, which takes a fraction of the time of a `Date`'s methods.
// It counts from a March before the first date, so that all numbers are whole and positive, and a leap day ends its year.

const MONTHS_TO_YEAR_0 = 280_000 * 12 - 2
const DAYS_TO_1970 = 700 * 146_097 + 719_468

/** The first day of a month. Months are counted from January of the year 0. */
export function firstDayOf(month: number): number {
  const months = (month + MONTHS_TO_YEAR_0) | 0
  const years = (months / 12) | 0
  const centuries = (years / 100) | 0
  const leapDays = (years >> 2) - centuries + (centuries >> 2)
  return years * 365 + leapDays + (((153 * (months - years * 12) + 2) / 5) | 0) - DAYS_TO_1970
}

/** The month that has a day. */
export function monthOf(day: number): number {
  // By the mean length of a month it is this one, or the one before.
  const month = (((day + DAYS_TO_1970 + 3) / 30.436875) | 0) - MONTHS_TO_YEAR_0
  return firstDayOf(month) > day ? month - 1 : month
}
