import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { isCompressed } from '../../io/bytes/extensions.js'
import type { Revision } from '../../io/writing/format.js'
import { naming, zlib } from './given-path.js'
import { addTemporary, keepTemporary, removeTemporary } from './temporary.js'

/** A temporary file that takes the place of another, in the same folder, once it is whole. */
export class Draft {
  readonly path: string

  constructor(
    /** The path that was given, which errors name. */
    private readonly givenPath: string,
    private readonly realPath: string,
    private readonly old: fs.Stats | undefined,
    /** Its path from the file's folder. */
    name = `.facets-${crypto.randomUUID()}.tmp`,
  ) {
    // Renaming would replace even a file that is marked read-only.
    if (old) fs.accessSync(givenPath, fs.constants.W_OK)
    this.path = join(dirname(realPath), name)
  }

  /** Gives a descriptor, which the caller closes. */
  create(): number {
    let fd: number
    try {
      fd = fs.openSync(this.path, 'wx', this.old ? 0o600 : 0o666)
    } catch (error) {
      throw this.whyNotCreated(error)
    }
    addTemporary(this.path)
    return fd
  }

  /** Rewrites it, by way of a second draft. */
  async revise(revision: Revision): Promise<void> {
    const { pipeline } = process.getBuiltinModule('node:stream/promises')
    async function* revised(blocks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      for await (const block of blocks) yield revision(block)
    }
    const second = new Draft(this.givenPath, this.realPath, this.old)
    try {
      const to = fs.createWriteStream(second.path, { fd: second.create() })
      const from = fs.createReadStream(this.path)
      if (isCompressed(this.givenPath))
        await pipeline(from, zlib().createGunzip(), revised, zlib().createGzip(), to)
      else await pipeline(from, revised, to)
      fs.renameSync(second.path, this.path)
    } catch (error) {
      throw naming(this.givenPath, error)
    } finally {
      second.remove()
    }
  }

  /** Gives it the old file's permissions, and waits for the disk. Otherwise a crash could leave neither file whole. */
  async seal(): Promise<void> {
    const file = await fs.promises.open(this.path, 'r+')
    try {
      if (this.old) this.#copyPermissions(this.old)
      await file.sync().catch((error) => {
        // Some file systems have nothing to wait for.
        if (error.code !== 'EINVAL' && error.code !== 'ENOTSUP') throw naming(this.givenPath, error)
      })
    } finally {
      await file.close()
    }
  }

  commit(): void {
    try {
      fs.renameSync(this.path, this.realPath)
    } catch (error) {
      throw naming(this.givenPath, error)
    }
    keepTemporary(this.path)
  }

  remove(): void {
    removeTemporary(this.path)
  }

  whyNotCreated(error: unknown): unknown {
    const { code = '' } = error as NodeJS.ErrnoException
    if (!['EACCES', 'EPERM', 'EROFS'].includes(code)) return naming(this.givenPath, error)
    const folder = dirname(this.realPath)
    const need = this.old ? `${this.givenPath} is replaced by a new file` : `${this.givenPath} cannot be made`
    const message = `the folder ${folder} is read-only (${code}), ${this.old ? 'and' : 'so'} ${need}`
    return Object.assign(new Error(message, { cause: error }), { code, path: this.givenPath })
  }

  /** By path, since Node's permission model forbids it by descriptor. */
  #copyPermissions({ uid, gid, mode }: fs.Stats): void {
    const { path } = this
    tryToGiveAway(path, -1, gid)
    try {
      // A file system that has no permissions gives every file the same, and may refuse to set them.
      if ((fs.statSync(path).mode & 0o777) !== (mode & 0o777)) fs.chmodSync(path, mode & 0o777)
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException
      const problem = `${this.givenPath} is left as it was, since a new file could not be given its permissions`
      throw Object.assign(new Error(`${problem}: ${message}`, { cause }), { code, path: this.givenPath })
    }
    tryToGiveAway(path, uid, -1)
  }
}

function tryToGiveAway(path: string, uid: number, gid: number): void {
  try {
    fs.chownSync(path, uid, gid)
  } catch {
    // Only some users may.
  }
}
