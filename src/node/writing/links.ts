import * as fs from 'node:fs'
import { basename, dirname, isAbsolute, join, sep } from 'node:path'

/** A name for a file that a process has open, once the links to its folder are followed. */
const descriptorPath = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/

export interface LinkEnd {
  realPath: string
  /** Whether the file is open already, perhaps by a shell's `>>`, so that it must be neither replaced nor emptied. */
  isOpen: boolean
  /** Its descriptor, if it is this process that has it open. */
  descriptor?: number | undefined
}

/**
 * Where a path leads, even if no file is there yet. Only the system resolves a folder, since what `..` means depends on
 * the links before it. The caller has ruled out a circle of links.
 */
export function followLinks(path: string): LinkEnd {
  const folder = fs.realpathSync.native(dirname(path))
  const realPath = join(folder, basename(path))
  const [isOpen, owner = process.pid, descriptor] = descriptorPath.exec(realPath) ?? []
  if (isOpen)
    return { realPath, isOpen: true, descriptor: +owner === process.pid ? Number(descriptor) : undefined }
  if (!fs.lstatSync(realPath, { throwIfNoEntry: false })?.isSymbolicLink()) return { realPath, isOpen: false }
  const link = fs.readlinkSync(realPath)
  return followLinks(isAbsolute(link) ? link : folder + sep + link)
}
