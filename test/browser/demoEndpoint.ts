import { createUploadHandler, toNodeHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { hashOf } from '../storage/content'
import { createTempFolder } from '../support/tempFolder'

/** The route of the demo's first page. `next` says what `onComplete` does with the next files: hold, or give a status. */
export function createDemoEndpoint() {
  const folder = createTempFolder()
  const planned = []
  const arrivals = []
  const handler = createUploadHandler({
    storage: diskStorage({ directory: folder.root }),
    maxBytes: 1e9,
    authorize: () => 'visitor',
    async onComplete({ id, name, stream }) {
      const plan = planned.shift()
      const receipt = { id, name, sha256: await hashOf(stream()) }
      await new Promise((release) => {
        arrivals.push({ ...receipt, release })
        if (plan !== 'hold') release()
      })
      return typeof plan === 'number' ? new Response(null, { status: plan }) : receipt
    },
  })
  return {
    routes: { '/api': toNodeHandler(handler) },
    arrivals,
    next: (...plans) => planned.push(...plans),
    close: folder.close,
  }
}
