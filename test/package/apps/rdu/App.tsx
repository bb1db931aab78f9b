import { useState } from 'react'
import Dropzone, {
  defaultClassNames,
  formatBytes,
  type IDropzoneProps,
  type ILayoutProps,
} from 'react-dropzone-uploader'
import type { IFileWithMeta, StatusValue } from 'react-dropzone-uploader/dist/Dropzone'
import 'react-dropzone-uploader/dist/styles.css'

function Layout({ input, previews, submitButton, dropzoneProps, files, extra }: ILayoutProps) {
  return (
    <div>
      <div {...dropzoneProps}>{files.length < extra.maxFiles && input}</div>
      {previews}
      {files.length > 0 && submitButton}
    </div>
  )
}

const getUploadParams: IDropzoneProps['getUploadParams'] = ({ meta }) => ({
  url: '/upload',
  fields: { size: formatBytes(meta.size) },
})

export function App() {
  const [status, setStatus] = useState<StatusValue>()
  return (
    <>
      <Dropzone
        getUploadParams={getUploadParams}
        onChangeStatus={({ meta }: IFileWithMeta) => setStatus(meta.status)}
        onSubmit={(_done, all) => all.forEach((file) => file.remove())}
        LayoutComponent={Layout}
        classNames={{ inputLabelWithFiles: defaultClassNames.inputLabel }}
        styles={{ dropzoneActive: { borderColor: 'green' } }}
        inputContent={(_files, extra) => (extra.reject ? 'PDF only' : 'Drop a PDF')}
        accept="application/pdf"
        maxFiles={3}
      />
      <p id="status">{status}</p>
    </>
  )
}
