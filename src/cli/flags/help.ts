import type { Flag } from './table.js'
import { sections } from './table.js'

const indent = 24

function describe({ usage, help }: Flag): string {
  const lines = help.match(/\S.{0,55}(?=\s|$)/g) ?? []
  return `  ${usage}`.padEnd(indent) + lines.join(`\n${' '.repeat(indent)}`)
}

const flagsHelp = () =>
  sections
    .map(([heading, flags]) => [heading, ...flags.map(describe)].filter(Boolean).join('\n'))
    .join('\n\n')

export const help = (): string => String.raw`Usage: facets CHAIN [FILE...] [OPTIONS]
       facets --sniff [FILE...] [OPTIONS]

Applies a chain of operations to the files, or to standard input. CHAIN is
JavaScript, run on an AsyncSeq, with the library's exports in scope. A FILE may
be a folder, or a pattern such as 'logs/**/*.csv'. To join another file, use
read('FILE') in the chain.

Examples:
  facets 'describe()' orders.csv
  facets 'flatMap(l => l.match(/\p{L}+/gu) ?? []).tally()' < server.log
  facets 'summarizeBy("city", g => g.sum("amount"))' orders.csv
  facets 'tally("type")' events.jsonl --to bars
  facets . orders.csv --to json

${flagsHelp()}

Exit code: 0 when done, 1 for bad input, 2 for bad usage.
`
