// From well-known binary to GeoJSON.
import { type ByteReader, damaged, several } from '../../bytes/binary/byte-reader.js'

const names = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
]

export function readGeometry(reader: ByteReader): {
  type: string
  coordinates?: unknown
  geometries?: unknown
} {
  const { view } = reader
  const isLittleEndian = reader.byte() === 1
  const integer = () => view.getUint32(reader.pass(4), isLittleEndian)
  const list = (next: () => unknown) => several(integer(), next)
  const code = integer()
  const type = names[(code % 1000) - 1]
  // The thousands tell whether a position has a height, a measure, or both.
  const extras = Math.floor(code / 1000)
  if (!type || extras > 3) throw damaged('a geometry is of no known type')
  const number = () => view.getFloat64(reader.pass(8), isLittleEndian)
  // GeoJSON's third number is a height, so a measure without one must come fourth.
  const position = () =>
    extras === 2 ? [number(), number(), NaN, number()] : several(extras === 3 ? 4 : 2 + extras, number)
  if (type === 'Point') return { type, coordinates: position() }
  if (type === 'LineString') return { type, coordinates: list(position) }
  if (type === 'Polygon') return { type, coordinates: list(() => list(position)) }
  if (type === 'GeometryCollection') return { type, geometries: list(() => readGeometry(reader)) }
  return { type, coordinates: list(() => readGeometry(reader).coordinates) }
}
