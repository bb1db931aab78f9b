import { StrictMode, useRef, useState, type ComponentRef, type ReactElement } from 'react'
import { createRoot } from 'react-dom/client'
import { MachineDropzone } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { tusAdapter, type TusResult } from 'machine-dropzone/tus'
import { Page } from './Page'
import { Receipts, type Receipt } from './Receipts'
import { ServerSwitches } from './ServerSwitches'
import { maxUploadBytes } from './settings'

const MIB = 1024 ** 2
let pretendsOffline = false

/** A page cannot unplug the network, so it fakes the signs: the flag, the event and, in `headers`, failing requests. */
function pretendOffline(isOffline: boolean): void {
  pretendsOffline = isOffline
  if (isOffline) Object.defineProperty(navigator, 'onLine', { value: false, configurable: true })
  else Reflect.deleteProperty(navigator, 'onLine')
  dispatchEvent(new Event(isOffline ? 'offline' : 'online'))
}

const adapter = tusAdapter({
  endpoint: '/tus',
  chunkSize: MIB,
  headers: () => (pretendsOffline ? Promise.reject(new TypeError('Failed to fetch')) : {}),
})

/** The same bytes and date each time, so that it counts as the same file after a reload. */
function sampleFile(): File {
  const numbers = Uint32Array.from({ length: (20 * MIB) / 4 }, (_, index) => index)
  return new File([numbers], 'sample.bin', { lastModified: Date.UTC(2025, 0) })
}

function Resumable(): ReactElement {
  const dropzone = useRef<ComponentRef<typeof MachineDropzone>>(null)
  const [receipts, setReceipts] = useState<Receipt[]>([])

  return (
    <Page
      title="Uploads that survive"
      intro="Turn on the slow server and add a file. Then pause it, go offline, or reload the page and add it again. It continues from the last byte that the tus server has."
    >
      <section className="card stack" aria-label="Uploader">
        <MachineDropzone
          ref={dropzone}
          adapter={adapter}
          persist="demo"
          maxSizeBytes={maxUploadBytes}
          preventDropOnDocument
          onChangeStatus={({ meta }, status) => {
            const receipt = status === 'done' && ((meta.response as TusResult).reply as Receipt | undefined)
            if (receipt) setReceipts((older) => [receipt, ...older].slice(0, 5))
          }}
        />
        <div className="row">
          <button className="button" type="button" onClick={() => dropzone.current?.addFiles([sampleFile()])}>
            Add a 20 MiB sample
          </button>
          <button className="button" type="button" onClick={() => location.reload()}>
            Reload the page
          </button>
          <label className="switch">
            <input type="checkbox" role="switch" onChange={(event) => pretendOffline(event.target.checked)} />
            <span>
              Offline <small className="muted">Simulated in this page</small>
            </span>
          </label>
        </div>
        <ServerSwitches />
      </section>
      <Receipts receipts={receipts} />
    </Page>
  )
}

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Resumable />
  </StrictMode>,
)
