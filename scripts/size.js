import { sizes } from './budgets.js'

for (const { name, size, budget } of sizes()) {
  console.log(`${name}: ${size} of ${budget} bytes${size > budget ? ', over budget' : ''}`)
  if (size > budget) process.exitCode = 1
}
