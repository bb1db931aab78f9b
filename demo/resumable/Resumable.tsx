import { useRef, useState, type ReactElement } from 'react'
import { MachineDropzone, usePaste, type MachineDropzoneHandle } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { Page } from '../Page'
import { Receipts, type Receipt } from '../Receipts'
import { ServerSwitches, setSwitch, Toggle } from '../ServerSwitches'
import { maxUploadBytes } from '../settings'
import { pretendOffline, pretendsOffline } from './network'
import { SAMPLE_MIB, sampleFile } from './sample'
import { TRANSPORTS, type Transport } from './transports'

const STORAGE_KEY = 'demo-transport'

function lastChoice(): Transport {
  return TRANSPORTS.find(({ id }) => id === localStorage.getItem(STORAGE_KEY)) ?? TRANSPORTS[0]!
}

/** An adapter's result holds the server's reply. A plain request gives the reply itself. */
function receiptIn(response: unknown): Receipt | undefined {
  const { reply = response } = Object(response) as { reply?: unknown }
  return 'sha256' in Object(reply) ? (reply as Receipt) : undefined
}

export function Resumable(): ReactElement {
  const dropzone = useRef<MachineDropzoneHandle>(null)
  const [transport, setTransport] = useState(lastChoice)
  const [isOffline, setIsOffline] = useState(pretendsOffline)
  const [receipts, setReceipts] = useState<Receipt[]>([])
  usePaste({ onPaste: (files) => dropzone.current?.addFiles(files) })

  function choose(choice: Transport): void {
    localStorage.setItem(STORAGE_KEY, choice.id)
    setTransport(choice)
  }

  function uploadSample(): void {
    setSwitch('slow', true)
    dropzone.current?.addFiles([sampleFile()])
  }

  function switchOffline(offline: boolean): void {
    pretendOffline(offline)
    setIsOffline(offline)
  }

  return (
    <Page
      title="Uploads that survive"
      intro="Upload the sample, let it run for ten seconds, and reload the page. The browser has kept the file, so you do not pick it again. You can also close the tab and come back, or go offline."
    >
      <section className="card stack" aria-label="Uploader">
        <fieldset className="choices" aria-describedby="after-reload">
          <legend>Send with</legend>
          {TRANSPORTS.map((choice) => (
            <label key={choice.id} className="button">
              <input type="radio" name="transport" checked={choice === transport} onChange={() => choose(choice)} />
              {choice.label}
            </label>
          ))}
        </fieldset>
        <p id="after-reload">{transport.afterReload}</p>
        <div className="row">
          <button className="button primary" type="button" onClick={uploadSample}>
            Upload a {SAMPLE_MIB} MiB sample
          </button>
          <button className="button" type="button" onClick={() => location.reload()}>
            Reload the page
          </button>
        </div>
        <MachineDropzone
          key={transport.id}
          ref={dropzone}
          {...transport.props}
          persist={`demo-${transport.id}`}
          persistFiles
          // So that S3's parts arrive one by one, and an early reload finds some of them stored.
          concurrency={1}
          maxSizeBytes={maxUploadBytes}
          preventDropOnDocument
          onChangeStatus={({ meta }, status) => {
            const receipt = status === 'done' && receiptIn(meta.response)
            if (receipt) setReceipts((older) => [receipt, ...older].slice(0, 5))
          }}
        />
        <ServerSwitches>
          <Toggle label="Offline" hint="Simulated in this page" isOn={isOffline} onChange={switchOffline} />
        </ServerSwitches>
        <p className="muted">
          The sample turns on the slow server, to give you time. Turn it off, and the next request goes at full speed.
          Each way of sending has its own list, which waits while you try another.
        </p>
      </section>
      <Receipts receipts={receipts} />
    </Page>
  )
}
