export { RecordUse } from './record-use.js'
