// The rules by which Next.js gives the loader to Turbopack.
import { PACKAGE, SCRIPT_ENDINGS } from '../files.js'
import type { PluginOptions } from '../options.js'
import { RELEVANT } from '../transform.js'

const FILES = ['middleware', 'proxy', 'instrumentation', 'instrumentation-client', 'mdx-components']

/** Where Next.js looks for the modules of an application. */
const ENTRIES = ['', 'src/'].flatMap((folder) =>
  ['app', 'pages', ...FILES.flatMap((file) => SCRIPT_ENDINGS.map((ending) => file + ending))].map(
    (name) => folder + name,
  ),
)

export function turbopackRules({ keep, compile }: Required<PluginOptions>) {
  return {
    [`*{${SCRIPT_ENDINGS}}`]: {
      condition: { all: ['production', { content: RELEVANT }] },
      loaders: [{ loader: `${PACKAGE}/loader`, options: { compile, keep: [...keep], entries: ENTRIES } }],
    },
  }
}
