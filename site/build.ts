// Builds the site into site/dist. `--base /manual/` makes it work under that path, and `--outDir` chooses another folder.
import { parseArgs } from 'node:util'
import { build } from 'vitepress'
import { fromRoot } from '../scripts/project'

const { values: options } = parseArgs({
  options: { base: { type: 'string', default: '/' }, outDir: { type: 'string' } },
})

await build(fromRoot('site'), {
  // VitePress needs a slash at each end, and does not check.
  base: `/${options.base}/`.replace(/\/+/g, '/'),
  outDir: options.outDir,
  onAfterConfigResolve(config) {
    // With the default folder, two builds at once would delete each other's work.
    config.tempDir = fromRoot(`.cache/site-build-${process.pid}`)
  },
})
