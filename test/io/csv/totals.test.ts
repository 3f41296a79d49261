import { Readable } from 'node:stream'
import { csv, read } from 'facets-ts/node'
import { expect, test } from 'vitest'
import { file } from '../../node/support.js'
import { table } from './support.js'

const many = (rows, count = 5000) => `item,amount\n${`${rows}\n`.repeat(count)}`

test.each([
  ['the last row', 'item,amount\nrent,5\nfood,7\nTotal,12', 2],
  ['the first row', 'item,amount\nTotal,12\nrent,5\nfood,7', 2],
  ['a row above a footnote', 'item,amount\nrent,5\nfood,7\nTotal,12\nIn euros,', 3],
  ['subtotals', 'item,amount\na,4\nb,6\nSubtotal,10\nc,1\nd,2\nSubtotal,3\nTotal,13', 4],
  ['named subtotals', 'item,amount\na,4\nb,6\nEast Total,10\nc,1\nd,2\nWest Total,3\nGrand Total,13', 4],
  ['a phrase', 'item,amount\nrent,5\nfood,7\nMovements Total,12', 2],
  ['a phrase below a name', 'item,amount\nTotal Wine,5\nfood,7\nMovements Total,12', 2],
  ['decimal commas', 'item;amount;unit\nrent;5,25;EUR\nfood;-7,10;EUR\nSumme März;-1,85;EUR', 2],
  ['a label in a later column', 'day,item,amount\nMon,rent,$5\nTue,food,$7\nWed,Total for week,$12', 2],
  [
    'rows above their groups',
    'year,sex,n\n2020,Total,9\n2020,F,5\n2020,M,4\n2021,Total,8\n2021,F,5\n2021,M,3',
    4,
  ],
  ['a phrase and blanks', 'day,item,shop,amount\nMon,rent,x,5\nTue,food,y,7\nTransactions Total,,,99', 2],
  ['a last row with no label', 'item,amount\nrent,5\nfood,7\ntram,2\n,14', 3],
  ['a closing balance', 'day,item,amount\nMon,rent,5\nTue,food,7\nWed,tram,2\n,Closing balance,14', 3],
  ['a longer file with no label', `${many(`${'x'.repeat(50)},5`, 900)},4500`, 900],
  ['a long file', `${many('rent,5')}Movements Total,25000`, 5000],
  ['a long file with both signs', `${many('rent,-5\npay,6')}Movements Total,5000\n\n`, 10_000],
  ['the middle of a long file', `${many('rent,5')}Total,25000\nfood,7`, 5001],
  ['subtotals throughout a long file', many('a,4\nb,6\nEast Total,10'), 10_000],
])('totals are refused, left out or kept in %s', async (_, text, records) => {
  expect(await table(text)).toMatch(/looks like a row of totals.*totals: 'skip'.*totals: 'keep'/)
  expect(await read(Readable.from([text]), { totals: 'skip' }).count()).toBe(records)
  expect(csv(file(text), { totals: 'keep' }).count()).toBe(text.trim().split('\n').length - 1)
})

test.each([
  ['a film', 'id,film,year\n1,Up,2009\n2,Jaws,1975\n3,Total Recall,1990'],
  ['a town', 'town,area,mayor,people\nAlby,4,Al,20\nCarn,5,Bo,30\nSoma,,,557'],
  ['a kind', 'day,eclipse,size\n2020-06-21,Annular,0.99\n2020-12-14,Total,1.03\n2021-06-10,Annular,0.94'],
  ['a record with no name', 'item,amount\nrent,5\nfood,7\ntram,2\n,9'],
  ['a last record that adds up by chance', 'item,amount\nrent,5\nfood,7\ntram,2\nfuel,14'],
  ['a product with no notes', 'item,amount,a,b\nsoap,5,x,y\ntea,1,x,y\nColgate Total,7,,'],
  ['a product in a long file', `${many('soap,5')}Colgate Total,7`],
  ['a payee in a long file', `${many('bakery,-12\nwages,300')}Total Wine,-35`],
])('no totals are seen in %s', (_, text) => {
  expect(csv(file(text)).count()).toBe(text.split('\n').length - 1)
})

test('totals have no say in the types', async () => {
  const text = 'day,amount\n2025-01-02,5\n2025-01-03,7\nTotal,12'
  expect(await read(file(text), { totals: 'skip' }).last()).toEqual({ day: '2025-01-03', amount: 7 })
})
