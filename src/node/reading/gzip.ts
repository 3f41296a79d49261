import { ignore } from '../../support/promises.js'

/** Node's own gunzip stops in silence at bytes that start no further member, so what it has read is counted. */
export async function* gunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const unpacking = process.getBuiltinModule('node:zlib').createGunzip({ chunkSize: 256 * 1024 })
  let given = 0
  async function feed(): Promise<void> {
    for await (const piece of packed) {
      given += piece.length
      const failure = await new Promise((resolve) => unpacking.write(piece, resolve))
      if (failure || unpacking.bytesWritten < given) break
    }
    unpacking.end()
  }
  const feeding = feed()
  feeding.catch(ignore)
  try {
    yield* unpacking.iterator({ destroyOnReturn: false })
    await feeding
    if (unpacking.bytesWritten < given) throw new Error('other bytes follow its end')
  } finally {
    unpacking.destroy()
  }
}
