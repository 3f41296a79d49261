import { workloadsOf } from '../chains.js'

export { baselines, contenders } from '../chains.js'

export const title = 'Chains over 1,000 elements'

export const workloads = workloadsOf(1_000, [{ speedup: 1 }])
