import { isList, isThenable } from '../../../support/kinds.js'
import { mapInTurn } from '../../../support/promises.js'
import { deliver, deliverOne } from '../../../values/messages/send.js'
import { type Chain, PLAN, through } from '../../engine/chain.js'
import { UNLISTED } from '../../engine/plan.js'
import { recipe } from '../../engine/stage.js'
import { holding } from '../basic/holding.js'
import { awaitingMap } from '../basic/passing.js'

/** Sends a message `times` over to each element, with each operand in turn. */
export function sendElementwise(chain: Chain, times: number, message: string, operands: unknown[]): Chain {
  const { isAsync } = chain[PLAN]
  const repeat = (receiver: unknown, args: unknown[], index: number, remaining = times): unknown => {
    let reply = receiver
    for (let left = remaining; left > 0; left--) {
      reply =
        args.length > 0 ? deliverOne(reply, message, args[0], index) : deliver(reply, message, args, index)
      if (isAsync && isThenable(reply)) return reply.then((settled) => repeat(settled, args, index, left - 1))
    }
    return reply
  }
  if (operands.length === 0)
    return through(chain, 'ewise', awaitingMap, (value, index) => repeat(value, [], index))

  const lengths = new Set(operands.filter(isList).map(({ length }) => length))
  if (lengths.size > 1) throw unequal([...lengths].join(' and '))
  const [length] = lengths
  const needed: Chain =
    length === undefined ? chain : through(chain, UNLISTED, requiringLength, undefined, length)
  const replyTo = (operand: unknown, value: unknown, index: number): unknown =>
    repeat(value, [isList(operand) ? operand[index] : operand], index)
  if (operands.length === 1) {
    return through(needed, 'ewise', awaitingMap, (value, index) => replyTo(operands[0], value, index))
  }

  const rows: Chain<unknown[]> = through(needed, 'ewise', awaitingMap, (value, index) => {
    const reply = (operand: unknown): unknown => replyTo(operand, value, index)
    return isAsync ? mapInTurn(operands, reply) : operands.map(reply)
  })
  const columnsOf = (held: unknown[][]): unknown[][] => operands.map((_, at) => held.map((row) => row[at]))
  return through(rows, UNLISTED, holding(columnsOf))
}

const requiringLength = /* @__PURE__ */ recipe({}, ({ operand: length }) => {
  let count = 0
  return {
    push(value) {
      if (count++ === length) throw unequal(`more than ${length} and ${length}`)
      return value
    },
    end() {
      if (count !== length) throw unequal(`${count} and ${length}`)
      return []
    },
  }
})

function unequal(lengths: string): RangeError {
  return new RangeError(`ewise needs sides of one length, but got ${lengths}: cut the longer, or use mapWith`)
}
