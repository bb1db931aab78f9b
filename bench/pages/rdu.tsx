import { createRoot } from 'react-dom/client'
import * as rdu from 'react-dropzone-uploader'
import 'react-dropzone-uploader/dist/styles.css'
import { compete } from './harness'

// It is CommonJS, so a bundler may wrap its default export once more.
const Dropzone = (rdu.default as unknown as typeof rdu).default ?? rdu.default

compete(({ root, url, onFile }) => {
  createRoot(root).render(
    <Dropzone
      getUploadParams={() => ({ url: url ?? '' })}
      autoUpload={Boolean(url)}
      onChangeStatus={(_: unknown, status: string) => void (status === (url ? 'done' : 'ready') && onFile())}
    />,
  )
  const row = '.dzu-previewContainer'
  return { row, count: () => root.querySelectorAll(row).length }
})
