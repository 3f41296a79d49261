// Builds workbooks from XML, so that a test says just what a file holds.
import { strToU8, zipSync } from 'fflate'

const relations = (targets) =>
  `<Relationships>${targets.map(([kind, path], at) => `<Relationship Id="r${at}" Type="http://x.test/${kind}" Target="${path}"/>`).join('')}</Relationships>`

/**
 * A cell is a text, a number, `[number, format]` where the format is a code or a built-in one's number, `{ xml }`, or
 * missing. A sheet is a list of rows, or the XML of its data. One whose name starts with `hidden` is.
 */
export function partsOf(sheets, { settings = '', shared = '' } = {}) {
  const formats = [0]
  function cellXml(cell, place) {
    if (typeof cell === 'string') return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`
    if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`
    if (Array.isArray(cell)) return `<c r="${place}" s="${formats.push(cell[1]) - 1}"><v>${cell[0]}</v></c>`
    return cell?.xml ?? ''
  }
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, 'ABCDEFGH'[at] + (row + 1))).join('')}</row>`
  const names = Object.keys(sheets)
  const data = Object.values(sheets).map((rows) =>
    typeof rows === 'string' ? rows : rows.map(rowXml).join(''),
  )
  const listed = names.map(
    (name, at) =>
      `<sheet name="${name}" r:id="r${at}"${name.startsWith('hidden') ? ' state="hidden"' : ''}/>`,
  )
  const codes = formats.map((code, at) =>
    typeof code === 'string' ? `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>` : '',
  )
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === 'string' ? 200 + at : code}"/>`)
  return {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook>${settings}<sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...names.map((_, at) => ['worksheet', `${at}.xml`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', '/xl/texts.xml'],
    ]),
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/texts.xml': `<sst>${shared}</sst>`,
    ...Object.fromEntries(
      data.map((xml, at) => [`xl/${at}.xml`, `<worksheet><sheetData>${xml}</sheetData></worksheet>`]),
    ),
  }
}

export const zipped = (parts, options?) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), options),
  )

export const workbook = (sheets, options?) => new File([zipped(partsOf(sheets, options))], 'book.xlsx')
