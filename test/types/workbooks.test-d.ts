import { expectTypeOf } from 'expect-type'
import { formatXlsx } from 'facets-ts/io'
import { read, sniff, write } from 'facets-ts/node'

const sales = read('a.xlsx', { sheet: 'North', columns: { amount: 'money!' }, only: true })
expectTypeOf(await sales.toArray()).toEqualTypeOf<{ amount: number }[]>()
expectTypeOf((await sniff('a.xlsx', { sheet: 2 })).sheet).toEqualTypeOf<string | undefined>()
write('out', sales, { format: 'xlsx' })

// The pieces are ones that a blob takes.
new Blob(await formatXlsx(sales, { columns: ['amount'] }).toArray())

// @ts-expect-error a sheet is a name or a number
read('a.xlsx', { sheet: true })
// @ts-expect-error a workbook has no separator
formatXlsx(sales, { separator: ';' })
