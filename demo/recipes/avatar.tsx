import {
  compressImage,
  formatFileSize,
  imageDimensions,
  useFilePreview,
  useUploader,
  type UploadFile,
} from 'machine-dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import { useRef, type ReactElement } from 'react'
import { ServerSwitches } from '../ServerSwitches'
import { canRetry } from './canRetry'
import { FleetingButton } from './FleetingButton'
import { postFile } from './postFile'
import { Refusals } from './Refusals'
import { showRecipe } from './showRecipe'
import { useOneFile } from './useOneFile'

// For the picture as it was picked. The uploader would see it cropped and compressed.
const rules = {
  accept: ['image/jpeg', 'image/png', 'image/webp'],
  validator: imageDimensions({ minWidth: 128, minHeight: 128, maxWidth: 10_000, maxHeight: 10_000 }),
}

function describe(avatar: UploadFile<{ size: number }> | undefined): string {
  if (!avatar) return 'JPEG, PNG or WebP, at least 128 pixels a side.'
  if (avatar.error) return avatar.error.message
  return avatar.response ? `Saved, at ${formatFileSize(avatar.response.size)}.` : 'Saving…'
}

function Avatar(): ReactElement {
  const zone = useRef<HTMLDivElement>(null)
  const uploader = useUploader({
    adapter: postFile,
    autoUpload: true,
    maxFiles: 1,
    overflow: 'replace',
    editor: imageEditor({ aspect: 1, shape: 'round' }),
    transform: compressImage({ maxWidth: 512, maxHeight: 512 }),
  })
  const { rootProps, inputProps, rejections } = useOneFile(rules, (file) => uploader.addFiles([file]))
  // A picture that is still in the editor is not the avatar yet.
  const avatar = uploader.files.find(({ phase }) => phase !== 'editing')
  const { previewUrl } = useFilePreview(avatar?.file)

  return (
    <>
      <div className="row profile">
        <div {...rootProps} ref={zone} className="zone avatar">
          <input {...inputProps} />
          {previewUrl ? <img src={previewUrl} alt="Change your picture" /> : <span>Choose a picture</span>}
        </div>
        <p role="status">{describe(avatar)}</p>
        {avatar && canRetry(avatar) && (
          <FleetingButton className="button" zone={zone} onClick={uploader.retryAll}>
            Try again
          </FleetingButton>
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
