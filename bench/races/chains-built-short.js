import { builtChains, contenders as everyone, workloadsOf } from '../chains.js'

export const title = 'Chains over 16 elements, with the plug-in and compile: false'

export const workloads = workloadsOf(16, [{ against: 'Array methods', speedup: 1 / 0.6 }])

export const contenders = { 'facets-ts': builtChains, 'Array methods': everyone['Array methods'] }
