export { jsonDocuments as jsonDocument } from '../io/json/document/document-reader.js'
export { presumedJsonLines } from '../io/json/lines.js'
