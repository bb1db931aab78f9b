import * as Radix from '@radix-ui/react-dialog'
import * as library from 'machine-dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import { useEffect, useRef, useState } from 'react'
import * as Aria from 'react-aria-components'
import { startLab } from '../component/lab'

const OVERLAY = { position: 'fixed', inset: 0, background: '#0004' } as const
const BOX = {
  position: 'fixed',
  top: '50%',
  left: '50%',
  transform: 'translate(-50%, -50%)',
  overflow: 'hidden',
  background: 'white',
} as const

function Picker() {
  const { addFiles } = library.useUploader({
    getUploadParams: () => ({ url: '/upload' }),
    autoUpload: true,
    editor: imageEditor(),
  })
  return <input type="file" aria-label="Pick" onChange={({ target }) => addFiles(target.files)} />
}

const RadixModal = ({ onClose }) => (
  <Radix.Root open onOpenChange={onClose}>
    <Radix.Portal>
      <Radix.Overlay style={OVERLAY} />
      <Radix.Content style={BOX} aria-describedby={undefined}>
        <Radix.Title>Profile</Radix.Title>
        <Picker />
      </Radix.Content>
    </Radix.Portal>
  </Radix.Root>
)

const AriaModal = ({ onClose }) => (
  <Aria.ModalOverlay isOpen isDismissable onOpenChange={onClose} style={OVERLAY}>
    <Aria.Modal style={BOX}>
      <Aria.Dialog aria-label="Profile">
        <Picker />
      </Aria.Dialog>
    </Aria.Modal>
  </Aria.ModalOverlay>
)

function PlainModal({ onClose }) {
  const box = useRef(null)
  useEffect(() => {
    const closeIfOutside = ({ target }) => box.current.contains(target) || onClose()
    document.addEventListener('mousedown', closeIfOutside, true)
    return () => document.removeEventListener('mousedown', closeIfOutside, true)
  }, [onClose])
  return (
    <div ref={box} style={BOX}>
      <Picker />
    </div>
  )
}

const MODALS = { Radix: RadixModal, 'React Aria': AriaModal, 'a plain div': PlainModal }

function InModal({ kind }) {
  const [isOpen, setOpen] = useState(true)
  const Modal = MODALS[kind]
  return isOpen && <Modal onClose={() => setOpen(false)} />
}

startLab({ ...library, InModal })
