/** Keeps a core busy for a time that grows with `rounds`, and touches no memory. */
export default function scramble(rounds) {
  let state = rounds
  for (let round = 0; round < rounds; round++) state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) ^ round
  return state & 0xff
}
