import { BY_HAND, builtChains, contenders as everyone, workloadsOf } from '../chains.js'

export { baselines } from '../chains.js'

export const title = 'Chains over 1,000,000 elements, with the plug-in and compile: false'

export const workloads = workloadsOf(1_000_000, [{ against: BY_HAND, speedup: 1 / 2 }])

export const contenders = { 'facets-ts': builtChains, [BY_HAND]: everyone[BY_HAND] }
