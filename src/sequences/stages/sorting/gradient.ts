import { needs } from '../../../support/errors.js'

/** What `gradiate` pairs with each element. */
export interface Color {
  red: number
  green: number
  blue: number
}

type Level = number | string

/** The two ends of a channel, as a pair or a `Range`, in numbers or hex text. */
export type Channel = readonly [low: Level, high: Level] | { readonly begin: Level; readonly end: Level }

export interface Channels {
  all?: Channel
  red?: Channel
  green?: Channel
  blue?: Channel
}

/** The colour at each fraction of the way, from 0 to 1. */
export function gradient({
  all = [0, 255],
  red = all,
  green = all,
  blue = all,
}: Channels): (at: number) => Color {
  const [redAt, greenAt, blueAt] = [ramp(red), ramp(green), ramp(blue)]
  return (at) => ({ red: redAt(at), green: greenAt(at), blue: blueAt(at) })
}

function ramp(channel: Channel): (at: number) => number {
  const ends =
    typeof channel === 'object' && channel && 'end' in channel ? [channel.begin, channel.end] : channel
  if (!Array.isArray(ends) || ends.length !== 2)
    throw needs('gradiate', 'a range or a [low, high] pair', channel)
  const [low, high] = [levelOf(ends[0]), levelOf(ends[1])]
  return (at) => Math.round(low + (high - low) * at)
}

function levelOf(end: unknown): number {
  if (Number.isFinite(end)) return end as number
  const digits = typeof end === 'string' ? /^(?:#|0x)?([\da-f]+)$/i.exec(end)?.[1] : undefined
  if (digits === undefined) throw needs('gradiate', 'a number or hex text for each end of a range', end)
  return Number.parseInt(digits, 16)
}
