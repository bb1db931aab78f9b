import { beside } from '../compare'
import { bundleSize, SOURCES } from '../bundleSize'
import { kB, type Finding } from '../findings'

export async function sizes(): Promise<Finding[]> {
  const results = {
    ours: await bundleSize(SOURCES.component),
    rdu: await bundleSize(`export { default } from 'react-dropzone-uploader'
      import 'react-dropzone-uploader/dist/styles.css'`),
    uppy: await bundleSize(`export { default as Uppy } from '@uppy/core'
      export { default as Dashboard } from '@uppy/dashboard'
      export { default as XHRUpload } from '@uppy/xhr-upload'
      import '@uppy/core/css/style.min.css'
      import '@uppy/dashboard/css/style.min.css'`),
    filepond: await bundleSize(`export { create } from 'filepond'
      export { default as thumbnails } from 'filepond-plugin-image-preview'
      import 'filepond-plugin-image-preview/dist/filepond-plugin-image-preview.min.css'
      import 'filepond/dist/filepond.min.css'`),
  }
  const hook = await bundleSize(SOURCES.useDropzone)
  return [
    {
      work: '`MachineDropzone` with its styles and XState, gzipped',
      ...beside(results, 'upFront', kB),
      target: '65 kB',
      met: results.ours.upFront <= 65_000,
    },
    {
      work: '`useDropzone` alone',
      measured: kB(hook.upFront),
      target: 'Well under that (20 kB)',
      met: hook.upFront <= 20_000,
    },
  ]
}
