import { createUploadHandler, toNodeHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'

function mountHandler({ middlewares }) {
  const storage = diskStorage({ directory: 'uploads' })
  middlewares.use('/api/upload', toNodeHandler(createUploadHandler({ storage, maxBytes: 1e6, authorize: () => 'ada' })))
}

export default {
  plugins: [{ name: 'uploads', configureServer: mountHandler, configurePreviewServer: mountHandler }],
}
