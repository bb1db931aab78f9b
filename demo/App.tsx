import { useRef, useState, type ReactElement, type SyntheticEvent } from 'react'
import { MachineDropzone, usePaste, type IDropzoneProps, type MachineDropzoneHandle } from 'machine-dropzone'
import type { EndpointResult } from 'machine-dropzone/endpoint'
import 'machine-dropzone/styles.css'
import { LiveChart } from './chart/LiveChart'
import { Recorder } from './chart/Recorder'
import { Transitions } from './chart/Transitions'
import { Page } from './Page'
import { Receipts, type Receipt } from './Receipts'
import { ServerSwitches } from './ServerSwitches'
import { maxUploadBytes } from './settings'
import { initialSettings, ZoneSwitches } from './ZoneSwitches'

const shownReceipts = 5

export function App(): ReactElement {
  const [receipts, setReceipts] = useState<Receipt[]>([])
  const [recorder] = useState(() => new Recorder())
  const [selectedId, setSelectedId] = useState<string>()
  const [settings, setSettings] = useState(initialSettings)
  const dropzone = useRef<MachineDropzoneHandle>(null)
  // By itself, the dropzone takes a paste only while it has the focus.
  usePaste({ onPaste: (files) => dropzone.current?.addFiles(files) })

  const onChangeStatus: IDropzoneProps['onChangeStatus'] = ({ meta }, status) => {
    if (status === 'preparing') setSelectedId(undefined)
    if (status !== 'done') return
    const { reply } = meta.response as EndpointResult<Receipt>
    setReceipts((older) => [reply, ...older].slice(0, shownReceipts))
  }

  const followRow = ({ target }: SyntheticEvent): void => {
    const row = (target as Element).closest<HTMLElement>('[data-file-id]')
    if (row) setSelectedId(row.dataset.fileId)
  }

  return (
    <Page
      wide
      title="Every upload is a statechart"
      intro={`Drop, paste or pick files of up to ${maxUploadBytes / 1024 ** 3} GiB. They go to a temporary folder on this computer.`}
    >
      <div className="columns">
        <div className="stack">
          <section className="card stack" aria-label="Uploader" onClickCapture={followRow}>
            <ZoneSwitches settings={settings} onChange={setSettings} />
            <MachineDropzone
              {...settings}
              ref={dropzone}
              endpoint="/api/upload"
              // The default is 5, which takes half a minute to give up on the failing server.
              maxRetries={2}
              maxSizeBytes={maxUploadBytes}
              onChangeStatus={onChangeStatus}
              inspect={recorder.inspect}
              preventDropOnDocument
            />
            <ServerSwitches />
          </section>
          <Transitions recorder={recorder} selectedId={selectedId} />
          <Receipts receipts={receipts} />
        </div>
        <LiveChart recorder={recorder} selectedId={selectedId} onSelect={setSelectedId} />
      </div>
    </Page>
  )
}
