import { attachDropzone, createUploader, dropzoneMachine } from 'machine-dropzone/machines'
import { createActor } from 'xstate'

const zones = {}

/** Gives the element with this id an uploader of its own, and notes the paths that it takes. */
function attach(id, options) {
  const uploader = createUploader({ previewTypes: [], ...options })
  const paths = () => uploader.getFiles().map(({ meta }) => meta.relativePath ?? meta.name)
  zones[id] = { uploader, paths, ...attachDropzone(document.getElementById(id), uploader) }
}

/** How often a file dialog has been asked for. */
let dialogs = 0
document.addEventListener('click', ({ target }) => target.matches('input[type=file]') && dialogs++, true)

Object.assign(window, { zones, attach, attachDropzone, createUploader, createActor, dropzoneMachine })
Object.assign(window, { countDialogs: () => dialogs })
