import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

// The page needs nothing but the local server, so the browser gets no other address.
const args = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
]

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  )
  const path = process.env.CHROMIUM ?? onPath.find(existsSync)
  if (!path) throw new Error('Chromium is not on PATH: install it, or set CHROMIUM to its path')
  return path
}

export const launchChromium = () => chromium.launch({ executablePath: findChromium(), args })
