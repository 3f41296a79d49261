import { isList, isThenable } from '../../../support/kinds.js'
import { mapInTurn } from '../../../support/promises.js'
import { deliver } from '../../../values/messages/send.js'
import { type Chain, PLAN, through } from '../../engine/chain.js'
import { UNLISTED } from '../../engine/plan.js'
import { holding } from '../basic/holding.js'
import { awaitingMap, taken } from '../basic/passing.js'

/** Sends a message `times` over to each element, with each operand in turn. */
export function sendElementwise(chain: Chain, times: number, message: string, operands: unknown[]): Chain {
  const { isAsync } = chain[PLAN]
  const repeat = (receiver: unknown, args: unknown[], index: number, remaining = times): unknown => {
    let reply = receiver
    for (let left = remaining; left > 0; left--) {
      reply = deliver(reply, message, args, index)
      if (isAsync && isThenable(reply)) return reply.then((settled) => repeat(settled, args, index, left - 1))
    }
    return reply
  }
  if (operands.length === 0)
    return through(chain, 'ewise', awaitingMap, (value, index) => repeat(value, [], index))

  const lengths = operands.map((operand) => (isList(operand) ? operand.length : Infinity))
  const needed: Chain = taken(chain, UNLISTED, Math.max(...lengths))
  const replyTo = (operand: unknown, value: unknown, index: number): unknown => {
    if (!isList(operand)) return repeat(value, [operand], index)
    return index < operand.length ? repeat(value, [operand[index]], index) : undefined
  }
  if (operands.length === 1) {
    return through(needed, 'ewise', awaitingMap, (value, index) => replyTo(operands[0], value, index))
  }

  const rows: Chain<unknown[]> = through(needed, 'ewise', awaitingMap, (value, index) => {
    const reply = (operand: unknown): unknown => replyTo(operand, value, index)
    return isAsync ? mapInTurn(operands, reply) : operands.map(reply)
  })
  const columnsOf = (held: unknown[][]): unknown[][] =>
    lengths.map((length, at) => held.slice(0, length).map((row) => row[at]))
  return through(rows, UNLISTED, holding(columnsOf))
}
