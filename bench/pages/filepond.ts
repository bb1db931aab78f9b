import { create } from 'filepond'
import 'filepond/dist/filepond.min.css'
import { compete } from './harness'

compete(({ root, url, onFile }) => {
  const pond = create(root.appendChild(document.createElement('div')), {
    allowMultiple: true,
    ...(url ? { server: { process: url }, maxParallelUploads: 6, onprocessfile: onFile } : { onaddfile: onFile }),
  })
  return { row: '.filepond--item', count: () => pond.getFiles().length }
})
