import { useState, type ReactElement } from 'react'
import { MachineDropzone, type IDropzoneProps } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { Page } from './Page'
import { Receipts, type Receipt } from './Receipts'
import { ServerSwitches } from './ServerSwitches'
import { maxUploadBytes } from './settings'

const shownReceipts = 5

export function App(): ReactElement {
  const [receipts, setReceipts] = useState<Receipt[]>([])

  const keepReceipt: IDropzoneProps['onChangeStatus'] = ({ meta }, status) => {
    if (status === 'done') setReceipts((older) => [meta.response as Receipt, ...older].slice(0, shownReceipts))
  }

  return (
    <Page
      wide
      title="Every upload is a statechart"
      intro={`Drop, paste or pick files of up to ${maxUploadBytes / 1024 ** 3} GiB. They go to a temporary folder on this computer.`}
    >
      <div className="columns">
        <div className="stack">
          <section className="card stack" aria-label="Uploader">
            <MachineDropzone
              getUploadParams={() => ({ url: '/upload' })}
              maxSizeBytes={maxUploadBytes}
              onChangeStatus={keepReceipt}
              preventDropOnDocument
            />
            <ServerSwitches />
          </section>
          <Receipts receipts={receipts} />
        </div>
      </div>
    </Page>
  )
}
