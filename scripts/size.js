import { sizes } from './budgets.js'

for (const { name, size, budget } of await sizes()) {
  console.log(`${name}: ${size}${budget ? ` of ${budget}` : ''} bytes${size > budget ? ', over budget' : ''}`)
  if (size > budget) process.exitCode = 1
}
