import { MachineDropzone, type MachineDropzoneHandle } from 'machine-dropzone'
import { s3Adapter } from 'machine-dropzone/s3'
import 'machine-dropzone/styles.css'
import { createRef } from 'react'
import { createRoot } from 'react-dom/client'
import { compete } from './harness'

compete(({ root, url, s3, onFile }) => {
  const zone = createRef<MachineDropzoneHandle>()
  const view = createRoot(root)
  const uploads = Boolean(url ?? s3)
  const query = new URLSearchParams(location.search)
  const concurrency = query.get('concurrency') === 'auto' ? 'auto' : Number(query.get('concurrency') ?? 6)
  view.render(
    <MachineDropzone
      ref={zone}
      {...(s3
        ? { adapter: s3Adapter({ endpoint: s3, multipartThreshold: 5 * 2 ** 20, partSize: 5 * 2 ** 20 }) }
        : query.has('endpoint')
          ? { endpoint: url, persist: query.get('persist') ?? undefined }
          : { getUploadParams: () => (url ? { url } : new Promise<never>(() => {})) })}
      view={query.get('view') === 'grid' ? 'grid' : 'list'}
      autoUpload={uploads}
      concurrency={concurrency}
      onChangeStatus={(_, status) => status === (uploads ? 'done' : 'ready') && onFile()}
    />,
  )
  return {
    row: '.dzu-previewContainer',
    count: () => zone.current?.getFiles().length ?? 0,
    actions: {
      start: () => void zone.current!.upload(),
      cancel: () => zone.current!.cancelAll(),
      removeEach: () => zone.current!.getFiles().forEach((file) => file.remove()),
      clear: () => zone.current!.clear(),
      unmount: () => view.unmount(),
    },
  }
})
