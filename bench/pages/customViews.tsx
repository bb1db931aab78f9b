// The ways in which an app shows files with its own code. None is memoised, as in most apps.
import { MachineDropzone, useUploader, type FieldFile, type ILayoutProps, type IPreviewProps } from 'machine-dropzone'
import { FileList } from 'machine-dropzone/components'
import 'machine-dropzone/styles.css'
import { useState, type ReactElement } from 'react'
import { createRoot } from 'react-dom/client'
import { compete } from './harness'

interface ViewProps {
  url: string
  onFile: () => void
}

const Preview = ({ meta }: IPreviewProps): ReactElement => (
  <div data-status={meta.status}>
    {meta.name} {Math.round(meta.percent)}% {meta.status}
  </div>
)

const Layout = ({ input, previews, dropzoneProps, files }: ILayoutProps): ReactElement => (
  <div {...dropzoneProps}>
    <p>{files.filter(({ meta }) => meta.status === 'done').length} uploaded</p>
    {previews}
    {input}
  </div>
)

function zoneProps({ url, onFile }: ViewProps) {
  return {
    getUploadParams: () => ({ url }),
    onChangeStatus: (_: unknown, status: string) => void (status === 'done' && onFile()),
  }
}

/** The app renders again for each file that is done. */
function CountingApp({ url, onFile }: ViewProps): ReactElement {
  const [count, setCount] = useState(0)
  function countFile(): void {
    setCount((before) => before + 1)
    onFile()
  }
  return (
    <>
      <p>{count} uploaded</p>
      <MachineDropzone {...zoneProps({ url, onFile: countFile })} PreviewComponent={Preview} />
    </>
  )
}

/** A form's field: the app holds the value, and gives back a copy of it, as form libraries do. */
function ControlledApp(props: ViewProps): ReactElement {
  const [value, setValue] = useState<FieldFile[]>([])
  return (
    <div data-done={value.filter(({ status }) => status === 'done').length}>
      <MachineDropzone {...zoneProps(props)} value={value} onChange={(files) => setValue(structuredClone(files))} />
    </div>
  )
}

function useFiles({ url, onFile }: ViewProps) {
  const { files, addFiles } = useUploader({
    getUploadParams: () => ({ url }),
    autoUpload: true,
    concurrency: 6,
    onUploadSuccess: onFile,
  })
  return { files, input: <input type="file" multiple onChange={({ target }) => addFiles(target.files!)} /> }
}

function HookList(props: ViewProps): ReactElement {
  const { files, input } = useFiles(props)
  return (
    <>
      {input}
      {files.map(({ id, file, progress, status }) => (
        <div key={id} data-status={status}>
          {file.name} {Math.round(progress)}% {status}
        </div>
      ))}
    </>
  )
}

function RenderlessList(props: ViewProps): ReactElement {
  const { files, input } = useFiles(props)
  return (
    <>
      {input}
      <FileList files={files}>
        {({ file: { file, progress, status } }) => (
          <div data-status={status}>
            {file.name} {Math.round(progress)}% {status}
          </div>
        )}
      </FileList>
    </>
  )
}

const VIEWS = {
  preview: (props: ViewProps) => <MachineDropzone {...zoneProps(props)} PreviewComponent={Preview} />,
  uncontrolled: (props: ViewProps) => <MachineDropzone {...zoneProps(props)} />,
  controlled: ControlledApp,
  countingApp: CountingApp,
  layout: (props: ViewProps) => <MachineDropzone {...zoneProps(props)} LayoutComponent={Layout} />,
  hook: HookList,
  renderless: RenderlessList,
}

export type CustomView = keyof typeof VIEWS

compete(({ root, url, onFile }) => {
  const View = VIEWS[new URLSearchParams(location.search).get('view') as CustomView]
  createRoot(root).render(<View url={url!} onFile={onFile} />)
  const row = '[data-status]'
  // The default list renders only the rows in view.
  const count = (): number =>
    Number(root.querySelector('[aria-setsize]')?.ariaSetSize ?? root.querySelectorAll(row).length)
  return { row, count }
})
