// The parts of a workbook of one sheet, apart from that sheet's rows.
import { escaped } from './cells.js'

const prologue = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const schemas = 'http://schemas.openxmlformats.org'
const main = `xmlns="${schemas}/spreadsheetml/2006/main"`
const relationships = `${schemas}/officeDocument/2006/relationships`

export const sheetPath = 'xl/worksheets/sheet1.xml'

/** The widths are in characters. A header stays in view. */
export function sheetStart(widths: number[], hasHeader: boolean): string {
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
  const view = hasHeader ? `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>` : ''
  const columns = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  )
  return `${prologue}<worksheet ${main}>${view}${columns.length > 0 ? `<cols>${columns.join('')}</cols>` : ''}<sheetData>`
}

export const sheetEnd = '</sheetData></worksheet>'

function relations(targets: Record<string, string>): string {
  const list = Object.entries(targets).map(
    ([kind, path]) => `<Relationship Id="${kind}" Type="${relationships}/${kind}" Target="${path}"/>`,
  )
  return `<Relationships xmlns="${schemas}/package/2006/relationships">${list.join('')}</Relationships>`
}

function contentTypes(): string {
  const type = 'application/vnd.openxmlformats'
  const parts = { 'xl/workbook.xml': 'sheet.main', [sheetPath]: 'worksheet', 'xl/styles.xml': 'styles' }
  const list = Object.entries(parts).map(
    ([path, kind]) =>
      `<Override PartName="/${path}" ContentType="${type}-officedocument.spreadsheetml.${kind}+xml"/>`,
  )
  return `<Types xmlns="${schemas}/package/2006/content-types">
    <Default Extension="rels" ContentType="${type}-package.relationships+xml"/>
    <Default Extension="xml" ContentType="application/xml"/>${list.join('')}</Types>`
}

/** Style 0 is the plain one, and each format has the next. Formats of a workbook's own are numbered from 164. */
function styles(formats: string[]): string {
  const codes = formats.map(
    (format, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(format)}"/>`,
  )
  const style = (id: number) =>
    `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`
  return `<styleSheet ${main}>${codes.length > 0 ? `<numFmts count="${codes.length}">${codes.join('')}</numFmts>` : ''}
    <fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
    <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
    <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
    <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
    <cellXfs count="${formats.length + 1}">${style(0)}${formats.map((_, at) => style(164 + at)).join('')}</cellXfs>
    <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
}

export function otherParts(formats: string[]): [path: string, xml: string][] {
  const parts = {
    '[Content_Types].xml': contentTypes(),
    '_rels/.rels': relations({ officeDocument: 'xl/workbook.xml' }),
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relationships}"><bookViews><workbookView/></bookViews>
      <sheets><sheet name="Sheet1" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    'xl/styles.xml': styles(formats),
  }
  return Object.entries(parts).map(([path, xml]) => [path, prologue + xml])
}
