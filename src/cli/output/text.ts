export { printable } from '../../io/writing/printable.js'
