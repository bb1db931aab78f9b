import {
  createUploader,
  describeFailure,
  MachineDropzone,
  useUploader,
  type FieldFile,
  type FieldsProps,
  type FileMeta,
  type FileWithMeta,
  type IFileWithMeta,
  type MachineDropzoneHandle,
  type UploadAdapter,
} from 'machine-dropzone'
import { tusAdapter } from 'machine-dropzone/tus'
import { expectTypeOf, test } from 'vitest'

type Note = { caption: string }
declare const adapter: UploadAdapter<{ id: number }>
declare const Caption: (props: FieldsProps<Note>) => null

test('the type of data flows from FieldsComponent to the value, the files and setData', () => {
  MachineDropzone({
    adapter,
    FieldsComponent: Caption,
    onChange: (files) => expectTypeOf(files).toEqualTypeOf<FieldFile<Note>[]>(),
    toStored: ({ meta }) => ({ id: meta.response!.id }),
    process: async ({ meta }) => void expectTypeOf(meta.data).toEqualTypeOf<Note | undefined>(),
    onChangeStatus(file) {
      file.setData({ caption: 'Door' })
      // @ts-expect-error -- a caption is text
      file.setData({ caption: 1 })
      expectTypeOf(describeFailure(file)).toEqualTypeOf<string | undefined>()
    },
  })
  // @ts-expect-error -- the fields need a caption
  MachineDropzone({ FieldsComponent: Caption, data: { title: '' } })
})

test('and from the option to the hook, the uploader and the adapters', () => {
  const { files, setFileData, addFiles } = useUploader({
    data: (file: File) => ({ caption: file.name }),
    adapter: async (_file, { data }) => void expectTypeOf(data).toEqualTypeOf<Note | undefined>(),
  })
  expectTypeOf(files[0]!.data).toEqualTypeOf<Note | undefined>()
  expectTypeOf(describeFailure(files[0]!)).toEqualTypeOf<string | undefined>()
  // @ts-expect-error -- there is no such key
  setFileData('id', { title: '' })
  // @ts-expect-error -- a caption is text
  addFiles([], { data: { caption: 1 } })

  const tus = tusAdapter<Note>({ endpoint: '/tus', metadata: (_file, { data }) => ({ caption: data?.caption ?? '' }) })
  const uploader = createUploader({ adapter: tus, data: { caption: '' } })
  expectTypeOf(uploader.getFiles()[0]!.meta.data).toEqualTypeOf<Note | undefined>()
  MachineDropzone({ uploader, FieldsComponent: Caption })
})

test('programs from before data still compile', () => {
  const { addFiles } = {} as MachineDropzoneHandle
  expectTypeOf(addFiles).toExtend<(files: File[], rejections: { file: File }[], event: Event) => void>()
  expectTypeOf(addFiles).toExtend<(files: File[], index: number) => void>()
  expectTypeOf<(files: ArrayLike<File> | Iterable<File>) => void>().toExtend<typeof addFiles>()

  interface OwnMeta extends FileMeta {
    data: string
  }
  interface OwnFile extends FileWithMeta {
    meta: OwnMeta
  }
  const act = () => {}
  const byHand: OwnFile = {
    file: new File([], 'a'),
    meta: {} as OwnMeta,
    cancel: act,
    restart: act,
    remove: act,
    pause: act,
    resume: act,
  }
  expectTypeOf(byHand).toExtend<IFileWithMeta>()
})
