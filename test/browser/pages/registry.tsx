// Shows the registry item that `?item=` names. `?props=` is JSON, and `?dir=` and `?scheme=` are the page's.
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { AttachmentComposer } from '@/components/ui/attachment-composer'
import { AvatarUpload } from '@/components/ui/avatar-upload'
import { Dropzone } from '@/components/ui/dropzone'
import { postFile } from '../../../demo/recipes/postFile'
import '../../../registry/theme.css'

const { item, props = '{}', dir = 'ltr', scheme = 'light' } = Object.fromEntries(new URLSearchParams(location.search))
Object.assign(document.documentElement, { dir, className: scheme })
document.body.style.cssText = `background: var(--color-background); color-scheme: ${scheme}`
const root = document.getElementById('root')
root.style.cssText = 'max-width: 680px; padding: 16px'

/** Each message waits until the test calls its `resolve` or `reject`. */
const sent = []
const removed = []
const onSend = ({ text, files }) =>
  new Promise((resolve, reject) => sent.push({ text, ids: files.map(({ response }) => response.id), resolve, reject }))
Object.assign(window, { sent, removed })

const options = { adapter: postFile, onFileRemoved: ({ file }) => removed.push(file.name), ...JSON.parse(props) }
const items = {
  dropzone: <Dropzone {...options} />,
  'avatar-upload': <AvatarUpload {...options} />,
  'attachment-composer': <AttachmentComposer {...options} onSend={onSend} />,
}
createRoot(root).render(<StrictMode>{items[item]}</StrictMode>)
