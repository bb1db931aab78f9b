import { displayName } from 'machine-dropzone'
import type { ReactElement } from 'react'

/** The demo server's reply to an upload. */
export interface Receipt {
  id: string
  name: string
  sha256: string
}

export function Receipts({ receipts }: { receipts: Receipt[] }): ReactElement {
  return (
    <section className="card stack" aria-labelledby="receipts-title">
      <h2 id="receipts-title">Latest on the server</h2>
      {receipts.length === 0 && <p className="muted">The server answers each upload with its SHA-256.</p>}
      {receipts.map(({ id, name, sha256 }) => (
        <p key={id} className="receipt">
          <bdi translate="no">{displayName(name)}</bdi> <code className="muted">{sha256}</code>
        </p>
      ))}
    </section>
  )
}
