// `facets-ts/prebuilt`: all that the code which the bundler plug-in writes may import. The build adds the operations.
export * from '../engine/prebuilt.js'
export { grouping, tallying } from '../stages/basic/holding.js'
export { keepingFirsts } from '../stages/keys/distinct.js'
export { ascending, fewAscending } from '../stages/sorting/sorter.js'
