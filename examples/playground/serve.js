// Serves the playground to this computer only, and prints its address.
// Usage: node examples/playground/serve.js [PORT]
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname } from 'node:path'

const root = new URL('../../', import.meta.url)
const modules = new URL(root.pathname.endsWith('/node_modules/facets-ts/') ? '../' : 'node_modules/', root)
const types = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
}

// The browser itself then keeps the page, and any chain, from reaching another server.
const policy = "default-src 'self'; script-src 'self' 'unsafe-eval'; img-src data:"

// What reads Parquet and workbooks. A worker has no import map, so their names are replaced by addresses.
const packages = {
  hyparquet: 'src/index.js',
  'hyparquet-compressors': 'src/index.js',
  fzstd: 'esm/index.mjs',
  hysnappy: 'js/index.js',
  saxen: 'dist/index.js',
}
const anImport = new RegExp(`(from |import\\([^'")]*)['"](${Object.keys(packages).join('|')})['"]`, 'g')
const withAddresses = (code) =>
  code.replace(anImport, (_, start, name) => `${start}'/${name}/${packages[name]}'`)

async function contentOf(path) {
  const folder = path.split('/')[1]
  const base = Object.hasOwn(packages, folder) ? modules : ['dist', 'examples'].includes(folder) && root
  const bytes = base && (await readFile(new URL(`.${path}`, base)).catch(() => undefined))
  return bytes && path.endsWith('.js') ? withAddresses(String(bytes)) : bytes
}

const server = createServer(async (request, response) => {
  const path = new URL(`http://127.0.0.1/${request.url.slice(1)}`).pathname
  if (path === '/') return response.writeHead(302, { location: '/examples/playground/index.html' }).end()
  const content = await contentOf(path)
  if (!content) return response.writeHead(404).end()
  const type = types[extname(path)] ?? 'application/octet-stream'
  response.writeHead(200, { 'content-type': type, 'content-security-policy': policy }).end(content)
})

server.listen(Number(process.argv[2] ?? 0), '127.0.0.1', () => {
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/`)
})
