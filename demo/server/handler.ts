import { join } from 'node:path'
import { createUploadHandler, toNodeHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { sha256Of } from './hashing'
import type { Handler } from './http'
import type { StorageOptions } from './upload'

/** The package's own handler, for the `endpoint` prop. */
export function createEndpoint({ folder, maxBytes }: StorageOptions): Handler {
  const uploads = createUploadHandler({
    storage: diskStorage({ directory: join(folder, 'uploads') }),
    maxBytes,
    // The demo has no accounts. An app gives the signed-in user's id here.
    authorize: () => 'visitor',
    onComplete: async ({ id, name, stream }) => ({ id, name, sha256: await sha256Of(stream()) }),
  })
  return toNodeHandler(uploads)
}
