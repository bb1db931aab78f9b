import {
  composeValidators,
  compressImage,
  imageDimensions,
  readFile,
  useDropzone,
  useUploader,
  validateFiles,
  type AcceptPattern,
  type DropzoneOptions,
  type DropzoneState,
  type FileError,
  type FileErrorCode,
  type FilePreviewOptions,
  type FilePreviewState,
  type FileRejection,
  type FileValidator,
  type PasteOptions,
  type UploadAdapter,
  type UploadAdapterContext,
  type UploaderInstance,
  type UploaderOptions,
  type UploadFile,
  type UploadFileStatus,
} from 'machine-dropzone'
import {
  FileList,
  type DropzoneProps,
  type FileListItemContext,
  type FileListProps,
  type UploadTriggerContext,
  type UploadTriggerProps,
} from 'machine-dropzone/components'
import { createUploader, type ResumableAdapter } from 'machine-dropzone/machines'
import { createElement, createRef, type ComponentProps } from 'react'
import { expectTypeOf, test } from 'vitest'

/* oxlint-disable react-hooks/rules-of-hooks -- nothing here runs */

interface Reply {
  url: string
}
declare const file: File
declare const adapter: UploadAdapter<Reply>
declare const resumable: ResumableAdapter<Reply>

test('the response type flows from the adapter to files, callbacks and FileList', () => {
  const { files } = useUploader({
    adapter: async (_file, { onProgress, signal }) => {
      expectTypeOf({ onProgress, signal }).toEqualTypeOf<Omit<UploadAdapterContext, 'data'>>()
      return { url: '' }
    },
    onUploadSuccess(done, response) {
      expectTypeOf(response).toEqualTypeOf<Reply>()
      expectTypeOf(done.response).toEqualTypeOf<Reply | null>()
    },
  })
  expectTypeOf(files[0]!.response).toEqualTypeOf<Reply | null>()
  FileList({ files, children: (item) => void expectTypeOf(item.file.response).toEqualTypeOf<Reply | null>() })

  expectTypeOf(useUploader({ adapter })).toEqualTypeOf<UploaderInstance<Reply>>()
  expectTypeOf(useUploader({ adapter: resumable })).toEqualTypeOf<UploaderInstance<Reply>>()
  expectTypeOf(useUploader({ uploader: createUploader({ adapter }) })).toEqualTypeOf<UploaderInstance<Reply>>()
  // @ts-expect-error -- the adapter resolves with something else
  useUploader<number>({ adapter })
})

test("react-upload-kit's type names hold what its programs put in them", () => {
  const accept: AcceptPattern[] = ['image/*']
  const code: FileErrorCode = 'validation-error'
  const error: FileError = { code, message: '' }
  const validator: FileValidator = ({ size }) => (size ? null : [error])
  const status: UploadFileStatus = 'cancelled'
  const row: UploadFile<Reply> = { id: '', file, status, progress: 0, error: null, response: null, retryCount: 0 }
  const options: UploaderOptions<Reply> = { adapter, accept, validator, maxFileSize: 1, onAllComplete() {} }
  const { addFiles } = useUploader(options)
  const zone: DropzoneOptions = { onDrop: addFiles, accept, validator }

  expectTypeOf(useDropzone(zone)).toEqualTypeOf<DropzoneState>()
  expectTypeOf(validateFiles([file], { validator }).rejected).toEqualTypeOf<FileRejection[]>()
  expectTypeOf({ onPaste: addFiles, accept, targetRef: createRef<HTMLDivElement>() }).toExtend<PasteOptions>()
  expectTypeOf({ maxWidth: 1, enabled: true }).toExtend<FilePreviewOptions>()
  expectTypeOf<FilePreviewState>().toEqualTypeOf<{ previewUrl: string | null; isLoading: boolean }>()
  expectTypeOf({ ...zone, children: (_: DropzoneState) => null }).toExtend<DropzoneProps>()
  expectTypeOf({ files: [row], children: (_: FileListItemContext<Reply>) => null }).toExtend<FileListProps<Reply>>()
  expectTypeOf({ onSelect: addFiles, children: (_: UploadTriggerContext) => null }).toExtend<UploadTriggerProps>()
})

test('the prop getters fit their elements, with typed handlers or any record', () => {
  const { getRootProps, getInputProps } = useDropzone({ onDrop() {} })
  const record: Record<string, unknown> = {}
  expectTypeOf(getRootProps()).toExtend<ComponentProps<'div'>>()
  expectTypeOf(getRootProps({ ref: createRef<HTMLDivElement>(), 'data-x': 1 })).toExtend<ComponentProps<'div'>>()
  expectTypeOf(getInputProps({ ref: createRef<HTMLInputElement>() })).toExtend<ComponentProps<'input'>>()
  createElement('div', getRootProps(record))
  getRootProps({ onClick: (event) => expectTypeOf(event.clientX).toBeNumber() })
})

test('the helpers fit the options that they are for', () => {
  useUploader({ validator: composeValidators(imageDimensions({}), () => null), transform: compressImage() })
  createUploader({ validate: composeValidators(imageDimensions({})), transform: compressImage() })
  createUploader({ validate: imageDimensions({}) })
  expectTypeOf(readFile(file, 'text')).resolves.toBeString()
  expectTypeOf(readFile(file, 'arrayBuffer')).resolves.toEqualTypeOf<ArrayBuffer>()
})

test('the option types can be read as before, while the functions also take what tutorials pass', () => {
  expectTypeOf<DropzoneOptions['onDrop']>().toEqualTypeOf<(files: File[]) => void>()
  expectTypeOf<(DropzoneOptions | PasteOptions | UploaderOptions | DropzoneProps)['accept']>().toEqualTypeOf<
    string | readonly string[] | undefined
  >()
  const accept = { 'image/*': ['.png'] }
  useDropzone()
  useDropzone({ accept, minSize: 1, maxSize: 2 })
  useUploader({ accept })
  validateFiles([], { accept })
})

test("getUploadParams and uploadAsync carry the reply's type", async () => {
  const { uploadAsync, isBusy } = useUploader<{ id: number }>({ getUploadParams: ({ meta }) => ({ url: meta.name }) })
  expectTypeOf((await uploadAsync()).successful[0]!.response).toEqualTypeOf<{ id: number } | null>()
  expectTypeOf(isBusy).toBeBoolean()
})
