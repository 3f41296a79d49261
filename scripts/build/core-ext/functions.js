/** The methods that call an export of `facets-ts` with their receiver as its first argument. */
export const functionMethods = [
  { name: 'lazy', exported: 'from', classes: ['Array', 'Set', 'Map'] },
  { name: 'lastIndex', exported: 'lastIndex', classes: ['Array'] },
  { name: 'bracket', exported: 'bracket', classes: ['String'] },
  { name: 'margin', exported: 'margin', classes: ['String'] },
]
