import { create } from 'filepond'
import 'filepond/dist/filepond.min.css'
import { compete } from './harness'

compete(({ root, onFile }) => {
  const pond = create(root.appendChild(document.createElement('div')), { allowMultiple: true, onaddfile: onFile })
  return { row: '.filepond--item', count: () => pond.getFiles().length }
})
