import { useRef, useState, type ReactElement } from 'react'
import { MachineDropzone, usePaste, type IDropzoneProps, type MachineDropzoneHandle } from 'machine-dropzone'
import { inspect, UploadDevtools } from 'machine-dropzone/devtools'
import type { EndpointResult } from 'machine-dropzone/endpoint'
import 'machine-dropzone/styles.css'
import type { InspectionEvent } from 'xstate'
import { Page } from './Page'
import { Receipts, type Receipt } from './Receipts'
import { ServerSwitches } from './ServerSwitches'
import { maxUploadBytes } from './settings'
import { StatelyLink } from './StatelyLink'
import { initialSettings, ZoneSwitches } from './ZoneSwitches'

const shownReceipts = 5
/** On a phone, the panel would cover the dropzone. */
const hasRoomForPanel = matchMedia('(min-width: 960px)').matches
const stately = new StatelyLink()

function inspectWithBoth(event: InspectionEvent): void {
  inspect?.(event)
  stately.inspect(event)
}

export function App(): ReactElement {
  const [receipts, setReceipts] = useState<Receipt[]>([])
  const [settings, setSettings] = useState(initialSettings)
  const dropzone = useRef<MachineDropzoneHandle>(null)
  // By itself, the dropzone takes a paste only while it has the focus.
  usePaste({ onPaste: (files) => dropzone.current?.addFiles(files) })

  const onChangeStatus: IDropzoneProps['onChangeStatus'] = ({ meta }, status) => {
    if (status !== 'done') return
    const { reply } = meta.response as EndpointResult<Receipt>
    setReceipts((older) => [reply, ...older].slice(0, shownReceipts))
  }

  return (
    <Page
      wide
      title="Every upload is a statechart"
      intro={`Drop, paste or pick files of up to ${maxUploadBytes / 1024 ** 3} GiB. They go to a temporary folder on this computer.`}
    >
      <div className="columns">
        <section className="card stack" aria-label="Uploader">
          <MachineDropzone
            {...settings}
            ref={dropzone}
            endpoint="/api/upload"
            // The default is 5, which takes half a minute to give up on the failing server.
            maxRetries={2}
            maxSizeBytes={maxUploadBytes}
            onChangeStatus={onChangeStatus}
            inspect={inspectWithBoth}
            preventDropOnDocument
          />
        </section>
        <div className="stack">
          <section className="card stack" aria-label="Settings">
            <ZoneSwitches settings={settings} onChange={setSettings} />
            <ServerSwitches />
            <div className="row">
              <button
                className="button"
                title="Sends file names, sizes and states to stately.ai"
                onClick={() => stately.open()}
              >
                Open the Stately inspector
              </button>
            </div>
          </section>
          <Receipts receipts={receipts} />
        </div>
      </div>
      <UploadDevtools defaultOpen={hasRoomForPanel} />
    </Page>
  )
}
