import {
  attachDropzone,
  createUploader,
  displayName,
  type FileMeta,
  type FileWithMeta,
} from 'machine-dropzone/machines'
import { checkReply } from '../checkReply'
import { maxUploadBytes } from '../settings'
import { showPageLinks } from './navigation'
import '../demo.css'
import './withoutReact.css'

const list = document.querySelector('#files')!
const template = document.querySelector<HTMLTemplateElement>('#row')!
const rows = new Map<string, Element>()

function addRow({ id, name, relativePath = name }: FileMeta): Element {
  const row = list.appendChild(document.importNode(template.content.firstElementChild!, true))
  // As text: a file's name may hold markup.
  row.querySelector('.name')!.textContent = displayName(relativePath)
  row.querySelector('progress')!.ariaLabel = displayName(relativePath)
  rows.set(id, row)
  return row
}

function showFile({ meta }: FileWithMeta): void {
  const row = rows.get(meta.id) ?? addRow(meta)
  const status = row.querySelector('.status')!
  status.textContent = meta.status === 'done' ? 'Done' : (meta.error?.message ?? `${Math.floor(meta.percent)}%`)
  status.classList.toggle('error', meta.error !== undefined)
  row.querySelector('progress')!.value = meta.percent
}

const uploader = createUploader({
  getUploadParams: () => ({ url: '/upload', checkReply }),
  maxSizeBytes: maxUploadBytes,
  previewTypes: [],
})
uploader.subscribe(() => uploader.getFiles().forEach(showFile))
attachDropzone(document.querySelector('#zone')!, uploader)
// The zone takes a paste only while it has the focus. The body takes the others, and drops that miss the zone.
attachDropzone(document.body, uploader)

// A folder that cannot be read has no row.
window.addEventListener('error', ({ error }) => {
  document.querySelector('#problem')!.textContent = error.message
})

showPageLinks(document.querySelector('nav')!)
