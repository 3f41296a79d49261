import { outputHelp } from './output/flags.js'

export const help = String.raw`Usage: facets CHAIN [FILE...] [OPTIONS]
       facets --sniff [FILE...] [OPTIONS]

Applies a chain of operations to the files, or to standard input. CHAIN is
JavaScript, run on an AsyncSeq, with the library's exports in scope. A FILE may
be a folder, or a pattern such as 'logs/**/*.csv'. To join another file, use
read('FILE') in the chain.

Examples:
  facets 'describe()' orders.csv
  facets 'flatMap(l => l.match(/\p{L}+/gu) ?? []).tally()' < server.log
  facets 'summarizeBy(r => r.city, g => g.sum(r => r.amount))' orders.csv
  facets 'tally(e => e.type)' events.jsonl --to bars
  facets . orders.csv --to json

Reading:
  --from FORMAT         lines, csv, tsv, jsonl, json, parquet or xlsx
                        (by the file's extension, else lines)
  --sniff               show how the files would be read, and what is a guess
  --type COLUMN=TYPE    text, number, money, percent, date, time or boolean
                        With a ! after it, an empty cell is an error
  --text COLUMN         the same as --type COLUMN=text
  --zone ZONE           where times with no offset are, such as Europe/Oslo
                        It is also the zone of the chain's time functions
  --disambiguation WHAT earlier or later, for a time that occurs twice there
  --doubts text         leave a column that has two readings as text
  --file-column NAME    add a field with each record's path
  --rejects FILE        save bad rows there as JSON Lines, and go on
  --encoding NAME       such as windows-1252 or shift_jis (utf-8)
  --max-record-bytes N  the longest line or row to accept (64 MiB)
  --threads N           the most threads for a summary (one for each core)

Reading JSON:
  --at PATH             the array inside a document, such as data.items
  --big-integers WHAT   text or round, for numbers that would lose digits

Reading CSV, TSV and workbooks:
  --sheet NAME          the sheet of a workbook that has several, or its number
  --no-infer            keep every column as text
  --missing TEXT        read this text, such as n.d., as empty (may be repeated)
  --comment MARK        leave out the lines that start with this, such as '#'
  --no-comment          read a line that looks like a comment as a row
  --ragged              pad short rows with empty cells
  --separator CHAR      such as ';' or tab
  --header WHERE        its line number; or, if there is none, a,b,c or none
  --decimal MARK        . or ,
  --date-order ORDER    dmy, mdy or ymd
  --skip LINES          line numbers to leave out, such as 2,17
  --totals WHAT         skip or keep the rows of totals
  --no-quotes           read quotation marks as ordinary characters
  --quotes              in TSV, always read a leading quotation mark as quoting
  --no-trim             keep the spaces around cells

${outputHelp}

  -h, --help            show this
  -v, --version         show the version

Exit code: 0 when done, 1 for bad input, 2 for bad usage.
`
