import {
  compressImage,
  formatBytes,
  imageDimensions,
  useDropzone,
  useFilePreview,
  useUploader,
  type FileRejection,
  type UploadFile,
} from 'machine-dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import { useState, type ReactElement } from 'react'
import { ServerSwitches } from '../ServerSwitches'
import { postFile } from './postFile'
import { Refusals } from './Refusals'
import { showRecipe } from './showRecipe'

function describe(avatar: UploadFile<{ size: number }> | undefined): string {
  if (!avatar) return 'JPEG, PNG or WebP, at least 128 pixels a side.'
  if (avatar.error) return avatar.error.message
  return avatar.response ? `Saved, at ${formatBytes(avatar.response.size)}.` : 'Saving…'
}

function Avatar(): ReactElement {
  const [rejections, setRejections] = useState<FileRejection[]>([])
  const uploader = useUploader({
    adapter: postFile,
    autoUpload: true,
    maxFiles: 1,
    overflow: 'replace',
    editor: imageEditor({ aspect: 1, shape: 'round' }),
    transform: compressImage({ maxWidth: 512, maxHeight: 512 }),
  })
  // The zone checks the picture as it was picked. The uploader would see it cropped and compressed.
  const { getRootProps, getInputProps, isDragActive } = useDropzone({
    accept: ['image/jpeg', 'image/png', 'image/webp'],
    multiple: false,
    validator: imageDimensions({ minWidth: 128, minHeight: 128, maxWidth: 10_000, maxHeight: 10_000 }),
    onDrop(files) {
      setRejections([])
      uploader.addFiles(files)
    },
    onDropRejected: setRejections,
  })
  // A picture that is still in the editor is not the avatar yet.
  const avatar = uploader.files.find(({ phase }) => phase !== 'editing')
  const { previewUrl } = useFilePreview(avatar?.file)

  return (
    <>
      <div className="row profile">
        <div {...getRootProps({ className: 'zone avatar', 'data-active': isDragActive })}>
          <input {...getInputProps()} />
          {previewUrl ? <img src={previewUrl} alt="Change your picture" /> : <span>Choose a picture</span>}
        </div>
        <p role="status">{describe(avatar)}</p>
        {avatar?.error && (
          <button className="button" onClick={uploader.retryAll}>
            Try again
          </button>
        )}
      </div>
      <Refusals rejections={rejections} />
      <ServerSwitches />
    </>
  )
}

showRecipe(
  'Avatar',
  'One picture, checked, cropped and scaled down in the browser. A new one replaces the last.',
  <Avatar />,
)
