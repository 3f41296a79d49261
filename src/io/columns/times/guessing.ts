// How a column of dates or of times of day is written, and the form that its values take.
import type { DateOrder, TimeForm } from '../column.js'
import type { Evidence, Guess } from '../evidence.js'
import { doubtOf } from '../evidence.js'
import type { Sighting, Sign, Survey } from '../survey.js'
import { dateIn, dateOrders } from './notation.js'
import { dayOrMonthText, localText, NO_CLOCK } from './plain-form.js'

export function guessDates(evidence: Evidence): Guess {
  const { own, all, options, input, isGiven } = evidence
  const order = guessOrder(evidence)
  const timeForm = formOf(all, options.zone !== undefined)
  const fractionDigits =
    timeForm === 'utc' && ([9, 6] as const).find((digits) => all.count(`digits ${digits}`) > 0)
  const model = (['offset', 'local', 'day', 'month'] as const)
    .map((sign) => own.signs.get(sign))
    .find(Boolean)
  const notation = model && notationOf(model.cell, order.dateOrder)
  const guess: Guess = {
    timeForm,
    ...(fractionDigits && { fractionDigits }),
    ...(notation && { notation }),
    ...order,
  }
  if (isGiven) return guess
  const version = own.signs.get('maybe version')
  if (version)
    return doubtOf(evidence, version, 'may be a date or a version', ...readingsOf(version.cell, evidence))
  const month = !options.dateOrder && all.count('short year') === 0 && own.signs.get('maybe day')
  if (month) {
    const readings = readingsOf(month.cell, evidence, ['mdy'])
    return doubtOf(evidence, month, 'may be a month, or a day with no year', ...readings)
  }
  const unplaced = timeForm === 'utc' && !options.zone && firstOf(own, 'local', 'day', 'month')
  const place = `${input.spell('zone', 'UTC')} or another zone to say where it is`
  return {
    ...guess,
    ...(unplaced && doubtOf(evidence, unplaced, 'has no offset, but other times have', place)),
    ...doubtOfStrays(evidence, 'date'),
  }
}

export function guessClocks(evidence: Evidence): Guess {
  const { own, isGiven } = evidence
  const short = !isGiven && own.count('seconds') > 0 && own.signs.get('maybe minutes')
  if (short) return doubtOf(evidence, short, 'may be hours and minutes, or minutes and seconds')
  const cell = own.signs.get('time')?.cell ?? ''
  return { ...(/m/i.test(cell) && { notation: 'AM' }), ...(!isGiven && doubtOfStrays(evidence, 'time')) }
}

const firstOf = (survey: Survey, ...signs: Sign[]): Sighting | undefined =>
  signs.flatMap((sign) => survey.signs.get(sign) ?? []).sort((a, b) => a.line - b.line)[0]

/** Text would sort among the dates by its first letter, and nothing could tell that it had. */
function doubtOfStrays(evidence: Evidence, kind: 'date' | 'time'): Guess {
  const otherKind = kind === 'date' ? 'time' : 'date'
  const stray = firstOf(evidence.own, 'word', 'unreadable', 'number', 'boolean', otherKind)
  if (!stray) return {}
  const ifMissing = `${evidence.input.spell('missing', stray.cell)} if it stands for no value`
  const problem = `cannot be read as a ${kind}, so the column would not sort by time`
  return doubtOf(evidence, stray, problem, ifMissing)
}

function formOf(survey: Survey, hasZone: boolean): TimeForm {
  if (survey.count('offset') > 0) return 'utc'
  if (survey.count('local') > 0) return hasZone ? 'utc' : 'local'
  return survey.count('day') > 0 ? 'day' : 'month'
}

/**
 * The orders that fit every cell. A year of two digits may also stand first, unless the last number varies less, and is
 * not always the first or the last day of a month.
 */
function ordersIn(survey: Survey): DateOrder[] {
  const [firsts, lasts] = [survey.detailsOf('first').map(Number), survey.detailsOf('last').map(Number)]
  const spreadOf = (numbers: number[]) => Math.max(...numbers) - Math.min(...numbers)
  const mayBeDays = spreadOf(lasts) >= spreadOf(firsts) || lasts.every((last) => last === 1 || last >= 28)
  const orders = dateOrders.filter((order) => survey.count(`not ${order}`) === 0)
  const endsInYear = orders.length > 1 && (lasts.length === 0 || !mayBeDays)
  return endsInYear ? orders.filter((order) => order !== 'ymd') : orders
}

/** If several orders fit the file's own cells, its kin may tell. If none does, it is the one that fits the most. */
function orderShownBy({ own, kin }: Evidence, fitting: DateOrder[]): DateOrder | undefined {
  if (fitting.length === 1) return fitting[0]
  if (fitting.length === 0)
    return dateOrders.toSorted((a, b) => own.count(`not ${a}`) - own.count(`not ${b}`))[0]
  const [shared, another] = ordersIn(kin)
  return another || kin.detailsOf('between').length > 1 ? undefined : shared
}

function guessOrder(evidence: Evidence): Guess {
  const { own, options, isGiven } = evidence
  const first = own.signs.get('ordered')
  const orders = ordersIn(own)
  const dateOrder = options.dateOrder ?? orderShownBy(evidence, orders)
  if (dateOrder) {
    const misfit = !isGiven && own.signs.get(`not ${dateOrder}`)
    return misfit ? doubtOf(evidence, misfit, `is no date where the order is ${dateOrder}`) : { dateOrder }
  }
  const unclear = own.signs.get('two days') ?? (orders.includes('ymd') ? first : undefined)
  const doubt =
    unclear &&
    doubtOf(evidence, unclear, 'has several readings', ...readingsOf(unclear.cell, evidence, orders))
  return { ...doubt, ...(first && { awaits: /^(?:not|first|last) / }) }
}

export function readingsOf(
  cell: string,
  { input }: Pick<Evidence, 'input'>,
  orders: readonly DateOrder[] = dateOrders,
): string[] {
  return orders.flatMap((order) => {
    const parts = dateIn(cell, order)
    if (!parts) return []
    const text = parts.seconds === NO_CLOCK ? dayOrMonthText(parts) : localText(parts)
    return `${input.spell('dateOrder', order)} for ${text}`
  })
}

/** The shape of a cell, without what varies from one date to the next. It is empty for the plain form. */
function notationOf(cell: string, order: DateOrder | undefined): string {
  if (/^\d{4}-\d\d(?:-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?Z?)?)?$/.test(cell)) return ''
  const shape = cell
    .replace(/(?<=:\d\d)[.,]\d+/, '')
    .replace(/\d{4}|\d\d?/g, (digits) => (digits.length > 2 ? 'Y' : '0'))
  return `${shape.replace(/[a-z\u00c0-\u04ff]{2,}/gi, 'name')}${/^\d\d?[-/.]\d/.test(cell) ? ` ${order}` : ''}`
}
